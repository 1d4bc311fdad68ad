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

/** Signal handlers and timers run only when the thread is let go, and reading a file never does that by itself. */
const BLOCKS_BETWEEN_PAUSES = 32;

/** Fails early, before any output, if the file is not there. */
export function findInput(path: string): InputFile {
  const source = path === STDIN ? "stdin" : path;
  const stats = attempt("read", source, () => (path === STDIN ? fstatSync(0) : statSync(path)));
  if (stats.isDirectory()) throw new RoundxError("io", "cannot read: it is a directory", { source });
  return { path, source, stats };
}

/** Each chunk is overwritten as soon as the next is asked for. */
export async function* readChunks({ path, source, stats }: InputFile): AsyncGenerator<Buffer> {
  try {
    if (stats.isFile()) {
      yield* readFile(path === STDIN ? 0 : openSync(path, "r"));
    } else if (stats.isFIFO() || stats.isSocket()) {
      const { readPipe } = await import("./pipe-input.js");
      yield* readPipe(path === STDIN || path === "/dev/stdin" ? 0 : await promisify(open)(path, "r"));
    } else {
      yield* path === STDIN ? process.stdin : createReadStream(path);
    }
  } catch (error) {
    throw ioFailure("read", source, error);
  }
}

async function* readFile(descriptor: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(BLOCK_SIZE);
  try {
    for (let blocks = 1; ; blocks++) {
      const length = readSync(descriptor, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
      if (blocks % BLOCKS_BETWEEN_PAUSES === 0) await new Promise(setImmediate);
    }
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
