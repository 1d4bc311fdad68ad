import { decode } from "../formats/decode.js";
import { formatOfName } from "../formats/detect-format.js";
import { BLOCK_SIZE } from "../limits.js";
import type { Plan } from "./plan.js";
import type { InputInfo, Rounder } from "./rounder.js";
import type { SharedFile, WorkerPool } from "./worker-pool.js";

export interface Input {
  /** How messages name it. */
  source?: string;
  /** Each chunk may be overwritten as soon as the next is asked for. */
  chunks: AsyncIterable<Buffer>;
  size?: number;
  /** The regular file that the chunks are read from, one at a time and none ahead. */
  file?: SharedFile;
}

export interface OpenInput extends Input, InputInfo {
  source: string | undefined;
}

export type Feedable = Pick<Rounder, "begin" | "feed" | "end" | "body">;

/** A worker takes about as long to start as this many bytes take to round. */
const BYTES_WORTH_WORKERS = 2 ** 25;
const RATE_WORTH_WORKERS = 50_000; // bytes per millisecond
/** Writing stays on one thread, which more workers than this would only wait for. */
const MOST_DEFAULT_JOBS = 4;
const STALL_MILLISECONDS = 5;
/** Signal handlers and timers run only when the thread is let go, and reading a file never does that by itself. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

export async function openInput(input: Input, plan: Plan): Promise<OpenInput> {
  const { source } = input;
  const decoded = await decode(input.chunks, source, plan.utf16);
  const file = decoded.gzip || decoded.utf16 ? undefined : input.file;
  return { ...input, ...decoded, source, file, formatOfName: formatOfName(source) };
}

/** Feeds an input through a rounder. `flush` is awaited after each block, which is the backpressure. */
export function pump(input: OpenInput, rounder: Feedable, plan: Plan, flush: () => Promise<void>): Promise<void> {
  return new Pump(input, rounder, plan, flush).run();
}

class Pump {
  /** Undefined until that is decided, and null where more threads would not help. */
  #pool: WorkerPool | null | undefined;
  #bytesRead = 0;
  readonly #started = Date.now();
  #lastPause = this.#started;

  constructor(
    private readonly input: OpenInput,
    private readonly rounder: Feedable,
    private readonly plan: Plan,
    private readonly flush: () => Promise<void>,
  ) {}

  async run(): Promise<void> {
    const chunks = this.input.chunks[Symbol.asyncIterator]();
    this.rounder.begin(this.input);
    try {
      for (let chunk = await this.#next(chunks); chunk; chunk = await this.#next(chunks)) {
        for (let at = 0; at < chunk.length; at += BLOCK_SIZE) {
          (this.#pool ?? this.rounder).feed(chunk.subarray(at, at + BLOCK_SIZE));
          await this.#afterBlock();
        }
        this.#bytesRead += chunk.length;
        if (this.#pool === undefined && this.rounder.body && this.#isWorthWorkers()) await this.#startPool();
      }
      this.#pool?.drain();
      this.rounder.end();
    } finally {
      this.#pool?.close();
      await this.flush();
    }
  }

  /** What has been read is written out before a wait for more, and before a failure to get more. */
  async #next(chunks: AsyncIterator<Buffer, unknown>): Promise<Buffer | undefined> {
    const next = chunks.next().catch((error: unknown) => ({ error }));
    if (this.#pool?.isBusy && (await stalls(next))) {
      this.#pool.drain();
      await this.flush();
    }
    const result = await next;
    if (!("error" in result)) return result.done ? undefined : result.value;
    this.#pool?.drain();
    this.rounder.body?.flushWaiting();
    throw result.error;
  }

  async #afterBlock(): Promise<void> {
    await this.flush();
    if (Date.now() - this.#lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await new Promise(setImmediate);
    this.#lastPause = Date.now();
  }

  #isWorthWorkers(): boolean {
    const isFast = this.#bytesRead >= RATE_WORTH_WORKERS * (Date.now() - this.#started);
    // Threads that were asked for start as soon as there may be a second block.
    const least = this.plan.jobs ? BLOCK_SIZE : BYTES_WORTH_WORKERS;
    return (this.input.size ?? 0) > least || (isFast && this.#bytesRead > least);
  }

  async #startPool(): Promise<void> {
    this.#pool = null;
    const { body } = this.rounder;
    const jobs = this.plan.jobs ?? Math.min((await import("node:os")).availableParallelism(), MOST_DEFAULT_JOBS);
    if (jobs === 1 || !body?.fast?.isStateless) return;
    const { WorkerPool } = await import("./worker-pool.js");
    this.#pool = new WorkerPool(body, body.fast, jobs, this.input.file);
    if (this.input.file) await this.#readWithPool(this.#pool);
  }

  async #readWithPool(pool: WorkerPool): Promise<void> {
    while (!pool.hasReadAll) {
      pool.feed();
      await this.#afterBlock();
    }
    pool.drain();
    pool.close();
    this.#pool = null;
  }
}

function stalls(next: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, STALL_MILLISECONDS, true);
    void next.then(() => {
      clearTimeout(timer);
      resolve(false);
    });
  });
}
