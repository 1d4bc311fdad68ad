import { decode } from "../io/decode.js";
import { ioFailure } from "../io/failures.js";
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
  direct?: { descriptor: number; onRead(length: number): void };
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
export async function feedInput(
  input: OpenInput,
  pipeline: Pipeline,
  plan: Plan,
  flush: () => Promise<void>,
): Promise<void> {
  /** Since the start, or since workers last gave up on a slow pipe. Only the first stretch has a known size. */
  let stretch = { size: input.size ?? 0, bytes: 0, started: Date.now() };
  let lastPause = Date.now();
  pipeline.begin(input);
  try {
    for await (const chunk of chunks()) {
      for (let at = 0; at < chunk.length; at += BLOCK_SIZE) {
        pipeline.feed(chunk.subarray(at, at + BLOCK_SIZE));
        do await afterBlock();
        while (pipeline.feedBacklog());
      }
      stretch.bytes += chunk.length;
      if (!pipeline.isSampling && isWorthWorkers()) await tryWorkers();
    }
    pipeline.end();
  } finally {
    await flush();
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* input.chunks;
    } catch (error) {
      breakOff(error);
    }
  }

  /** If reading fails, the whole records that have been read are written first. */
  function breakOff(error: unknown): never {
    pipeline.body?.flushWaiting();
    throw error;
  }

  async function afterBlock(): Promise<void> {
    await flush();
    if (Date.now() - lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await new Promise(setImmediate);
    lastPause = Date.now();
  }

  function isWorthWorkers(): boolean {
    const { size, bytes, started } = stretch;
    // Threads that were asked for start as soon as there is a second block.
    if (size > (plan.jobs ? BLOCK_SIZE : BYTES_WORTH_WORKERS)) return true;
    return bytes > STREAM_SAMPLE && bytes > RATE_WORTH_WORKERS * (Date.now() - started);
  }

  async function tryWorkers(): Promise<void> {
    const { direct } = input;
    const { body } = pipeline;
    const output = body?.destination.output.descriptor;
    if (!direct || output === undefined || !body?.fast?.canShare) return;
    const jobs = plan.jobs ?? Math.min((await import("node:os")).availableParallelism(), MOST_DEFAULT_JOBS);
    if (jobs > 1) {
      const { roundWithWorkers } = await import("./threads/worker-pool.js");
      const setup = { jobs, body, fast: body.fast, input: direct.descriptor, output };
      const errno = await roundWithWorkers({ ...setup, onRead: direct.onRead, afterBlock });
      if (errno !== 0) breakOff(ioFailure("read", input.source as string, { errno }));
    }
    stretch = { size: 0, bytes: 0, started: Date.now() };
  }
}
