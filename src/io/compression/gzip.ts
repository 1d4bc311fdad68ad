// Compresses blocks side by side on Node's thread pool. They are cut at fixed offsets, so the bytes do not depend
// on how the text arrives. They make up one gzip member, since many readers stop after the first: each block is
// primed with the text before it, and padded to a whole byte so that the next can follow.

import { promisify } from "node:util";
import type * as Zlib from "node:zlib";
import { PendingBytes } from "../../bytes/pending-bytes.js";
import type { Compressor, Sink } from "../sink.js";

const BLOCK_SIZE = 2 ** 19;
const SMALL_TEXT = 2 ** 14;
/** How far back deflate can refer. */
const WINDOW_SIZE = 2 ** 15;
/** Node's pool has four threads. */
const MOST_JOBS = 4;
/** Deflate, with no name and no time, from Unix. */
const HEADER = Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);
const TRAILER_SIZE = 8;

export async function openGzip(sink: Sink, jobs = MOST_JOBS): Promise<Compressor> {
  const zlib = await import("node:zlib");
  const full: Buffer[] = [];
  const running: Promise<Buffer>[] = [];
  // Buffers are no larger than the text needs: megabytes for each file of a tree would keep the collector busy.
  const first = new PendingBytes();
  let filling: Buffer | undefined;
  let length = 0;
  let trailer: Trailer | undefined;
  let window: Buffer | undefined;

  function write(bytes: Buffer): void {
    if (!filling && first.length + bytes.length < SMALL_TEXT) return void first.append(bytes);
    if (!filling) {
      filling = Buffer.allocUnsafeSlow(BLOCK_SIZE);
      length = first.bytes.copy(filling);
    }
    for (let at = 0; at < bytes.length; ) {
      const copied = bytes.copy(filling, length, at);
      at += copied;
      length += copied;
      if (length < BLOCK_SIZE) return;
      full.push(filling);
      filling = Buffer.allocUnsafeSlow(BLOCK_SIZE);
      length = 0;
    }
  }

  async function flush(): Promise<void> {
    for (const block of full.splice(0)) await start(block, zlib.constants.Z_SYNC_FLUSH);
  }

  async function end(): Promise<void> {
    await flush();
    await start(filling?.subarray(0, length) ?? first.bytes, zlib.constants.Z_FINISH);
    await passOnUntil(0);
    sink.write(await (trailer as Trailer).finish());
  }

  async function start(block: Buffer, finishFlush: number): Promise<void> {
    await passOnUntil(Math.min(jobs, MOST_JOBS) - 1);
    const chunkSize = filling ? BLOCK_SIZE : SMALL_TEXT;
    trailer ??= new Trailer(zlib, 2 * chunkSize);
    running.push(promisify(zlib.deflateRaw)(block, { finishFlush, dictionary: window, chunkSize }));
    window = block.subarray(-WINDOW_SIZE);
    await trailer.add(block);
  }

  async function passOnUntil(leftRunning: number): Promise<void> {
    for (const packing of running.splice(0, running.length - leftRunning)) {
      sink.write(await packing);
      await sink.flush();
    }
  }

  sink.write(HEADER);
  return { write, flush, end };
}

/** The checksum and length of the text. Early Node 20 has no `crc32`, so they come from a gzip that only stores. */
class Trailer {
  readonly #gzip: Zlib.Gzip;
  #tail: Buffer = Buffer.alloc(0);

  constructor(zlib: typeof Zlib, chunkSize: number) {
    this.#gzip = zlib.createGzip({ level: 0, chunkSize }).on("data", (chunk: Buffer) => {
      this.#tail = Buffer.concat([this.#tail, chunk.subarray(-TRAILER_SIZE)]).subarray(-TRAILER_SIZE);
    });
  }

  add(block: Buffer): Promise<unknown> {
    return new Promise((done) => this.#gzip.write(block, done));
  }

  async finish(): Promise<Buffer> {
    await new Promise((done) => this.#gzip.once("end", done).end());
    return this.#tail;
  }
}
