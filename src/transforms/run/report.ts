// The counts and exact sums of a run, as `--report` writes them and the library's `report()` returns them.

import type { Tally } from "../../cells/totals.js";
import type { ColumnReport, Report } from "./report-types.js";
import type { Run } from "./run.js";

/** The run must have been made with `keepsTallies`. */
export function makeReport(run: Run): Report {
  return { ...reportCounts(run), columns: [...reportColumns(run)] };
}

export function reportCounts({ totals: { records, badRecords } }: Run): Omit<Report, "columns"> {
  return { records, badRecords };
}

/** Yields the columns one by one, since JSON can have millions of paths. */
export function* reportColumns(run: Run): Generator<ColumnReport> {
  for (const tally of listedTallies(run)) {
    const { name, cells, changed, ties, nulls, bad, zeroed, sumBefore: before, sumAfter: after } = tally;
    const [sumBefore, sumAfter, drift] = [before.toFixed(), after.toFixed(), after.minus(before).toFixed()];
    yield { name, cells, changed, ties, nulls, bad, sumBefore, sumAfter, drift, zeroed, fits: smallestType(tally) };
  }
}

function smallestType({ cells, nulls, bad, mostWholeDigits, mostPlaces }: Tally): string | null {
  return cells === nulls + bad ? null : `decimal(${Math.max(1, mostWholeDigits + mostPlaces)},${mostPlaces})`;
}

/** With no `--col` any column might have numbers, so only those that did are listed. */
export function* listedTallies({ totals, plan }: Run): Generator<Tally> {
  for (const tally of totals.tallies()) if (tally.cells > 0 || !plan.selectsAllDecimals) yield tally;
}
