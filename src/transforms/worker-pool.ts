// Workers run the fast form and nothing else. Each block is scanned on the guess that its first line
// end also ends a record. The guess is checked when the block's turn comes, on the main thread, which
// also does the seams between blocks and whatever a scan left undone. So all state stays in one
// place, and the output and the first error are those of a single thread.

import { Worker } from "node:worker_threads";
import { workerSource } from "#generated";
import { endOfFirstLine, lengthOfWholeLines } from "../formats/record-cutter.js";
import { createQueue, isDone, submit, type WorkerData, waitUntilDone } from "../simd/queue.js";
import type { Slot } from "../simd/slot.js";
import type { BodyRounder } from "./body-rounder.js";
import type { FastForm } from "./fast/fast-form.js";

const BLOCKS_FOR_EACH_JOB = 3;

export class WorkerPool {
  readonly #queue: Int32Array;
  readonly #workers: Worker[] = [];
  readonly #free: Slot[];
  readonly #inFlight: { slot: Slot; ticket: number; start: number }[] = [];

  /** `jobs` counts this thread, which scans too whenever it would otherwise wait. */
  constructor(
    private readonly body: BodyRounder,
    private readonly fast: FastForm,
    jobs: number,
  ) {
    this.#free = fast.spareSlots(jobs * BLOCKS_FOR_EACH_JOB);
    this.#queue = createQueue(this.#free.length);
    fast.beforeWrite = () => this.#waitForScans();
    const workerData: WorkerData = { module: fast.scanner.module, memory: fast.scanner.memory, queue: this.#queue };
    try {
      while (this.#workers.length < jobs - 1) {
        // A worker that fails to start claims no task. One that fails in a task reports it through the queue.
        this.#workers.push(
          new Worker(workerSource, { eval: true, workerData, execArgv: [], stdout: true, stderr: true }).on(
            "error",
            () => {},
          ),
        );
      }
    } catch {
      // Where threads are refused, this one does all the work.
    }
  }

  get isBusy(): boolean {
    return this.#inFlight.length > 0;
  }

  feed(block: Buffer): void {
    if (this.#free.length === 0) this.#finishOldest();
    const slot = this.#free.pop() as Slot;
    const start = endOfFirstLine(block);
    slot.load(block);
    slot.aim(start, lengthOfWholeLines(block));
    this.#inFlight.push({ slot, start, ticket: submit(this.#queue, slot.task) });
    while (this.#inFlight[0] && isDone(this.#queue, this.#inFlight[0].ticket)) this.#finishOldest();
  }

  drain(): void {
    while (this.isBusy) this.#finishOldest();
  }

  close(): void {
    this.#waitForScans();
    this.fast.beforeWrite = () => {};
    for (const worker of this.#workers) void worker.terminate();
  }

  #finishOldest(): void {
    const oldest = this.#inFlight.shift();
    if (!oldest) return;
    const { slot, ticket, start } = oldest;
    waitUntilDone(this.#queue, ticket, this.fast.scanner.exports);
    this.body.feed(slot.block.subarray(0, start));
    const scan = this.body.isBetweenRecords ? slot.read() : undefined;
    if (scan) this.body.accept(scan);
    this.body.feed(slot.block.subarray(start + (scan?.input.length ?? 0)));
    this.#free.push(slot);
  }

  #waitForScans(): void {
    for (const { ticket } of this.#inFlight) waitUntilDone(this.#queue, ticket, this.fast.scanner.exports);
  }
}
