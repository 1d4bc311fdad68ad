import { closeSync, createReadStream, fstatSync, openSync, type Stats, statSync } from "node:fs";
import { readBuffer } from "../bytes/read-buffer.js";
import { RoundxError } from "../errors.js";
import { BLOCK_SIZE } from "../limits.js";
import { type BlockReader, openFileReader, openPipeReader, type Patience } from "./block-reader.js";
import { attempt, ioFailure, openWhenReady } from "./failures.js";

export const STDIN = "-";

// Inputs are read one after another into one buffer, and little of each is copied to find its header.
// Otherwise every file would leave megabytes for the garbage collector.
const buffer = readBuffer(BLOCK_SIZE);
const FIRST_READ = 2 ** 16;
/** A pipe gives 64 KiB at a time. A fast producer fills a whole block within this wait, and a slow one is not held up. */
const GATHERING: Patience = { milliseconds: 3, from: "first-byte" };
/** Bun and Deno lack two things that Node has: a socket on any pipe, and descriptors that threads share. */
const IS_NODE = !("bun" in process.versions || "deno" in process.versions);

type InputStats = Pick<Stats, "size" | "mode" | "gid" | "nlink" | "dev" | "isFile" | "isFIFO" | "isSocket">;

export interface InputFile {
  path: string;
  /** How messages name it. */
  source: string;
  stats: InputStats;
  /** For a file that was found in a folder: that folder as it was named, and the file's path within it. */
  within?: { folder: string; name: string };
}

/** Fails early, before any output, if the file is not there. */
export function findInput(path: string): InputFile {
  const source = path === STDIN ? "stdin" : path;
  const stats = attempt("read", source, () => (path === STDIN ? fstatSync(0) : statSync(path)));
  if (stats.isDirectory()) throw new RoundxError("io", "cannot read: it is a directory", { source });
  return { path, source, stats: trimStats(stats) };
}

/** With their four dates, `Stats` would take a kilobyte for each file of a tree. */
export function trimStats(stats: Stats): InputStats {
  const { size, mode, gid, nlink, dev } = stats;
  return Object.assign(Object.create(Object.getPrototypeOf(stats)), { size, mode, gid, nlink, dev });
}

export interface Chunks {
  /** Each chunk is overwritten as soon as the next is asked for. */
  chunks: AsyncIterable<Buffer>;
  /** Given where threads can take turns at it. A pipe other than stdin would close with the first of them. */
  descriptor?: number;
}

export async function openChunks({ path, source, stats }: InputFile): Promise<Chunks> {
  if (stats.isFile()) {
    const descriptor = path === STDIN ? 0 : attempt("read", source, () => openSync(path, "r"));
    return { chunks: namingFailures(readFile(descriptor), source), descriptor: IS_NODE ? descriptor : undefined };
  }
  if (isNamedFifoOnMacos(stats)) {
    return { chunks: namingFailures(createReadStream(path, { fd: path === STDIN ? 0 : undefined }), source) };
  }
  if (!IS_NODE || !(stats.isFIFO() || stats.isSocket())) {
    return { chunks: namingFailures(path === STDIN ? process.stdin : createReadStream(path), source) };
  }
  const descriptor = path === STDIN || path === "/dev/stdin" ? 0 : await openWhenReady(path, "r");
  return {
    chunks: namingFailures(readBlocks(await openPipeReader(descriptor, GATHERING), BLOCK_SIZE), source),
    descriptor: descriptor === 0 && process.platform !== "win32" ? descriptor : undefined,
  };
}

/** macOS never tells a socket that a named FIFO has ended. A pipe with no name is on no device. */
function isNamedFifoOnMacos(stats: InputStats): boolean {
  return process.platform === "darwin" && stats.isFIFO() && stats.dev !== 0;
}

async function* readFile(descriptor: number): AsyncGenerator<Buffer> {
  try {
    const { size } = fstatSync(descriptor);
    yield* readBlocks(openFileReader(descriptor), FIRST_READ);
    // What looked like its end may then have been the middle of a number.
    if (fstatSync(descriptor).size < size) throw new Error("it shrank while roundx was reading it");
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

async function* readBlocks(reader: BlockReader, firstSize: number): AsyncGenerator<Buffer> {
  try {
    for (let size = firstSize; ; size = BLOCK_SIZE) {
      const { length, stop } = await reader.fill(buffer.subarray(0, size));
      if (length > 0) yield buffer.subarray(0, length);
      if (stop === "end") return;
      if (stop instanceof Error) throw stop;
    }
  } finally {
    reader.close();
  }
}

async function* namingFailures(chunks: AsyncIterable<Buffer>, source: string): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    throw ioFailure("read", source, error);
  }
}
