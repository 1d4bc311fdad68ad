/** What the SIMD code may ask of TypeScript. Answers about a text are cached in `Program.Answers`. */
export enum Question {
  /** The address of so many bytes of zeros. */
  Memory = 1,
  /** The `Shape` struct for the cells of one shape. Order matters: these three follow `Syntax`. */
  TextShape,
  JsonNumberShape,
  OptionalShape,
  IsNull,
  /** The scale that a cell gives, or `NULL_SCALE` or `BAD_SCALE`. */
  Scale,
  /** As `Scale`, plus the currency's number shifted by `CURRENCY_SHIFT`. */
  Currency,
  /** A column's new tally for a currency's number. This answer is not cached. */
  CurrencyTally,
  /** `Column.Unit` as it is now, or else the given tally's. This answer is not cached. */
  Unit,
  /** CSV: whether a line of this shape is one number. */
  IsOneNumber,
  /** CSV: the column at a position past the table's width. */
  SurplusColumn,
  /** CSV: the text of a cell with escapes. */
  Unescaped,
  /** JSON: the node that a key or an index leads to from another node. */
  JsonKey,
  JsonItem,
  /** JSON: tells TypeScript that a consulted key has been sought, or found. */
  JsonSibling,
  /** JSON: the text, in UTF-8, of a key or string that has escapes. */
  JsonKeyText,
  JsonStringText,
  /** Never asked, but cached beforehand: the first run of digits, points and commas in a `--null` text. */
  NullDigits,
}

export const NULL_SCALE = 1000000;
export const BAD_SCALE = 1000001;
export const CURRENCY_SHIFT = 20;

/** The grammar that a cell is read by. */
export enum Syntax {
  Text,
  JsonNumber,
  /** Text that is left alone if it is not a number. */
  Optional,
}

/** How the general form reads the cells of one shape, such as `($1,111.111)`. Offsets count from the cell's start. */
export enum Shape {
  Verdict,
  WholeStart,
  WholeEnd,
  FractionEnd,
  ExponentEnd,
  Sign,
  /** The text between groups of digits, or 0 where the digits are not grouped. */
  Separator,
  GroupSize,
  /** The affixes for a result with another sign. 0 where they are not the same for all cells of the shape. */
  UnsignedPrefix,
  UnsignedSuffix,
  /** The number of the shape's symbol or unit word, or 0. */
  Unit,
  /** The cell would be rounded if its comma were a decimal mark. */
  MayHaveDecimalComma,
  Count,
}

export enum Verdict {
  Unsure,
  Number,
  Null,
  Skipped,
  Bad,
}

/** Order matters: read-number.ts takes `NumberSign.Negative` as the length of a minus. */
export enum NumberSign {
  None,
  Negative,
  Plus,
}
