import { decode } from "../io/decode.js";
import { BLOCK_SIZE } from "../limits.js";
import type { Plan } from "../options/plan.js";
import type { InputInfo, Pipeline } from "./stream/pipeline.js";

export interface Input {
  /** How messages name it. */
  source?: string;
  /** Each chunk may be overwritten as soon as the next is asked for. */
  chunks: AsyncIterable<Buffer>;
  size?: number;
  /** Whether the system's programs may decompress it. */
  mayRunPrograms?: boolean;
  /** What the chunks are read from, if threads may read there between two of them. */
  direct?: { descriptor: number; onRead(length: number): void; failureOf(errno: number): Error };
}

export interface OpenInput extends Input, InputInfo {
  source: string | undefined;
}

/** A worker takes about as long to start as this many bytes take to round. */
const BYTES_WORTH_WORKERS = 2 ** 25;
/** A stream has no size, so it is judged by its rate over this many bytes. */
const STREAM_SAMPLE = 2 ** 24;
const RATE_WORTH_WORKERS = 100_000; // bytes per millisecond
/** Threads write one at a time, and more than this would only wait for their turn. */
const MOST_DEFAULT_JOBS = 4;
/** Signal handlers and timers run only when the thread is let go, and reading a file never does that by itself. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

export async function openInput(input: Input, plan: Plan): Promise<OpenInput> {
  const { source, mayRunPrograms = false } = input;
  const isText = [plan.format, plan.csv.delimiter, plan.skip].some((flag) => flag !== undefined);
  const decoded = await decode(input.chunks, { source, mayRunPrograms, isText, utf16: plan.utf16, jobs: plan.jobs });
  const direct = decoded.compression || decoded.utf16 ? undefined : input.direct;
  return { ...input, ...decoded, source, direct };
}

/** Feeds an input through a pipeline. `flush` is awaited after each block, which is the backpressure. */
export function feedInput(input: OpenInput, pipeline: Pipeline, plan: Plan, flush: () => Promise<void>): Promise<void> {
  return new Feeder(input, pipeline, plan, flush).run();
}

class Feeder {
  /** Since the start, or since workers last gave up on a slow pipe. */
  #stretch = { bytes: 0, started: Date.now() };
  #hasTriedWorkers = false;
  #lastPause = Date.now();

  constructor(
    private readonly input: OpenInput,
    private readonly pipeline: Pipeline,
    private readonly plan: Plan,
    private readonly flush: () => Promise<void>,
  ) {}

  async run(): Promise<void> {
    this.pipeline.begin(this.input);
    try {
      for await (const chunk of this.#chunks()) {
        for (let at = 0; at < chunk.length; at += BLOCK_SIZE) {
          this.pipeline.feed(chunk.subarray(at, at + BLOCK_SIZE));
          do await this.#afterBlock();
          while (this.pipeline.feedBacklog());
        }
        this.#stretch.bytes += chunk.length;
        if (this.#isWorthWorkers()) await this.#tryWorkers();
      }
      this.pipeline.end();
    } finally {
      await this.flush();
    }
  }

  async *#chunks(): AsyncGenerator<Buffer> {
    try {
      yield* this.input.chunks;
    } catch (error) {
      this.#breakOff(error);
    }
  }

  /** If reading fails, the whole records that have been read are written first. */
  #breakOff(error: unknown): never {
    this.pipeline.body?.flushWaiting();
    throw error;
  }

  async #afterBlock(): Promise<void> {
    await this.flush();
    if (Date.now() - this.#lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await new Promise(setImmediate);
    this.#lastPause = Date.now();
  }

  #isWorthWorkers(): boolean {
    if (this.pipeline.isSampling) return false;
    const { bytes, started } = this.#stretch;
    const size = this.#hasTriedWorkers ? 0 : (this.input.size ?? 0);
    // Threads that were asked for start as soon as there is a second block.
    if (size > (this.plan.jobs ? BLOCK_SIZE : BYTES_WORTH_WORKERS)) return true;
    return bytes > STREAM_SAMPLE && bytes > RATE_WORTH_WORKERS * (Date.now() - started);
  }

  async #tryWorkers(): Promise<void> {
    const { direct } = this.input;
    const { body } = this.pipeline;
    const output = body?.destination.output.descriptor;
    if (!direct || output === undefined || !body?.fast?.canShare) return;
    const jobs = this.plan.jobs ?? Math.min((await import("node:os")).availableParallelism(), MOST_DEFAULT_JOBS);
    const afterBlock = (length: number): Promise<void> => {
      direct.onRead(length);
      return this.#afterBlock();
    };
    if (jobs > 1) {
      const { roundWithWorkers } = await import("./threads/worker-pool.js");
      const errno = await roundWithWorkers({
        jobs,
        body,
        fast: body.fast,
        input: direct.descriptor,
        output,
        afterBlock,
      });
      if (errno !== 0) this.#breakOff(direct.failureOf(errno));
    }
    this.#hasTriedWorkers = true;
    this.#stretch = { bytes: 0, started: Date.now() };
  }
}
