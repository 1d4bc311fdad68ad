// Each thread reads a block of whole lines, scans it and writes it, taking turns to read and to write.
// Bytes that stay on one core go twice as fast as bytes that are passed between two.
//
// A block is scanned on the guess that it starts a record. Where the guess is wrong, or the scan stops
// short, the main thread takes the block in its turn. So all state stays in one place, and the output
// and the first error are those of a single thread.

import { Worker } from "node:worker_threads";
import { workerSource } from "#generated";
import type { BlockReader } from "../../io/block-reader.js";
import type { FastForm } from "../../simd/fast-form.js";
import type { Block } from "../../simd/host/memory/block.js";
import type { Body } from "../records/body.js";
import { BlockWorker, openBlockReader, type WorkerSetup } from "./block-worker.js";
import { Shared, Turns } from "./turns.js";
import type { WorkerData } from "./worker.js";

export interface PoolSetup extends Pick<WorkerData, "input" | "output"> {
  /** Counts this thread. */
  jobs: number;
  body: Body;
  fast: FastForm;
  /** Told how much more of the input is done. */
  onRead(length: number): void;
  /** It must flush the output. */
  afterBlock(): Promise<void>;
}

/** A longer unfinished line stays in its block, for the main thread. */
const LONGEST_CARRY = 2 ** 18;
/** `onRead` moves the progress bar, and `afterBlock` lets signal handlers run. */
const BYTES_BETWEEN_REPORTS = 2 ** 24;
/** A worker runs a few lines of JavaScript, and V8 aborts the process if it cannot reserve the room asked for. */
const WORKER_OPTIONS = { eval: true, execArgv: [], stdout: true, stderr: true, resourceLimits: { codeRangeSizeMb: 8 } };

/** Rounds the input until it ends or stalls, and leaves any rest to the caller. Returns a failed read's errno, or 0. */
export async function roundWithWorkers(setup: PoolSetup): Promise<number> {
  const reader = await openBlockReader(setup.input);
  return new WorkerPool(setup, reader).run().finally(reader.close);
}

class WorkerPool {
  readonly #turns = new Turns();
  readonly #blocks: Block[];
  readonly #worker: BlockWorker;
  readonly #threads: Worker[] = [];

  constructor(
    private readonly setup: PoolSetup,
    reader: BlockReader,
  ) {
    const { jobs, fast, input, output } = setup;
    const { module, instance } = fast.heap;
    const carry = new Uint8Array(new SharedArrayBuffer(LONGEST_CARRY));
    this.#blocks = fast.spareBlocks(jobs);
    const [own, ...others] = this.#blocks.map(({ task }, index) => ({ index, task, output, carry }));
    this.#worker = new BlockWorker(own as WorkerSetup, this.#turns, instance, reader);
    for (const other of others)
      this.#startWorker({ ...other, input, module, memory: instance.memory, words: this.#turns.words });
  }

  async run(): Promise<number> {
    const turns = this.#turns;
    this.setup.fast.beforeWrite = () => turns.lockProgram();
    try {
      // A block that is claimed after the end is empty, so once this thread has had one, all are done.
      for (let isLast = false; !isLast; ) {
        isLast = turns.get(Shared.StopsReading) === 1;
        const block = await this.#worker.read();
        this.#scanAhead();
        while (!turns.waitForWriteTurnOrAsker(block)) {
          await this.#takeBlock(turns.get(Shared.Asker), turns.get(Shared.Written));
        }
        const written = isLast || this.#shouldReport ? 0 : this.#worker.tryToFinish();
        if (written !== undefined) await this.#takeBlock(0, written);
      }
      return turns.get(Shared.ReadErrno);
    } finally {
      // No worker may touch the files or the memory once the caller goes on.
      turns.set(Shared.StopsReading, 1);
      turns.lockProgram();
      this.setup.fast.beforeWrite = () => {};
      await Promise.all(this.#threads.map((worker) => worker.terminate()));
    }
  }

  /** Once the workers are under way, this thread finishes most blocks as they do, so that they need not wait for it. */
  get #shouldReport(): boolean {
    const bytes = this.#turns.get(Shared.Bytes);
    return bytes === 0 || bytes > BYTES_BETWEEN_REPORTS;
  }

  /** This thread may change the program as it scans, since it answers the SIMD code's questions. */
  #scanAhead(): void {
    this.setup.fast.isAhead = true;
    this.#worker.scan();
    this.setup.fast.isAhead = false;
    this.#turns.unlockProgram();
  }

  async #takeBlock(worker: number, written: number): Promise<void> {
    const turns = this.#turns;
    const { body, onRead, afterBlock } = this.setup;
    const taken = this.#blocks[worker] as Block;
    body.passLines(turns.set(Shared.Lines, 0));

    const scan = body.isBetweenRecords ? taken.read() : undefined;
    if (scan) body.accept({ ...scan, output: scan.output.subarray(written) });
    body.feed(taken.bytes.subarray(scan?.input.length));
    turns.unlockProgram();
    onRead(turns.set(Shared.Bytes, 0) + taken.bytes.length);
    await afterBlock();
    turns.set(Shared.IsClean, Number(body.isBetweenRecords));
    turns.passWriteTurn();
  }

  /** A worker that cannot start claims no block, and the others do its share. */
  #startWorker(workerData: WorkerData): void {
    try {
      const worker = new Worker(workerSource, { ...WORKER_OPTIONS, workerData });
      this.#threads.push(worker.on("error", () => {}));
    } catch {
      // The system refuses threads.
    }
  }
}
