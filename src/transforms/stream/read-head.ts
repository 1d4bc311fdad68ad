import { CR, LF } from "../../bytes/ascii.js";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import { UTF8_BOM, withoutBom } from "../../bytes/text-encoding.js";
import { ContentReader } from "../../formats/content-reader.js";
import type { Format, Head, HeadContext, HeadReader, InputHead } from "../../formats/format.js";
import { FORMATS, formatOfLine, formatOfName } from "../../formats/formats.js";

/** Where the bytes go that pass before the head is known. */
export interface EarlyOutput {
  /** Lines under `--skip`, which are no part of the head. */
  skip(bytes: Buffer): void;
  /** The next bytes of the head and body, which no reading of them would change. */
  writeAhead(bytes: Buffer): void;
}

const SNIFFED_LENGTH = 4096;
const LONGEST_KEPT_SKIP = 2 ** 16;

/** Gathers an input's first bytes until its format is known, and that format has found its head. */
export class HeadCollector {
  hasBom = false;
  readonly #firstLine: number;
  readonly #pending = new PendingBytes();
  readonly #lines: ContentReader;
  #reader: HeadReader | undefined;
  #isPastBom = false;
  #hasSkipped = false;
  #skipped: PendingBytes | undefined;
  #linesToSkip: number;
  #writtenAhead = 0;

  constructor(
    private readonly context: Pick<HeadContext, "plan" | "source" | "hasRejects">,
    private readonly output: EarlyOutput,
  ) {
    const { plan, source } = context;
    const { delimiter, names, dialect } = plan.csv;
    this.#linesToSkip = plan.skip ?? 0;
    this.#skipped = context.hasRejects ? new PendingBytes() : undefined;
    this.#firstLine = this.#linesToSkip + 1;
    const format = plan.format ? FORMATS[plan.format] : formatOfName(source);
    this.#reader = this.#createReader(format ?? (delimiter || names ? FORMATS.csv : undefined), false);
    const syntax = { delimiters: [], comment: dialect.comment?.charCodeAt(0) };
    this.#lines = new ContentReader(syntax, SNIFFED_LENGTH, source, { offset: 0, line: this.#firstLine });
  }

  /** Undefined while more is needed. */
  feed(chunk: Buffer): InputHead | undefined {
    this.#pending.append(chunk);
    const { bytes } = this.#pending;
    const mayBeBom = bytes.length < UTF8_BOM.length && bytes.equals(UTF8_BOM.subarray(0, bytes.length));
    return mayBeBom && !this.#isPastBom ? undefined : this.#read(false);
  }

  /** Whether the lines of `--skip` are all that there has been, and too few. */
  get isAllSkipped(): boolean {
    return this.#linesToSkip > 0 && this.#hasSkipped;
  }

  /** Undefined for an empty input. */
  end(): InputHead | undefined {
    return this.#pending.length > 0 || this.hasBom ? this.#read(true) : undefined;
  }

  #read(atEndOfInput: boolean): InputHead | undefined {
    if (!this.#isPastBom) this.#dropBom();
    if (this.#linesToSkip > 0) this.#skipLines(atEndOfInput);
    if (this.#linesToSkip > 0 && !atEndOfInput) return undefined;
    const { bytes } = this.#pending;
    this.#reader ??= this.#createReader(this.#sniffFormat(bytes, atEndOfInput), true);
    let head: Head | undefined;
    try {
      head = this.#reader?.read(bytes, atEndOfInput);
    } finally {
      // With a head or an error too, or the output before an error would depend on how much had been read at once.
      this.#writeAhead(bytes);
    }
    return head && { ...head, hasBom: this.hasBom, skipped: this.#skipped?.bytes };
  }

  #writeAhead(bytes: Buffer): void {
    const unchanged = this.#reader?.unchangedLength ?? 0;
    if (unchanged > this.#writtenAhead)
      this.output.writeAhead(Buffer.from(bytes.subarray(this.#writtenAhead, unchanged)));
    this.#writtenAhead = unchanged;
  }

  #dropBom(): void {
    this.#isPastBom = true;
    this.hasBom = withoutBom(this.#pending.bytes).length < this.#pending.length;
    if (this.hasBom) this.#pending.drop(UTF8_BOM.length);
  }

  /** A CR at the very end waits for a possible LF. */
  #skipLines(atEndOfInput: boolean): void {
    const { bytes } = this.#pending;
    const end = bytes.length - (bytes.at(-1) === CR && !atEndOfInput ? 1 : 0);
    let at = 0;
    for (; at < end && this.#linesToSkip > 0; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.#linesToSkip--;
    }
    if (at > 0) this.output.skip(Buffer.from(bytes.subarray(0, at)));
    this.#skipped?.append(bytes.subarray(0, at));
    if ((this.#skipped?.length ?? 0) > LONGEST_KEPT_SKIP) this.#skipped = undefined;
    this.#hasSkipped ||= at > 0;
    this.#pending.drop(at);
  }

  #createReader(format: Format | undefined, isGuessed: boolean): HeadReader | undefined {
    return format?.createHeadReader({ ...this.context, firstLine: this.#firstLine, isGuessed });
  }

  /** Judges by the start of the first line that is not blank, since a JSON document may be one endless line. */
  #sniffFormat(bytes: Buffer, atEndOfInput: boolean): Format | undefined {
    const start = this.#lines.peek(bytes, atEndOfInput);
    if (start !== undefined) return formatOfLine(start);
    return atEndOfInput ? FORMATS.csv : undefined;
  }
}
