import { PendingBytes } from "../bytes/pending-bytes.js";

/** All that has been read of an input so far, without a BOM. It grows whenever its reader yields. */
export class Opening extends PendingBytes {
  isWholeInput = false;
  /** Set by the reader: how many of the bytes will pass unchanged, whatever the head turns out to be. */
  unchangedLength = 0;
}

/** Yields whenever it needs more of the input. */
export type Incremental<Result> = Generator<undefined, Result>;
