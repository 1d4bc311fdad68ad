/** One call of `scan`: what to read, where to write, and how far it got. Each thread has a task of its own. */
export enum Task {
  Block,
  BlockLength,
  /** The part of the block to scan. It ends just past a line end, or in a JSON document, just past a NUL. */
  Input,
  InputEnd,
  Output,
  OutputEnd,
  Rejects,
  // The addresses of the scan's working memory.
  FieldEnds,
  RecordEnds,
  CountLog,
  ChangeLog,
  BadLog,
  UndoLog,
  Scratch,
  Frames,
  // What the scan did: bytes of input, output and rejects, and then counts.
  Consumed,
  Produced,
  Rejected,
  Lines,
  LoggedChanges,
  LoggedBad,
  Shares,
  /** How many bytes of the count log wait for `commit`. */
  Uncommitted,
  Count,
}

export const SCRATCH_SIZE = 8192;
export const COUNT_LOG_SIZE = 12582912;
export const UNDO_LOG_SIZE = 1048576;
/** The most that one cell, with its new key, adds to the output. */
export const MAX_CELL_OUTPUT = 2048;

/** An entry of the change log. Its fields are 32 bits wide. */
export enum Change {
  Column,
  /** Counted from the scan's first line. */
  Line,
  Before,
  BeforeEnd,
  After,
  AfterEnd,
  Count,
}

export const CHANGE_CAPACITY = 131072;
export const CHANGE_ROWS_SIZE = 262144;

/** An entry of the log of bad cells and records. Its fields are 32 bits wide too. */
export enum Bad {
  /** 0 for a malformed record. */
  Column,
  Line,
  Start,
  End,
  IsJsonNumber,
  /** The cell of its `--scale-col` or `--currency-col`, if the rule has one. */
  Reference,
  ReferenceEnd,
  Count,
}

export const BAD_CAPACITY = 65536;
