/** The address of the one program. It is fixed, since the inner loops read it all the time. */
export const PROGRAM = 32768;

/** The job: all that the SIMD code knows of the input and the options. Only the main thread changes it. */
export enum Program {
  /** The address of the `Json` struct, and of the one `Column` of `--format text`. Both are 0 for CSV. */
  Json,
  Text,
  /** There is no `--col`, so every cell with a fraction is rounded. */
  SelectsAllDecimals,
  /** `--decimal-mark` is given. */
  HasFixedMark,
  OnError,
  /** Changes are counted, and they are logged for as long as anyone wants to see them. */
  CountsChanges,
  LogsChanges,
  /** Someone wants to be told of each bad cell and record. */
  LogsBad,
  /** A `--null` text has a digit, and so a cell that reads as a number may be a null. */
  HasNumericNulls,
  /** A list that has, for each null, a bit for each of its letters. */
  NullLetters,
  NullCount,
  MaxRecordSize,
  MaxGroups,
  /** Two dictionaries: TypeScript's answers to `Question`s, and the `Owed` of each column and group. */
  Answers,
  RunningTotals,
  /** `--compare`: a list of the `Rule.Decisions` of each other mode. */
  ComparedModes,
  ComparedCount,
  /** How many entries a task's `FieldEnds` and `RecordEnds` each have room for. */
  ListCapacity,
  /** Allocation: a log of `Share`s in the measuring pass, or else a byte for each direction; and how many there may be. */
  ShareLog,
  Directions,
  ShareLimit,
  // Totals, which `commit` adds to.
  Records,
  BadRecords,
  BadCells,
  RecordsWithBadCells,
  Changes,
  // The rest is for CSV.
  /** `Column` structs side by side: those that are rounded in place, by position, and from `NewColumns` on, `--into`'s. */
  Columns,
  ColumnsEnd,
  NewColumns,
  Splitting,
  /** The delimiter's first byte, and its whole text. */
  Delimiter,
  DelimiterText,
  Quote,
  Escape,
  Comment,
  Header,
  /** A repeat of the header goes out as it is: it is neither dropped nor given new names. */
  PassesHeader,
  /** The first selected column's name, up to any quote or escape. A row with that name in that column may be a header. */
  SelectedName,
  /** A list of texts that ends in 0: see `CsvScanPlan.watchedNames`. */
  WatchedNames,
  SelectedNameCount,
  /** The text that stands for a missing value. */
  EmptyField,
  Width,
  AllowsWideRows,
  HasExactWidth,
  /** The table has a single column, in which a line with commas may be one number. */
  IsUndelimited,
  /** Which records the general form wants to check: see `CsvWatch`. */
  WatchesWideAbove,
  WatchesOddRows,
  WatchesQuotedLines,
  WatchesDecimalCommas,
  WatchesJoinedLines,
  WatchesBlankLines,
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
