import { BACKSLASH, CR, LF, SPACE, TAB } from "../bytes/ascii.js";
import { endOfFirstLine } from "../bytes/lines.js";
import { RoundxError } from "../errors.js";
import { HIGHEST_MAX_RECORD_SIZE } from "../limits.js";

/** One record's bytes: its content up to `end`, and then its line end, if it has one. */
export interface RawRecord {
  bytes: Buffer;
  end: number;
  line: number;
  /** How many lines it takes up. */
  lines: number;
  isComment: boolean;
}

export interface OffsetList {
  push(offset: number): void;
}

/** What decides where records end. Without a quote, each line is a record. */
export interface RecordSyntax {
  delimiters: Buffer[];
  quote?: number;
  escape?: number;
  comment?: number;
  /** A backslash takes the next byte with it, and a CR is text unless an LF follows. */
  isEscaped?: boolean;
}

/**
 * Finds where each record ends, by the rules that csv-parse applies in csv/field-ends.ts. It resumes
 * where it stopped, so a long record that arrives in pieces is scanned once.
 */
export class RecordCutter {
  /** The line on which the next record starts. */
  line = 1;
  // Offsets from the record's start, and line ends met so far inside it.
  #scanned = 0;
  #fieldStart = 0;
  #innerLines = 0;
  #mayOpenQuote = true;
  #openQuoteLine: number | undefined;
  readonly #startsDelimiter = new Uint8Array(256);

  constructor(
    private readonly syntax: RecordSyntax,
    private readonly maxSize: number,
    private readonly source: string | undefined,
  ) {
    for (const delimiter of syntax.delimiters) this.#startsDelimiter[delimiter[0] ?? 0] = 1;
  }

  /**
   * The record at the start of `bytes`, or undefined if it is not all there yet. In that case the
   * next call must bring the same bytes and more. A CR at the very end waits for a possible LF.
   * `delimiters` gains the offset of each delimiter that ends a field.
   */
  cut(bytes: Buffer, atEndOfInput: boolean, delimiters?: OffsetList): RawRecord | undefined {
    const isComment = bytes.length > 0 && bytes[0] === this.syntax.comment;
    const quote = isComment ? undefined : this.syntax.quote;
    const escaper = this.syntax.escape ?? quote;
    const limit = Math.min(bytes.length, this.maxSize + 1);
    let at = this.#scanned;
    while (at < limit) {
      const byte = bytes[at] as number;
      const mustWait = at + 1 === bytes.length && !atEndOfInput;
      if (this.syntax.isEscaped && (byte === BACKSLASH || (byte === CR && bytes[at + 1] !== LF))) {
        if (mustWait) break;
        if (byte === BACKSLASH && bytes[at + 1] === LF) this.#innerLines++;
        at = Math.min(bytes.length, at + (byte === BACKSLASH ? 2 : 1));
      } else if (byte === LF || byte === CR) {
        if (byte === CR && mustWait) break;
        const next = at + (byte === CR && bytes[at + 1] === LF ? 2 : 1);
        if (this.#openQuoteLine === undefined) return this.#finish(bytes, at, next, isComment);
        this.#innerLines++;
        at = next;
      } else if (this.#openQuoteLine !== undefined) {
        if (byte === escaper && mustWait) break;
        const escapes = byte === escaper && (bytes[at + 1] === quote || bytes[at + 1] === escaper);
        if (byte === quote && !escapes) this.#openQuoteLine = undefined;
        at += escapes ? 2 : 1;
      } else if (byte === quote) {
        this.#meetQuote(bytes, at++);
      } else if (this.#startsDelimiter[byte]) {
        const step = this.#passDelimiter(bytes, at, atEndOfInput);
        if (step === 0) break;
        if (this.#fieldStart === at + step) delimiters?.push(at);
        at += step;
      } else {
        at++;
      }
    }
    this.#scanned = at;

    if (at > this.maxSize) throw this.#tooLong(bytes);
    if (!atEndOfInput || bytes.length === 0) return undefined;
    if (this.#openQuoteLine === undefined) return this.#finish(bytes, at, at, isComment);
    throw new RoundxError("bad-record", "a quote opens here and is never closed", {
      source: this.source,
      line: this.#openQuoteLine,
      hint: this.#escapeHint(bytes) ?? "close it, or use --quote none if quotes are plain text in this file",
    });
  }

  /** Spark and MySQL write a quote inside quotes as `\"`. Before the closing quote, that reads as a doubled one. */
  #escapeHint(bytes: Buffer): string | undefined {
    const { quote, escape: escaper } = this.syntax;
    const at = quote === undefined || escaper !== undefined ? -1 : bytes.indexOf(Buffer.of(BACKSLASH, quote));
    return at >= 0 && at < (endOfFirstLine(bytes) || bytes.length)
      ? "--escape '\\' reads a quote after a backslash as part of its cell"
      : undefined;
  }

  #meetQuote(bytes: Buffer, at: number): void {
    if (this.#mayOpenQuote && (at === this.#fieldStart || bytes.toString("utf8", this.#fieldStart, at).trim() === "")) {
      this.#openQuoteLine = this.line + this.#innerLines;
    }
    this.#mayOpenQuote = false;
  }

  /** How far to step: over a delimiter, over one byte, or not at all until more has come. */
  #passDelimiter(bytes: Buffer, at: number, atEndOfInput: boolean): number {
    for (const delimiter of this.syntax.delimiters) {
      let matched = 0;
      while (matched < delimiter.length && bytes[at + matched] === delimiter[matched]) matched++;
      if (matched === delimiter.length) {
        this.#fieldStart = at + matched;
        this.#mayOpenQuote = true;
        return matched;
      }
      if (at + matched === bytes.length && !atEndOfInput) return 0;
    }
    return 1;
  }

  #finish(bytes: Buffer, end: number, next: number, isComment: boolean): RawRecord {
    const record = { bytes: bytes.subarray(0, next), end, line: this.line, lines: this.#innerLines + 1, isComment };
    this.line += record.lines;
    this.#scanned = this.#fieldStart = this.#innerLines = 0;
    this.#mayOpenQuote = true;
    return record;
  }

  #tooLong(bytes: Buffer): RoundxError {
    const inQuote = this.#openQuoteLine !== undefined;
    const reason = inQuote ? "a quote opens here and is still open after" : "this record is longer than";
    return new RoundxError("bad-input", `${reason} ${this.maxSize} bytes`, {
      source: this.source,
      line: this.#openQuoteLine ?? this.line,
      hint:
        (inQuote && this.#escapeHint(bytes)) ||
        `${inQuote ? "close it, use --quote none, or " : ""}allow up to --max-record-size ${HIGHEST_MAX_RECORD_SIZE / 2 ** 20}M if the record really is that long`,
    });
  }
}

export function isBlank({ bytes, end }: RawRecord): boolean {
  return bytes.subarray(0, end).every((byte) => byte === SPACE || byte === TAB);
}
