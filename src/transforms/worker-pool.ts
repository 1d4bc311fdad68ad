// Workers run the fast form and nothing else. Each block is scanned on the guess that its first line
// end also ends a record. The guess is checked when the block's turn comes, on the main thread, which
// also does the seams between blocks and whatever a scan left undone. So all state stays in one
// place, and the output and the first error are those of a single thread.

import { Worker } from "node:worker_threads";
import { workerSource } from "#generated";
import { endOfFirstLine } from "../formats/lines.js";
import { createQueue, isDone, submit, type WorkerData, waitUntilDone } from "../simd/queue.js";
import type { Slot } from "../simd/slot.js";
import type { BodyRounder } from "./body-rounder.js";
import type { FastForm } from "./fast/fast-form.js";

/** A file that the threads read for themselves, which keeps each block in the cache of the core that scans it. */
export interface SharedFile {
  descriptor: number;
  onRead(length: number): void;
}

const BLOCKS_FOR_EACH_JOB = 3;

export class WorkerPool {
  hasReadAll = false;
  readonly #queue: Int32Array;
  readonly #workers: Worker[] = [];
  readonly #free: Slot[];
  readonly #inFlight: { slot: Slot; ticket: number }[] = [];

  /** `jobs` counts this thread, which scans too whenever it would otherwise wait. */
  constructor(
    private readonly body: BodyRounder,
    private readonly fast: FastForm,
    jobs: number,
    private readonly file: SharedFile | undefined,
  ) {
    this.#free = fast.spareSlots(jobs * BLOCKS_FOR_EACH_JOB);
    this.#queue = createQueue(this.#free.length, file?.descriptor);
    fast.beforeWrite = () => this.#waitForScans();
    const { module, instance } = fast.scanner;
    const workerData: WorkerData = { module, memory: instance.memory, queue: this.#queue };
    const options = { eval: true, workerData, execArgv: [], stdout: true, stderr: true };
    try {
      // A worker that fails to start claims no task. One that fails in a task reports it through the queue.
      while (this.#workers.length < jobs - 1)
        this.#workers.push(new Worker(workerSource, options).on("error", () => {}));
    } catch {
      // Where threads are refused, this one does all the work.
    }
  }

  get isBusy(): boolean {
    return this.#inFlight.length > 0;
  }

  /** With a shared file there is no block to give: the task reads the next one. */
  feed(block?: Buffer): void {
    if (this.#free.length === 0) this.#finishOldest();
    const slot = this.#free.pop() as Slot;
    if (block) slot.load(block);
    this.#inFlight.push({ slot, ticket: submit(this.#queue, slot.task) });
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
    const { slot, ticket } = oldest;
    waitUntilDone(this.#queue, ticket, this.fast.scanner.instance);
    const { block } = slot;
    const start = endOfFirstLine(block);
    this.file?.onRead(block.length);
    this.hasReadAll ||= block.length === 0;
    this.body.feed(block.subarray(0, start));
    const scan = this.body.isBetweenRecords ? slot.read() : undefined;
    if (scan) this.body.accept(scan);
    this.body.feed(block.subarray(start + (scan?.input.length ?? 0)));
    this.#free.push(slot);
  }

  #waitForScans(): void {
    for (const { ticket } of this.#inFlight) waitUntilDone(this.#queue, ticket, this.fast.scanner.instance);
  }
}
