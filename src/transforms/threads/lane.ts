import { readSync, writeSync } from "node:fs";
import { lengthOfWholeLines } from "../../formats/lines.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Instance } from "../../simd/instance.js";
import { Task, WORD } from "../../simd/layout.js";
import { type Board, Word } from "./board.js";

export interface LaneSetup {
  index: number;
  /** The address of this thread's task. */
  task: number;
  /** File descriptors. The input never blocks: it is a regular file, or a pipe that says when it is empty. */
  input: number;
  output: number;
  carry: Uint8Array;
}

/** A pipe that gives less than a block in this time is left to the main thread, which can wait for it. */
const PATIENCE_MILLISECONDS = 50;
/** A fast producer refills its pipe sooner than the shortest sleep ends, so the first few tries do not sleep. */
const TRIES_BEFORE_SLEEP = 8;
const SLEEP_MILLISECONDS = 0.02;
const neverWoken = new Int32Array(new SharedArrayBuffer(4));

/** One thread's way through the blocks. */
export class Lane {
  readonly #words: Int32Array;
  readonly #bytes: Buffer;

  constructor(
    private readonly setup: LaneSetup,
    private readonly board: Board,
    private readonly instance: Instance,
  ) {
    this.#words = new Int32Array(instance.memory.buffer, setup.task, (Task.Words * WORD) / 4);
    this.#bytes = Buffer.from(instance.memory.buffer);
  }

  /** Reads the next block, which is empty once the input has ended, and returns its number. */
  read(): number {
    const { board } = this;
    const { carry } = this.setup;
    const block = board.claimBlock();
    const address = this.#get(Task.Block);
    const room = this.#bytes.subarray(address, address + BLOCK_SIZE);
    room.set(carry.subarray(0, board.get(Word.Carried)));
    const length = board.get(Word.StopsReading) ? 0 : this.#fill(room, board.get(Word.Carried));
    const wholeLines = lengthOfWholeLines(room.subarray(0, length));
    const carried = length - wholeLines > carry.length || board.get(Word.StopsReading) ? 0 : length - wholeLines;
    carry.set(room.subarray(length - carried, length));
    board.set(Word.Carried, carried);
    board.passReadTurn();

    this.#set(Task.BlockLength, length - carried);
    this.#set(Task.Input, address);
    this.#set(Task.InputEnd, address + wholeLines);
    return block;
  }

  scan(): void {
    // Should the scan fail, none of the block counts as done, and the main thread meets the same failure.
    for (const word of [Task.Consumed, Task.Produced, Task.Lines, Task.Records]) this.#set(word, 0);
    this.board.whileScanning(() => this.instance.scan(this.setup.task));
  }

  /** Writes the block in its turn, or else waits until the main thread has dealt with it. */
  write(block: number): void {
    const { board } = this;
    board.waitForWriteTurn(block);
    const isComplete = board.get(Word.IsClean) && this.#get(Task.Consumed) === this.#get(Task.BlockLength);
    const written = isComplete ? this.#writeOutput() : 0;
    if (isComplete && written === this.#get(Task.Produced)) {
      this.#count();
      board.passWriteTurn();
    } else {
      board.askMainThread(this.setup.index, written);
    }
  }

  #fill(room: Buffer, start: number): number {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    let length = start;
    let emptyTries = 0;
    while (length < room.length) {
      const count = this.#readOnce(room.subarray(length));
      if (count === 0 || (count === undefined && Date.now() > deadline)) break;
      length += count ?? 0;
      emptyTries = count === undefined ? emptyTries + 1 : 0;
      if (emptyTries > TRIES_BEFORE_SLEEP) Atomics.wait(neverWoken, 0, 0, SLEEP_MILLISECONDS);
    }
    if (length < room.length) this.board.set(Word.StopsReading, 1);
    return length;
  }

  /** Undefined while a pipe is empty. A failure ends the reading, and is kept: a second read may not repeat it. */
  #readOnce(room: Buffer): number | undefined {
    // An empty pipe is an exception, and its stack would cost more than the read.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    try {
      return readSync(this.setup.input, room, 0, room.length, null);
    } catch (error) {
      const { code, errno = -1 } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN" || code === "EINTR") return undefined;
      this.board.set(Word.ReadErrno, errno);
      return 0;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  }

  /** The main thread writes what this could not, and so is the one to report a failure. */
  #writeOutput(): number {
    try {
      return writeSync(this.setup.output, this.#bytes, this.#get(Task.Output), this.#get(Task.Produced));
    } catch {
      return 0;
    }
  }

  #count(): void {
    const { board } = this;
    board.add(Word.Bytes, this.#get(Task.BlockLength));
    board.add(Word.Lines, this.#get(Task.Lines));
    board.add(Word.Records, this.#get(Task.Records));
    board.set(Word.ReachedLow, board.get(Word.ReachedLow) | this.#get(Task.Reached));
    board.set(Word.ReachedHigh, board.get(Word.ReachedHigh) | this.#get(Task.Reached, 1));
  }

  #get(word: Task, half = 0): number {
    return this.#words[(word * WORD) / 4 + half] as number;
  }

  #set(word: Task, value: number): void {
    this.#words[(word * WORD) / 4] = value;
  }
}
