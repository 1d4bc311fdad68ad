import { CR, LF, SPACE, TAB } from "../bytes/ascii.js";
import type { ByteString } from "../bytes/text-encoding.js";
import { RoundxError } from "../errors.js";
import { DEFAULT_MAX_RECORD_SIZE } from "../limits.js";
import { isBlank, type RawRecord, RecordCutter, type RecordSyntax } from "./record-cutter.js";

/** Steps through the first records of an input, past blank lines and comments. */
export class ContentReader {
  /** Where the next record starts. */
  offset: number;
  readonly #cutter: RecordCutter;
  #isInRecord = false;

  constructor(
    private readonly syntax: RecordSyntax,
    private readonly maxRecordSize: number,
    private readonly source: string | undefined,
    start: { offset: number; line: number },
  ) {
    this.#cutter = new RecordCutter(syntax, maxRecordSize, source);
    this.#cutter.line = start.line;
    this.offset = start.offset;
  }

  get line(): number {
    return this.#cutter.line;
  }

  /** `bytes` is all that has been read so far. */
  next(bytes: Buffer, atEndOfInput: boolean): RawRecord | undefined {
    while (true) {
      if (!this.#isInRecord) this.#passFiller(bytes);
      const record = this.#cutter.cut(bytes.subarray(this.offset), atEndOfInput);
      this.#isInRecord = !record;
      this.offset += record?.bytes.length ?? 0;
      if (!record || !(record.isComment || isBlank(record))) return record;
    }
  }

  /** The next line that is neither blank nor a comment, or as much of it as a record may have. */
  peek(bytes: Buffer, atEndOfInput: boolean): ByteString | undefined {
    this.#passFiller(bytes);
    const length = this.maxRecordSize + "\r\n".length;
    const text = bytes.toString("latin1", this.offset, this.offset + length);
    const [line = ""] = text.split(/[\r\n]/, 1);
    const isFiller = /^[ \t]*$/.test(line) || bytes[this.offset] === this.syntax.comment;
    return text.length === length || (!isFiller && (atEndOfInput || line !== text)) ? line : undefined;
  }

  /** There may be millions of blank lines or comments, and making a record of each would take a hundred times as long. */
  #passFiller(bytes: Buffer): void {
    const { comment, isEscaped } = this.syntax;
    const limit = Math.max(this.maxRecordSize, DEFAULT_MAX_RECORD_SIZE);
    for (let at = this.offset; at + 1 < bytes.length && at - this.offset <= this.maxRecordSize; at++) {
      if (this.offset > limit) throw this.#noTable(limit);
      const byte = bytes[at];
      // Under backslash escapes, a lone CR is text.
      if (byte === LF || (byte === CR && (!isEscaped || bytes[at + 1] === LF))) {
        if (byte === CR && bytes[at + 1] === LF) at++;
        this.offset = at + 1;
        this.#cutter.line++;
      } else if (byte !== SPACE && byte !== TAB && bytes[this.offset] !== comment) {
        return;
      }
    }
  }

  #noTable(limit: number): RoundxError {
    return new RoundxError("bad-input", `no table starts within the first ${limit} bytes`, {
      source: this.source,
      hint: "--skip, with the number of lines above the table, passes them unread",
    });
  }
}
