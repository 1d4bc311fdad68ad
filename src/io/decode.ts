import { LF } from "../bytes/ascii.js";
import { detectUtf16, type Utf16, utf16ToUtf8 } from "../bytes/utf16.js";
import { RoundxError } from "../errors.js";
import { type Compression, compressionOfStart, LONGEST_MAGIC } from "./compression/compressions.js";
import { refuseNonText } from "./not-text.js";

/** What has to be undone to get ASCII-compatible text. */
export interface Wrapping {
  compression: Compression | undefined;
  utf16: Utf16 | undefined;
}

export interface Decoded extends Wrapping {
  chunks: AsyncIterable<Buffer>;
}

export interface DecodeOptions {
  source: string | undefined;
  mayRunPrograms: boolean;
  /** Whether a flag, such as `--format`, says that the input is text. */
  isText: boolean;
  utf16: Utf16 | undefined;
  /** The most threads to decompress with. */
  jobs?: number;
}

export async function decode(input: AsyncIterable<Buffer>, options: DecodeOptions): Promise<Decoded> {
  const { source, isText, mayRunPrograms } = options;
  let { start, chunks } = await peek(input);
  const compression = compressionOfStart(start);
  if (compression) {
    const { name, runsProgram } = compression;
    if (runsProgram && !mayRunPrograms) throw stillCompressed(name, "which only the command reads", source);
    ({ start, chunks } = await peek(await compression.decompress(chunks, source, options.jobs)));
    if (compressionOfStart(start)) throw stillCompressed(name, "and what it holds is compressed again", source);
  }
  const utf16 = detectUtf16(start) ?? options.utf16;
  chunks = refuseNonText(chunks, { source, isText, isUtf16: utf16 !== undefined });
  return { chunks: utf16 ? utf16ToUtf8(chunks, utf16, source) : chunks, compression, utf16 };
}

function stillCompressed(name: string, clause: string, source: string | undefined): RoundxError {
  return new RoundxError("bad-input", `the input is ${name}-compressed, ${clause}`, {
    source,
    hint: `decompress it first: ${name} -dc FILE | roundx …`,
  });
}

/** Looks at the first bytes, but not past the first line: a live stream may have no more to give yet. */
async function peek(input: AsyncIterable<Buffer>): Promise<{ start: Buffer; chunks: AsyncIterable<Buffer> }> {
  const iterator = input[Symbol.asyncIterator]();
  let taken = Buffer.alloc(0);
  while (taken.length < LONGEST_MAGIC && !taken.includes(LF, 1)) {
    const { done, value } = await iterator.next();
    if (done) break;
    taken = Buffer.concat([taken, value]);
  }
  async function* replay(): AsyncGenerator<Buffer> {
    yield taken;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  const start = taken.subarray(0, LONGEST_MAGIC);
  return { start: start.subarray(0, start.indexOf(LF, 1) + 1 || undefined), chunks: replay() };
}
