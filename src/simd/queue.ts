// A ring of tasks in shared memory. One thread submits them in order, and any thread may claim the next.

import type { ScannerExports } from "./scanner.js";

export enum Queue {
  Submitted,
  Claimed,
  /** Then two words for each place in the ring: its task's address, and whether that is done. */
  Places,
}

export interface WorkerData {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  queue: Int32Array;
}

export function createQueue(places: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (Queue.Places + 2 * places)));
}

/** Returns the task's ticket. */
export function submit(queue: Int32Array, task: number): number {
  const ticket = Atomics.load(queue, Queue.Submitted);
  Atomics.store(queue, taskWord(queue, ticket), task);
  Atomics.store(queue, doneWord(queue, ticket), 0);
  Atomics.add(queue, Queue.Submitted, 1);
  Atomics.notify(queue, Queue.Submitted, 1);
  return ticket;
}

/** Scans the oldest task that no thread has taken. False if there is none. */
export function scanNext(queue: Int32Array, { scan }: ScannerExports): boolean {
  const ticket = Atomics.load(queue, Queue.Claimed);
  if (ticket === Atomics.load(queue, Queue.Submitted)) return false;
  if (Atomics.compareExchange(queue, Queue.Claimed, ticket, ticket + 1) !== ticket) return true;
  let outcome = -1;
  try {
    scan(Atomics.load(queue, taskWord(queue, ticket)));
    outcome = 1;
  } finally {
    Atomics.store(queue, doneWord(queue, ticket), outcome);
    Atomics.notify(queue, doneWord(queue, ticket));
  }
  return true;
}

export function waitForTask(queue: Int32Array): void {
  Atomics.wait(queue, Queue.Submitted, Atomics.load(queue, Queue.Claimed));
}

export function isDone(queue: Int32Array, ticket: number): boolean {
  return Atomics.load(queue, doneWord(queue, ticket)) !== 0;
}

/** Scans other tasks while it waits, so it finishes even if no worker ever starts. */
export function waitUntilDone(queue: Int32Array, ticket: number, exports: ScannerExports): void {
  while (!isDone(queue, ticket)) {
    if (!scanNext(queue, exports)) Atomics.wait(queue, doneWord(queue, ticket), 0);
  }
  if (Atomics.load(queue, doneWord(queue, ticket)) < 0) throw new Error("a worker thread failed");
}

function taskWord(queue: Int32Array, ticket: number): number {
  return Queue.Places + 2 * (ticket % ((queue.length - Queue.Places) / 2));
}

function doneWord(queue: Int32Array, ticket: number): number {
  return taskWord(queue, ticket) + 1;
}
