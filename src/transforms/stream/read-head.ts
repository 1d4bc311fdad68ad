import { CR, LF } from "../../bytes/ascii.js";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import { UTF8_BOM, withoutBom } from "../../bytes/text-encoding.js";
import { ContentReader } from "../../formats/content-reader.js";
import type { Head, HeadContext, InputHead } from "../../formats/format.js";
import { FORMATS, formatOfLine, formatOfName } from "../../formats/formats.js";
import { type Incremental, Opening } from "../../formats/opening.js";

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
  /** Whether the lines of `--skip` are all that there has been, and too few. */
  isAllSkipped = false;
  readonly #input = new Opening();
  readonly #reading: Incremental<InputHead>;
  #writtenAhead = 0;

  constructor(
    given: Pick<HeadContext, "plan" | "source" | "hasRejects">,
    private readonly output: EarlyOutput,
  ) {
    const { plan, source } = given;
    const context = { ...given, firstLine: (plan.skip ?? 0) + 1, isGuessed: false };
    const { delimiter, names, expectedHeader } = plan.csv;
    const named = plan.format ? FORMATS[plan.format] : formatOfName(source);
    const format = named ?? (!plan.detects || delimiter || names || expectedHeader ? FORMATS.csv : undefined);
    // A format may refuse the options here, before any byte has been read.
    this.#reading = this.#read(format?.readHead(this.#input, context) ?? guessHead(this.#input, context), context);
  }

  /** Undefined while more is needed. */
  feed(chunk: Buffer): InputHead | undefined {
    this.#input.append(chunk);
    return this.#resume();
  }

  /** Undefined for an empty input. */
  end(): InputHead | undefined {
    this.#input.isWholeInput = true;
    return this.#input.length > 0 || this.hasBom ? this.#resume() : undefined;
  }

  #resume(): InputHead | undefined {
    try {
      return this.#reading.next().value;
    } finally {
      // With a head or an error too, or the output before an error would depend on how much had been read at once.
      const unchanged = this.#input.bytes.subarray(this.#writtenAhead, this.#input.unchangedLength);
      if (unchanged.length > 0) this.output.writeAhead(Buffer.from(unchanged));
      this.#writtenAhead += unchanged.length;
    }
  }

  *#read(head: Incremental<Head>, { plan, hasRejects }: HeadContext): Incremental<InputHead> {
    const input = this.#input;
    const mayBeBom = (): boolean =>
      input.length < UTF8_BOM.length && input.bytes.equals(UTF8_BOM.subarray(0, input.length));
    while (mayBeBom() && !input.isWholeInput) yield;
    this.hasBom = withoutBom(input.bytes).length < input.length;
    if (this.hasBom) input.drop(UTF8_BOM.length);
    const skipped = yield* this.#skipLines(plan.skip ?? 0, hasRejects ? new PendingBytes() : undefined);
    return { ...(yield* head), hasBom: this.hasBom, skipped };
  }

  /** Returns the lines, if there is somewhere to keep them and they are short enough. */
  *#skipLines(count: number, keeper: PendingBytes | undefined): Incremental<Buffer | undefined> {
    let kept = keeper;
    let left = count;
    while (true) {
      const { bytes, isWholeInput } = this.#input;
      // A CR at the very end waits for a possible LF.
      const end = bytes.length - (bytes.at(-1) === CR && !isWholeInput ? 1 : 0);
      let at = 0;
      for (; at < end && left > 0; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) left--;
      if (at > 0) this.output.skip(Buffer.from(bytes.subarray(0, at)));
      kept?.append(bytes.subarray(0, at));
      if ((kept?.length ?? 0) > LONGEST_KEPT_SKIP) kept = undefined;
      this.#input.drop(at);
      if (at > 0) this.isAllSkipped = left > 0;
      if (left === 0 || isWholeInput) return kept?.bytes;
      yield;
    }
  }
}

/** Judges by the start of the first line that is not blank, since a JSON document may be one endless line. */
function* guessHead(input: Opening, context: HeadContext): Incremental<Head> {
  const { plan, source, firstLine } = context;
  const syntax = { delimiters: [], comment: plan.csv.dialect.comment?.charCodeAt(0) };
  const start = yield* new ContentReader(input, syntax, SNIFFED_LENGTH, source, { offset: 0, line: firstLine }).peek();
  const format = start === undefined ? FORMATS.csv : formatOfLine(start);
  return yield* format.readHead(input, { ...context, isGuessed: true });
}
