// The counts and exact sums of a run, as `--report` writes them and the library's `report()` returns them.

import type { Tally } from "../cells/totals.js";
import type { Run } from "./run.js";

/** What happened to one column or JSON path. */
export interface ColumnReport {
  name: string;
  /** The selected cells, counting nulls and bad cells. */
  cells: number;
  /** The cells whose text changed. */
  changed: number;
  /** The numbers that lay exactly halfway between two results. */
  ties: number;
  nulls: number;
  /** The cells that could not be rounded. */
  bad: number;
  /** The sums are exact, and so are given as text. */
  sumBefore: string;
  sumAfter: string;
  /** `sumAfter` less `sumBefore`. */
  drift: string;
}

/** What happened to the whole input. */
export interface Report {
  records: number;
  /** The records that were malformed or, under `--rejects`, moved. */
  badRecords: number;
  columns: ColumnReport[];
}

/** The run must have been made with `keepsTallies`. */
export function makeReport(run: Run): Report {
  return { ...reportCounts(run), columns: [...reportColumns(run)] };
}

export function reportCounts({ totals: { records, badRecords } }: Run): Omit<Report, "columns"> {
  return { records, badRecords };
}

/** Yields the columns one by one, since JSON can have millions of paths. */
export function* reportColumns(run: Run): Generator<ColumnReport> {
  for (const { name, cells, changed, ties, nulls, bad, sumBefore: before, sumAfter: after } of listedTallies(run)) {
    const [sumBefore, sumAfter, drift] = [before.toFixed(), after.toFixed(), after.minus(before).toFixed()];
    yield { name, cells, changed, ties, nulls, bad, sumBefore, sumAfter, drift };
  }
}

/** With no `--col` any column might have numbers, so only those that did are listed. */
export function* listedTallies({ totals, plan }: Run): Generator<Tally> {
  for (const tally of totals.tallies()) if (tally.cells > 0 || !plan.automatic) yield tally;
}
