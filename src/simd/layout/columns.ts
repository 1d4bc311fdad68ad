export enum Column {
  Rule,
  /** CSV: the field's position. */
  Position,
  /** The decimal mark, and a `MarkState`. */
  Mark,
  MarkState,
  /** Where a cell's scale or currency is, and where its group is, or -1. CSV: a position. JSON: which consulted key. */
  Reference,
  Group,
  /** How many running totals the column has. */
  Groups,
  /** The number of the unit (kg, USD) that the column's sum adds: 0 before the first, or a constant below. */
  Unit,
  /** The address of a `Tally`, or 0 if no report needs one. */
  Tally,
  /** `--currency-col`: 0, or a struct with a field for each currency's number: its own `Tally`, or 0 until it is met. */
  CurrencyTallies,
  /** The column's name as a text for the rows of changes, or 0 until its first change. */
  Name,
  /** `--inside`: a column with the same tally, for the decimals in this one's text. Otherwise 0. */
  Inner,
  Count,
}

export const COLUMN_SIZE = Column.Count * 8;

export const ANY_UNIT = -1;
export const UNIT_BY_GROUP = -2;
/** See `Tally.Unit`. */
export const UNIT_BY_CURRENCY = -3;

/** As in cells/column-mark.ts. Order matters: a mark can be relied on if its state is `>= MarkState.Settled`. */
export enum MarkState {
  Open,
  Padded,
  Guessed,
  Settled,
  Fixed,
}
