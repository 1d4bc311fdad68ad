// The memory that TypeScript and the SIMD code share. Both import this file, so it keeps to the
// syntax they have in common. A struct is a row of 8-byte fields, and an enum names them. A text is
// the address of its length as a 32-bit word, followed by its bytes.

export const WORD = 8;
/** Vector loads and stores may run this far past the bytes that they are meant for. */
export const OVERRUN = 128;
/** The address of 256 vectors, each with its index in every lane. */
export const SPLATS = 0x7000;
/** Stands for a byte that a dialect does not have. */
export const NO_BYTE = -1;
/** Stands for an answer that the SIMD code does not have. */
export const UNKNOWN = -2147483647;
/** The most digits that fit a 64-bit integer with room to double it. */
export const MAX_UNIT_DIGITS = 18;
/** The longest cell that is read as a number. */
export const LONGEST_NUMBER = 128;
/** The most that one cell, with its new key, adds to the output. */
export const MAX_CELL_OUTPUT = 2048;

/** One call of `scan`: what to read, where to write, and how far it got. */
export enum Task {
  Block,
  BlockLength,
  /** The part of the block to scan. */
  Input,
  /** Just past a line end, or in a JSON document, a NUL. */
  InputEnd,
  Output,
  OutputEnd,
  Rejects,
  FieldEnds,
  RecordEnds,
  CountLog,
  ChangeLog,
  Journal,
  Scratch,
  Frames,
  // What the scan did.
  Consumed,
  Produced,
  Rejected,
  Lines,
  LoggedChanges,
  /** How much of the count log waits for `commit`. */
  Uncommitted,
  Count,
}

export const SCRATCH_SIZE = 8192;
export const COUNT_LOG_SIZE = 12582912;
export const JOURNAL_SIZE = 1048576;
export const CHANGE_CAPACITY = 131072;
export const CHANGE_ROWS_SIZE = 262144;

/** The address of the one program. It is fixed, since the inner loops read it all the time. */
export const PROGRAM = 32768;

export enum Program {
  /** 0 for CSV. See json-layout.ts. */
  Json,
  IsAutomatic,
  OnError,
  /** Changes are counted, and they are logged for as long as anyone wants to see them. */
  CountsChanges,
  LogsChanges,
  /** A `--null` text has a digit, and so a cell that reads as a number may be a null. */
  HasNumericNulls,
  /** For each null the set of its letters, with a bit for each. */
  NullLetters,
  NullCount,
  MaxRecordSize,
  MaxGroups,
  /** Dictionaries. */
  Phrasebook,
  Ledger,
  /** `--compare`: the `Decisions` of each other mode, a field for each. */
  Rivals,
  RivalCount,
  /** The entries that each of a task's lists of ends has room for. */
  ListCapacity,
  // Totals, which `commit` adds to.
  Records,
  BadRecords,
  BadCells,
  Changes,
  /** CSV: those rounded in place, by position, and then the new ones. */
  Columns,
  ColumnsEnd,
  NewColumns,
  // CSV.
  Splitting,
  /** The delimiter's first byte, and its whole text. */
  Delimiter,
  DelimiterText,
  Quote,
  Escape,
  Comment,
  Header,
  /** A repeat of it is neither dropped nor given new names. */
  PassesHeader,
  /** The first selected column's name, up to any quote or escape. A row with that in its place may be a header. */
  Witness,
  /** What stands for a missing value. */
  EmptyField,
  Width,
  AllowsWideRows,
  /** A single column, in which a line with commas may be one number. */
  IsUndelimited,
  /** The records that may raise a doubt: see `CsvWatch`. */
  WatchesWideAbove,
  WatchesOddRows,
  WatchesQuotedLines,
  WatchesDecimalCommas,
  Count,
}

export enum OnError {
  Fail,
  Keep,
  Null,
  Reject,
}

export enum Splitting {
  OneByte,
  SeveralBytes,
  Whitespace,
  Escaped,
}

export enum Column {
  Rule,
  /** CSV: the field's position. */
  Position,
  Mark,
  MarkState,
  /** Where its scale or currency is, and its group, or -1. CSV: a field's position. JSON: which consulted key. */
  Reference,
  Group,
  /** How many running totals it has. */
  Groups,
  /** The number of the unit that its sum adds, 0 before the first, `ANY_UNIT` or `UNIT_BY_GROUP`. */
  Unit,
  Tally,
  /** A text for the rows of changes, or 0 until its first change. */
  Name,
  Count,
}

export const ANY_UNIT = -1;
export const UNIT_BY_GROUP = -2;

export const COLUMN_SIZE = Column.Count * WORD;

export enum Rule {
  /** A `Cut`. */
  Cut,
  /** A bit for each case in which the mode goes away from zero: see `POSITION_STRIDE`. */
  Decisions,
  Scale,
  Zeros,
  /** The question that gives each cell's scale, or 0. */
  ReferenceKind,
  Method,
  /** In units of the scale, or 0. */
  Step,
  Significant,
  /** The places that the type gives every value, or -1. */
  TypePlaces,
  PadsPastType,
  IsInteger,
  /** Decimals that the type's values lie between, or 0. */
  Above,
  Below,
  AllowsCarry,
  Floats,
  /** The widths in which a float is read, worked on and given back. */
  FloatBits,
  WorkBits,
  ResultBits,
  KeepsNegativeZero,
  /** Pairs of decimals, `from` and `result`. */
  Buckets,
  BucketsEnd,
  KeepsSum,
  /** The places in which the high half of a running total counts. */
  OwedPlaces,
  Notation,
  LeastFigures,
  /** `--number-format`. The mark is 0 where each cell keeps its own format. */
  FormatMark,
  FormatSeparator,
  FormatGroupSize,
  DropsAffixes,
  Count,
}

/** The room that a decimal takes, apart from its digits. */
export const DECIMAL_SIZE = 16;

export enum Method {
  Grid,
  Buckets,
  PowerOfTwo,
  ClearMantissa,
}

export enum Floats {
  None,
  Exact,
  Scaled,
  Shortest,
  Cast,
}

/** Whether a plain decimal can be rounded on its digits where they stand, and whether that takes its value too. */
export enum Cut {
  None,
  ByDigits,
  ByValue,
}

/** Those that trim come last. */
export enum Zeros {
  Pad,
  Keep,
  Cap,
  Trim,
  OnePlace,
}

export enum Notation {
  Plain,
  Keep,
  Scientific,
}

export enum MarkState {
  Open,
  Padded,
  Guessed,
  Settled,
  Fixed,
}

export enum Position {
  Exact,
  BelowHalf,
  Half,
  AboveHalf,
}

/** The bit for a case is at `position * POSITION_STRIDE + negative * 2 + odd`. */
export const POSITION_STRIDE = 4;

/** Each cell counts in just one of the first fields. */
export enum Tally {
  Unchanged,
  Changed,
  UnchangedTies,
  ChangedTies,
  Nulls,
  Bad,
  /** Its sums have the limbs from `-Reach` to `Reach`. */
  Reach,
  /** Then, for each limb, a counter for the sum before, the sum after, and the sum under each rival. */
  Count,
}

/** Limb 0 of a sum counts in units of 10^-8, and so holds all of an everyday number. */
export const LIMB_DIGITS = 16;
export const LIMB_PLACES = 8;
/** Counters are 128 bits wide, so no input is long enough to overflow one. */
export const COUNTER = 16;

/** An entry of the change log. Its fields are 32 bits wide. */
export enum Change {
  Column,
  /** Counted from the scan's first. */
  Line,
  Before,
  BeforeEnd,
  After,
  AfterEnd,
  Count,
}

/** What the SIMD code may ask of TypeScript. The phrasebook keeps the answers about texts. */
export enum Question {
  /** So many bytes of zeros. */
  Memory = 1,
  /** The `Lesson` for cells of a shape, for each `Syntax`. */
  TextShape,
  JsonNumberShape,
  OptionalShape,
  IsNull,
  /** The scale that a cell gives, or `NULL_SCALE` or `BAD_SCALE`. */
  Scale,
  Currency,
  /** The column's `Unit`, as it is now. This answer is not kept. */
  Unit,
  /** CSV: whether a line of this shape is one number, and the column at a position past the table's width. */
  IsOneNumber,
  SurplusColumn,
  /** CSV: the text of a cell with escapes. */
  Unescaped,
  /** JSON: the node for a node's key or item. */
  JsonKey,
  JsonItem,
  /** Tells that a consulted key has been sought, or found. */
  JsonSibling,
  /** The text, in UTF-8, of a key or string that has escapes. */
  JsonKeyText,
  JsonStringText,
  /** Never asked, but taught beforehand: the first run of digits, points and commas in a `--null` text. */
  NullDigits,
}

export const NULL_SCALE = 1000000;
export const BAD_SCALE = 1000001;

export enum Syntax {
  Text,
  JsonNumber,
  /** Text that is left alone if it is not a number. */
  Optional,
}

/** What the general form makes of the cells of one shape. Offsets count from the cell's start. */
export enum Lesson {
  Verdict,
  WholeStart,
  WholeEnd,
  FractionEnd,
  ExponentEnd,
  Sign,
  /** A text, or 0 where the digits are not grouped. */
  Separator,
  GroupSize,
  /** The affixes for a result with another sign. 0 where they are not the same for all cells of the shape. */
  UnsignedPrefix,
  UnsignedSuffix,
  /** The number of its symbol or unit word, or 0. */
  Unit,
  /** It would be rounded if its comma were a decimal mark. */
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

export enum Sign {
  None,
  Negative,
  Plus,
}

export enum Dictionary {
  PayloadSize,
  Slots,
  SlotCount,
  Entries,
  /** The room that is left for new entries. */
  Free,
  FreeEnd,
  Count,
}

/** What rounding has taken from a running total: `High` units of `OwedPlaces`, and `Low` 10^-18ths of one more. */
export enum Owed {
  High,
  Low,
  /** That of its first cell that had one. */
  Unit,
  Count,
}

/** As `Low`: the amount does not fit, and TypeScript holds it. */
export const HELD_OUTSIDE = -1;
