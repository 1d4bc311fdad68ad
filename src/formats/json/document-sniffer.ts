// Tells documents from lines. It matters for what is broken: a line can be passed over, and a document cannot.

import { CR, LF } from "../../bytes/ascii.js";
import { Problem } from "../../errors.js";
import { DEFAULT_MAX_RECORD_SIZE } from "../../limits.js";
import { scanLine } from "./lenient-scanner.js";
import { StrictScanner } from "./strict-scanner.js";
import { endOfSpace, RECORD_SEPARATOR } from "./tokens.js";

/** Yields whenever it needs more of the input. */
type Reading<Result> = Generator<undefined, Result>;

const TOO_LONG = Symbol("too long");
const FOLLOWS_A_VALUE = Buffer.from(",:]}");

export class DocumentSniffer {
  #bytes: Buffer = Buffer.alloc(0);
  #atEndOfInput = false;
  #at = 0;
  readonly #verdict = this.#judge();

  constructor(private readonly maxRecordSize: number) {}

  /** Takes all that has been read so far. Undefined if that is not enough. */
  isDocument(bytes: Buffer, atEndOfInput: boolean): boolean | undefined {
    this.#bytes = bytes;
    this.#atEndOfInput = atEndOfInput;
    return this.#verdict.next().value;
  }

  *#judge(): Reading<boolean> {
    if ((yield* this.#nextByte()) === RECORD_SEPARATOR) return true;
    const first = yield* this.#nextLine();
    if (first === TOO_LONG) return true;
    const scanner = new StrictScanner();
    if (first.length === 0 || !scanLine(first) || !scanner.passLines(first)) return false;
    if (scanner.expected === "top") return true;
    const isLoneBracket = endOfSpace(first, 1) === first.length;

    const second = yield* this.#nextLine();
    if (second === TOO_LONG) return true;
    if (second.length === 0) return false;
    const goesOn = !(scanner.peek(second, 0, true) instanceof Problem);
    if (scanLine(second)) return goesOn || isLoneBracket;
    // A line that broke off after a colon, say, seems to go on with the next record, but not with the one after.
    return goesOn && FOLLOWS_A_VALUE.includes((yield* this.#nextByte()) ?? 0);
  }

  /** Goes to the next byte that is not blank. */
  *#nextByte(): Reading<number | undefined> {
    const limit = this.#at + DEFAULT_MAX_RECORD_SIZE;
    for (;;) {
      this.#at = endOfSpace(this.#bytes.subarray(0, limit), this.#at);
      if (this.#at < this.#bytes.length || this.#atEndOfInput) return this.#bytes[this.#at];
      yield;
    }
  }

  /** The next line that is not blank, from its first token on. It is empty at the end of the input. */
  *#nextLine(): Reading<Buffer | typeof TOO_LONG> {
    yield* this.#nextByte();
    const start = this.#at;
    for (;;) {
      const unseen = this.#bytes.subarray(this.#at);
      const beforeLf = unseen.subarray(0, lengthBefore(unseen, LF));
      this.#at += lengthBefore(beforeLf, CR);
      if (this.#at - start > this.maxRecordSize) return TOO_LONG;
      if (this.#at < this.#bytes.length || this.#atEndOfInput) return this.#bytes.subarray(start, this.#at);
      yield;
    }
  }
}

function lengthBefore(bytes: Buffer, byte: number): number {
  const at = bytes.indexOf(byte);
  return at < 0 ? bytes.length : at;
}
