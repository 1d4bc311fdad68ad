// The library exports these types, so this file must need none of Node's.

import type { StreamOptions } from "../../options/types.js";

/** The sums of a column, or of its cells in one currency. */
export interface SumsReport {
  /** The selected cells, counting nulls and bad cells. */
  cells: number;
  /** The sums are exact, and so are given as text. */
  sumBefore: string;
  sumAfter: string;
  /** `sumAfter` less `sumBefore`. */
  drift: string;
}

/** What happened to one column or JSON path. */
export interface ColumnReport extends SumsReport {
  name: string;
  /** The cells whose text changed. */
  changed: number;
  /** The numbers that lay exactly halfway between two results. */
  ties: number;
  nulls: number;
  /** The cells that could not be rounded. */
  bad: number;
  /** Values that were not zero, and became zero. */
  zeroed: number;
  /** The smallest `decimal(P,S)` that holds every result as it is written. Null if there is no result. */
  fits: string | null;
  /** Under `currencyCol`, for each code in upper case, in alphabetical order. The column's own sums add them all. */
  byCurrency?: Record<string, SumsReport>;
}

/** What happened to one input. */
export interface FileReport {
  /** Null for a stream. */
  name: string | null;
  records: number;
  badRecords: number;
  badCells: number;
}

/** What happened to the whole input. */
export interface Report {
  /** The version of roundx. */
  version: string;
  /** A config that repeats the run. */
  options: StreamOptions;
  records: number;
  /** The records that were malformed or, under `--rejects`, moved. */
  badRecords: number;
  files: FileReport[];
  columns: ColumnReport[];
}
