// A ring of tasks in shared memory. One thread submits them in order, and any thread may claim the next.

import { readSync } from "node:fs";
import { type Instance, scanBlock } from "./instance.js";

enum Queue {
  Submitted,
  Claimed,
  /** The file that each task reads its own block from, or `NO_FILE` where blocks come ready. */
  File,
  BlocksRead,
  /** Then two words for each place in the ring: its task's address, and its state. */
  Places,
}

enum State {
  Pending,
  Done,
  Failed,
}

const NO_FILE = -1;

export interface WorkerData {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  queue: Int32Array;
}

export function createQueue(places: number, file: number = NO_FILE): Int32Array {
  const queue = new Int32Array(new SharedArrayBuffer(4 * (Queue.Places + 2 * places)));
  queue[Queue.File] = file;
  return queue;
}

/** Returns the task's ticket. */
export function submit(queue: Int32Array, task: number): number {
  const ticket = Atomics.load(queue, Queue.Submitted);
  Atomics.store(queue, taskWord(queue, ticket), task);
  Atomics.store(queue, stateWord(queue, ticket), State.Pending);
  announce(queue, Queue.Submitted, ticket + 1);
  return ticket;
}

/** Scans the oldest task that no thread has taken. False if there is none. */
export function scanNext(queue: Int32Array, instance: Instance): boolean {
  const ticket = Atomics.load(queue, Queue.Claimed);
  if (ticket === Atomics.load(queue, Queue.Submitted)) return false;
  if (Atomics.compareExchange(queue, Queue.Claimed, ticket, ticket + 1) !== ticket) return true;
  const read = queue[Queue.File] === NO_FILE ? undefined : (room: Buffer) => readInTurn(queue, ticket, room);
  let state = State.Failed;
  try {
    scanBlock(instance, Atomics.load(queue, taskWord(queue, ticket)), read);
    state = State.Done;
  } finally {
    announce(queue, stateWord(queue, ticket), state);
  }
  return true;
}

export function waitForTask(queue: Int32Array): void {
  Atomics.wait(queue, Queue.Submitted, Atomics.load(queue, Queue.Claimed));
}

export function isDone(queue: Int32Array, ticket: number): boolean {
  return Atomics.load(queue, stateWord(queue, ticket)) !== State.Pending;
}

/** Scans other tasks while it waits, so it finishes even if no worker ever starts. */
export function waitUntilDone(queue: Int32Array, ticket: number, instance: Instance): void {
  while (!isDone(queue, ticket)) {
    if (!scanNext(queue, instance)) Atomics.wait(queue, stateWord(queue, ticket), State.Pending);
  }
  if (Atomics.load(queue, stateWord(queue, ticket)) === State.Failed) throw new Error("a worker thread failed");
}

/** A failure looks like the end. The main thread then reads on by itself, and reports it if it lasts. */
function readInTurn(queue: Int32Array, ticket: number, room: Buffer): number {
  for (
    let turn = Atomics.load(queue, Queue.BlocksRead);
    turn !== ticket;
    turn = Atomics.load(queue, Queue.BlocksRead)
  ) {
    Atomics.wait(queue, Queue.BlocksRead, turn);
  }
  try {
    return readSync(Atomics.load(queue, Queue.File), room);
  } catch {
    return 0;
  } finally {
    announce(queue, Queue.BlocksRead, ticket + 1);
  }
}

function announce(queue: Int32Array, word: number, value: number): void {
  Atomics.store(queue, word, value);
  Atomics.notify(queue, word);
}

function taskWord(queue: Int32Array, ticket: number): number {
  return Queue.Places + 2 * (ticket % ((queue.length - Queue.Places) / 2));
}

function stateWord(queue: Int32Array, ticket: number): number {
  return taskWord(queue, ticket) + 1;
}
