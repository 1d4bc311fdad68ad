import { closeSync, createReadStream, fstatSync, open, openSync, readSync, type Stats, statSync } from "node:fs";
import { promisify } from "node:util";
import { RoundxError } from "../errors.js";
import { BLOCK_SIZE } from "../limits.js";
import { attempt, ioFailure } from "./failures.js";

export const STDIN = "-";

export interface InputFile {
  path: string;
  /** How messages name it. */
  source: string;
  stats: Stats;
}

/** Fails early, before any output, if the file is not there. */
export function findInput(path: string): InputFile {
  const source = path === STDIN ? "stdin" : path;
  const stats = attempt("read", source, () => (path === STDIN ? fstatSync(0) : statSync(path)));
  if (stats.isDirectory()) throw new RoundxError("io", "cannot read: it is a directory", { source });
  return { path, source, stats };
}

/** Each chunk is overwritten as soon as the next is asked for. Only a regular file gives its descriptor. */
export function openChunks(file: InputFile): { chunks: AsyncGenerator<Buffer>; descriptor?: number } {
  const { path, source, stats } = file;
  if (!stats.isFile()) return { chunks: readStream(file) };
  const descriptor = path === STDIN ? 0 : attempt("read", source, () => openSync(path, "r"));
  return { chunks: readFile(descriptor, source), descriptor };
}

async function* readFile(descriptor: number, source: string): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(BLOCK_SIZE);
  const read = (): number => attempt("read", source, () => readSync(descriptor, buffer));
  try {
    for (let length = read(); length > 0; length = read()) yield buffer.subarray(0, length);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

async function* readStream({ path, source, stats }: InputFile): AsyncGenerator<Buffer> {
  try {
    if (stats.isFIFO() || stats.isSocket()) {
      const { readPipe } = await import("./pipe-input.js");
      yield* readPipe(path === STDIN || path === "/dev/stdin" ? 0 : await promisify(open)(path, "r"));
    } else {
      yield* path === STDIN ? process.stdin : createReadStream(path);
    }
  } catch (error) {
    throw ioFailure("read", source, error);
  }
}
