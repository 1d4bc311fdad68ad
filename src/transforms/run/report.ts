// The counts and exact sums of a run, as `--report` writes them and the library's `report()` returns them.

import { version } from "#generated";
import type { Sums, Tally } from "../../cells/totals.js";
import { asConfig } from "../../options/as-config.js";
import type { ColumnReport, Report, SumsReport } from "./report-types.js";
import type { Run } from "./run.js";

/** The run must have been made with `keepsTallies`. */
export function makeReport(run: Run): Report {
  return { ...reportHead(run), columns: [...reportColumns(run)] };
}

export function reportHead({ totals, plan }: Run): Omit<Report, "columns"> {
  // A run that repeats this one must not overwrite its report.
  const options = structuredClone(asConfig({ ...plan.options, report: undefined }));
  const files = totals.inputs.map(({ name, records, badRecords, badCells }, index) => {
    const end = totals.inputs[index + 1] ?? totals;
    return {
      name,
      records: end.records - records,
      badRecords: end.badRecords - badRecords,
      badCells: end.badCells - badCells,
    };
  });
  return { version, options, records: totals.records, badRecords: totals.badRecords, files };
}

/** Yields the columns one by one, since JSON can have millions of paths. */
export function* reportColumns(run: Run): Generator<ColumnReport> {
  for (const tally of listedTallies(run)) {
    const { name, changed, ties, nulls, bad, zeroed, byCurrency } = tally;
    const { cells, sumBefore, sumAfter, drift } = reportSums(tally);
    const column = {
      name,
      cells,
      changed,
      ties,
      nulls,
      bad,
      sumBefore,
      sumAfter,
      drift,
      zeroed,
      fits: smallestType(tally),
    };
    yield byCurrency ? { ...column, byCurrency: reportCurrencies(byCurrency) } : column;
  }
}

function reportSums({ cells, sumBefore: before, sumAfter: after }: Sums): SumsReport {
  return { cells, sumBefore: before.toFixed(), sumAfter: after.toFixed(), drift: after.minus(before).toFixed() };
}

/** Sorted, since the order in which the codes were counted depends on the form and the threads. */
function reportCurrencies(byCurrency: Map<string, Sums>): Record<string, SumsReport> {
  const codes = [...byCurrency.keys()].sort();
  return Object.fromEntries(codes.map((code) => [code, reportSums(byCurrency.get(code) as Sums)]));
}

function smallestType({ cells, nulls, bad, mostWholeDigits, mostPlaces }: Tally): string | null {
  return cells === nulls + bad ? null : `decimal(${Math.max(1, mostWholeDigits + mostPlaces)},${mostPlaces})`;
}

/** With no `--col` any column might have numbers, so only those that did are listed. */
export function* listedTallies({ totals, plan }: Run): Generator<Tally> {
  for (const tally of totals.tallies()) if (tally.cells > 0 || !plan.selectsAllDecimals) yield tally;
}
