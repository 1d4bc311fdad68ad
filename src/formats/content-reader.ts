import { CR, LF, SPACE, TAB } from "../bytes/ascii.js";
import type { ByteString } from "../bytes/text-encoding.js";
import { RoundxError } from "../errors.js";
import { DEFAULT_MAX_RECORD_SIZE } from "../limits.js";
import type { Incremental, Opening } from "./opening.js";
import { isBlank, type RawRecord, RecordCutter, type RecordSyntax } from "./record-cutter.js";

/** Steps through the first records of an input, past blank lines and comments. */
export class ContentReader {
  /** Where the next record starts. */
  offset: number;
  readonly #cutter: RecordCutter;

  constructor(
    private readonly input: Opening,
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

  /** Undefined at the end of the input. */
  *next(): Incremental<RawRecord | undefined> {
    const { input } = this;
    while (true) {
      this.#passFiller();
      const cut = (): RawRecord | undefined => this.#cutter.cut(input.bytes.subarray(this.offset), input.isWholeInput);
      let record = cut();
      for (; !record && !input.isWholeInput; record = cut()) yield;
      this.offset += record?.bytes.length ?? 0;
      if (!record || !(record.isComment || isBlank(record))) return record;
    }
  }

  /** The next line that is neither blank nor a comment, or as much of it as a record may have. */
  *peek(): Incremental<ByteString | undefined> {
    const length = this.maxRecordSize + "\r\n".length;
    while (true) {
      this.#passFiller();
      const { bytes, isWholeInput } = this.input;
      const text = bytes.toString("latin1", this.offset, this.offset + length);
      const [line = ""] = text.split(/[\r\n]/, 1);
      const isFiller = /^[ \t]*$/.test(line) || bytes[this.offset] === this.syntax.comment;
      if (text.length === length || (!isFiller && (isWholeInput || line !== text))) return line;
      if (isWholeInput) return undefined;
      yield;
    }
  }

  /** There may be millions of blank lines or comments, and making a record of each would take a hundred times as long. */
  #passFiller(): void {
    const { bytes } = this.input;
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
