// The library exports these types, so this file must need none of Node's.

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
  /** Values that were not zero, and became zero. */
  zeroed: number;
  /** The smallest `decimal(P,S)` that holds every result as it is written. Null if there is no result. */
  fits: string | null;
}

/** What happened to the whole input. */
export interface Report {
  records: number;
  /** The records that were malformed or, under `--rejects`, moved. */
  badRecords: number;
  columns: ColumnReport[];
}
