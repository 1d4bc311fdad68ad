/** An entry of the log in which the measuring pass of allocation puts its values. */
export enum Share {
  Column,
  /** Counted from the scan's first line. */
  Line,
  /** The texts of its currency, if a column gives that, and of its `--allocate-by` column. */
  Currency,
  CurrencyEnd,
  Group,
  GroupEnd,
  Scale,
  IsNegative,
  /** Two doubles: its magnitude in whole units of the scale, and the `Rule.SharePlaces` digits after those. */
  Units,
  Fraction,
  Count,
}

export const SHARE_CAPACITY = 65536;
