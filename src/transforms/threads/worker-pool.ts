// Each thread reads a block of whole lines, scans it and writes it, taking turns to read and to write.
// Bytes that stay on one core go twice as fast as bytes that are passed between two.
//
// A block is scanned on the guess that it starts a record. Where the guess is wrong, or the scan stops
// short, the main thread takes the block in its turn. So all state stays in one place, and the output
// and the first error are those of a single thread.

import { Worker } from "node:worker_threads";
import { workerSource } from "#generated";
import type { Slot } from "../../simd/slot.js";
import type { BodyRounder } from "../body-rounder.js";
import type { FastForm } from "../fast/fast-form.js";
import { type BlockReader, openBlockReader } from "./block-reader.js";
import { Board, Word } from "./board.js";
import { Lane, type LaneSetup } from "./lane.js";
import type { WorkerData } from "./worker.js";

export interface PoolSetup extends Pick<WorkerData, "input" | "output"> {
  /** Counts this thread. */
  jobs: number;
  body: BodyRounder;
  fast: FastForm;
  /** Told how much more of the input is done. It must flush the output. */
  afterBlock(length: number): Promise<void>;
}

/** A longer unfinished line stays in its block, for the main thread. */
const LONGEST_CARRY = 2 ** 18;
/** A worker runs a few lines of JavaScript, and V8 aborts the process if it cannot reserve the room asked for. */
const WORKER_OPTIONS = { eval: true, execArgv: [], stdout: true, stderr: true, resourceLimits: { codeRangeSizeMb: 8 } };

/** Rounds the input until it ends or stalls, and leaves any rest to the caller. Returns a failed read's errno, or 0. */
export async function roundWithWorkers(setup: PoolSetup): Promise<number> {
  const reader = await openBlockReader(setup.input);
  return new WorkerPool(setup, reader).run().finally(reader.close);
}

class WorkerPool {
  readonly #board = new Board();
  readonly #slots: Slot[];
  readonly #lane: Lane;
  readonly #workers: Worker[] = [];

  constructor(
    private readonly setup: PoolSetup,
    reader: BlockReader,
  ) {
    const { jobs, fast, input, output } = setup;
    const { module, instance } = fast.scanner;
    const carry = new Uint8Array(new SharedArrayBuffer(LONGEST_CARRY));
    this.#slots = fast.spareSlots(jobs);
    const [own, ...others] = this.#slots.map(({ task }, index) => ({ index, task, output, carry }));
    this.#lane = new Lane(own as LaneSetup, this.#board, instance, reader);
    for (const lane of others)
      this.#startWorker({ ...lane, input, module, memory: instance.memory, words: this.#board.words });
  }

  async run(): Promise<number> {
    const board = this.#board;
    this.setup.fast.beforeWrite = () => board.lockProgram();
    try {
      // A block that is claimed after the end is empty, so once this thread has had one, all are done.
      for (let isLast = false; !isLast; ) {
        isLast = board.get(Word.StopsReading) === 1;
        const block = await this.#lane.read();
        this.#lane.scan();
        while (!board.waitForWriteTurnOrAsker(block)) {
          await this.#takeBlock(board.get(Word.Asker), board.get(Word.Written));
        }
        await this.#takeBlock(0, 0);
      }
      return board.get(Word.ReadErrno);
    } finally {
      // No worker may touch the files or the memory once the caller goes on.
      board.set(Word.StopsReading, 1);
      board.lockProgram();
      this.setup.fast.beforeWrite = () => {};
      await Promise.all(this.#workers.map((worker) => worker.terminate()));
    }
  }

  async #takeBlock(lane: number, written: number): Promise<void> {
    const board = this.#board;
    const { body, afterBlock } = this.setup;
    const slot = this.#slots[lane] as Slot;
    const reached = BigInt(board.get(Word.ReachedLow) >>> 0) | (BigInt(board.get(Word.ReachedHigh) >>> 0) << 32n);
    body.count({ lines: board.set(Word.Lines, 0), records: board.set(Word.Records, 0), reached });

    const scan = body.isBetweenRecords ? slot.read() : undefined;
    if (scan) body.accept({ ...scan, output: scan.output.subarray(written) });
    body.feed(slot.block.subarray(scan?.input.length));
    board.unlockProgram();
    await afterBlock(board.set(Word.Bytes, 0) + slot.block.length);
    board.set(Word.IsClean, Number(body.isBetweenRecords));
    board.passWriteTurn();
  }

  /** A worker that cannot start claims no block, and the others do its share. */
  #startWorker(workerData: WorkerData): void {
    try {
      const worker = new Worker(workerSource, { ...WORKER_OPTIONS, workerData });
      this.#workers.push(worker.on("error", () => {}));
    } catch {
      // The system refuses threads.
    }
  }
}
