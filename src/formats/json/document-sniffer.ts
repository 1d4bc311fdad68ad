// Tells documents from lines. It matters for what is broken: a line can be passed over, and a document cannot.

import { CR, LF, OPEN_BRACE, OPEN_BRACKET, SPACE, TAB } from "../../bytes/ascii.js";
import { Problem } from "../../errors.js";
import { DEFAULT_MAX_RECORD_SIZE, PREAMBLE_RECORDS } from "../../limits.js";
import type { Incremental, Opening } from "../opening.js";
import { OPEN_BRACKETS, scanLine } from "./lenient-scanner.js";
import { StrictScanner } from "./strict-scanner.js";
import { endOfSpace, RECORD_SEPARATOR } from "./tokens.js";

export interface Verdict {
  isDocument: boolean;
  /** The length of the lines at the top that are not JSON, such as comments. */
  preambleLength: number;
}

/** What one line is, as the lines after it show. */
type LineKind = "record" | "empty value" | "several values" | "broken" | "start of document";

const STARTS_A_RECORD = [OPEN_BRACE, OPEN_BRACKET, RECORD_SEPARATOR];
const FOLLOWS_A_VALUE = Buffer.from(",:]}");
/** `jq` prints these on one line even where it spreads all others over several. */
const EMPTY_VALUE = /^(?:\{\}|\[\]|null)\s*$/;

export class DocumentSniffer {
  #at = 0;

  /** `isKnown` says that it is a document. `isCareful` is for when taking one for lines would do harm. */
  constructor(
    private readonly input: Opening,
    private readonly setup: { maxRecordSize: number; isKnown: boolean; isCareful: boolean },
  ) {}

  *judge(): Incremental<Verdict> {
    const { isKnown, isCareful } = this.setup;
    const preambleLength = yield* this.#passPreamble();
    if (isKnown) return { isDocument: true, preambleLength };
    // With care, it goes by the first line that is surely a record, or surely not.
    let isDocument = false;
    for (let count = 0; count < (isCareful ? PREAMBLE_RECORDS : 1); count++) {
      const kind = yield* this.#classifyLine();
      if (kind === undefined) break;
      if (kind === "record" || kind === "start of document") return { isDocument: kind !== "record", preambleLength };
      isDocument ||= kind === "several values";
    }
    return { isDocument, preambleLength };
  }

  /** Goes past comments and other text to where JSON starts, and returns the text's length. With no JSON it stays. */
  *#passPreamble(): Incremental<number> {
    for (let count = 0; count < PREAMBLE_RECORDS; count++) {
      const length = this.#at;
      const byte = yield* this.#nextByte();
      if (byte === undefined) break;
      const line = STARTS_A_RECORD.includes(byte) ? undefined : yield* this.#nextLine();
      if (!line || new StrictScanner().passLines(line)) {
        this.#at = length;
        return length;
      }
      // `data = {` cannot be skipped, since the JSON starts in it.
      if (scanLine(line) === OPEN_BRACKETS) break;
    }
    this.#at = 0;
    return 0;
  }

  /** Goes past one line. Undefined at the end of the input. */
  *#classifyLine(): Incremental<LineKind | undefined> {
    const byte = yield* this.#nextByte();
    if (byte === undefined) return undefined;
    if (byte === RECORD_SEPARATOR) return "start of document";
    const { isCareful } = this.setup;
    const line = yield* this.#nextLine();
    // As a record it ends the run, which does no harm.
    if (!line) return isCareful ? "record" : "start of document";
    const fault = scanLine(line);
    if (!fault) return EMPTY_VALUE.test(line.toString("latin1", 0, 80)) ? "empty value" : "record";
    const scanner = new StrictScanner();
    const isValid = scanner.passLines(line);
    if (isValid && scanner.expected === "top") return "several values";
    const end = this.#at;
    // JSON5 and Python's pprint break the grammar at once, but still indent what follows.
    const goesOn = isValid
      ? yield* this.#continues(line, scanner)
      : isCareful && fault === OPEN_BRACKETS && (yield* this.#isNextIndented());
    this.#at = end;
    return goesOn ? "start of document" : "broken";
  }

  /** Whether the next lines go on with the value that `first` has left open. */
  *#continues(first: Buffer, scanner: StrictScanner): Incremental<boolean> {
    const isLoneBracket = endOfSpace(first, 1) === first.length;
    const second = yield* this.#nextLine();
    if (!second || second.length === 0) return !second;
    const goesOn = !(scanner.peek(second, 0, true) instanceof Problem);
    if (scanLine(second)) return goesOn || isLoneBracket;
    // A line that broke off after a colon, say, seems to go on with the next record, but not with the one after.
    return goesOn && FOLLOWS_A_VALUE.includes((yield* this.#nextByte()) ?? 0);
  }

  *#isNextIndented(): Incremental<boolean> {
    return (yield* this.#nextByte()) !== undefined && [SPACE, TAB].includes(this.input.bytes[this.#at - 1] as number);
  }

  /** Goes to the next byte that is not blank. */
  *#nextByte(): Incremental<number | undefined> {
    const limit = this.#at + DEFAULT_MAX_RECORD_SIZE;
    for (;;) {
      this.#at = endOfSpace(this.input.bytes.subarray(0, limit), this.#at);
      if (this.#at < this.input.length || this.input.isWholeInput) return this.input.bytes[this.#at];
      yield;
    }
  }

  /** The next line that is not blank, from its first token on: empty at the end of the input, undefined if too long. */
  *#nextLine(): Incremental<Buffer | undefined> {
    yield* this.#nextByte();
    const start = this.#at;
    for (;;) {
      const unseen = this.input.bytes.subarray(this.#at);
      const beforeLf = unseen.subarray(0, lengthBefore(unseen, LF));
      this.#at += lengthBefore(beforeLf, CR);
      if (this.#at - start > this.setup.maxRecordSize) return undefined;
      if (this.#at < this.input.length || this.input.isWholeInput) return this.input.bytes.subarray(start, this.#at);
      yield;
    }
  }
}

function lengthBefore(bytes: Buffer, byte: number): number {
  const at = bytes.indexOf(byte);
  return at < 0 ? bytes.length : at;
}
