import { decode } from "../formats/decode.js";
import { formatOfName } from "../formats/detect-format.js";
import { BLOCK_SIZE } from "../limits.js";
import type { Plan } from "./plan.js";
import type { InputInfo, Rounder } from "./rounder.js";
import type { WorkerPool } from "./worker-pool.js";

export interface Input {
  /** How messages name it. */
  source?: string;
  /** Each chunk may be overwritten as soon as the next is asked for. */
  chunks: AsyncIterable<Buffer>;
  size?: number;
}

export interface OpenInput extends Input, InputInfo {
  source: string | undefined;
}

export type Feedable = Pick<Rounder, "begin" | "feed" | "end" | "body">;

/** A worker takes about as long to start as this many bytes take to round. */
const BYTES_WORTH_WORKERS = 2 ** 24;
const RATE_WORTH_WORKERS = 50_000; // bytes per millisecond
/** Reading and writing stay on one thread, which more workers than this would only wait for. */
const MOST_DEFAULT_JOBS = 4;
const STALL_MILLISECONDS = 5;

export async function openInput(input: Input, plan: Plan): Promise<OpenInput> {
  const { source } = input;
  return { ...input, source, formatOfName: formatOfName(source), ...(await decode(input.chunks, source, plan.utf16)) };
}

/** Feeds an input through a rounder. `flush` is awaited after each block, which is the backpressure. */
export async function pump(input: OpenInput, rounder: Feedable, plan: Plan, flush: () => Promise<void>): Promise<void> {
  const blocks = toBlocks(input.chunks);
  const started = Date.now();
  let bytesRead = 0;
  let pool: WorkerPool | null | undefined;
  const drain = (): Promise<void> => {
    pool?.drain();
    return flush();
  };

  rounder.begin(input);
  try {
    while (true) {
      const next = blocks.next().catch((error: unknown) => ({ error }));
      if (pool?.isBusy && (await stalls(next))) await drain();
      const result = await next;
      if ("error" in result) {
        pool?.drain();
        rounder.body?.flushWaiting();
        throw result.error;
      }
      if (result.done) break;
      (pool ?? rounder).feed(result.value);
      await flush();

      bytesRead += result.value.length;
      const isFastStream = bytesRead >= BYTES_WORTH_WORKERS && bytesRead >= RATE_WORTH_WORKERS * (Date.now() - started);
      const isLargeFile = (input.size ?? 0) >= BYTES_WORTH_WORKERS && bytesRead >= BLOCK_SIZE;
      if (pool === undefined && rounder.body && (isFastStream || isLargeFile)) pool = await startPool(rounder, plan);
    }
    pool?.drain();
    rounder.end();
  } finally {
    pool?.close();
    await flush();
  }
}

/** Null where more threads would not help. */
async function startPool({ body }: Feedable, plan: Plan): Promise<WorkerPool | null> {
  const jobs = plan.jobs ?? Math.min((await import("node:os")).availableParallelism(), MOST_DEFAULT_JOBS);
  if (jobs === 1 || !body?.fast?.isStateless) return null;
  const { WorkerPool } = await import("./worker-pool.js");
  return new WorkerPool(body, body.fast, jobs);
}

async function* toBlocks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += BLOCK_SIZE) yield chunk.subarray(at, at + BLOCK_SIZE);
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
