import { fstatSync, writeSync } from "node:fs";
import { lengthOfWholeLines } from "../../bytes/lines.js";
import { type BlockReader, openFileReader, openPipeReader, type Patience } from "../../io/block-reader.js";
import { NOWHERE } from "../../io/sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import type { Instance } from "../../simd/host/memory/instance.js";
import { WORD } from "../../simd/layout/memory.js";
import { Task } from "../../simd/layout/task.js";
import { Shared, type Turns } from "./turns.js";

export interface WorkerSetup {
  index: number;
  /** The address of this thread's task. */
  task: number;
  /** A file descriptor. */
  output: number;
  carry: Uint8Array;
}

/** A pipe that gives less than a block in this time is left to the main thread. */
const PATIENCE: Patience = { milliseconds: 50, from: "call" };

/** By the time that threads start, a busy pipe has been widened. */
export async function openBlockReader(descriptor: number): Promise<BlockReader> {
  return fstatSync(descriptor).isFile() ? openFileReader(descriptor) : openPipeReader(descriptor, PATIENCE, () => {});
}

/** One thread's way through the blocks. */
export class BlockWorker {
  readonly #fields: Int32Array;
  readonly #bytes: Buffer;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly turns: Turns,
    private readonly instance: Instance,
    private readonly reader: BlockReader,
  ) {
    this.#fields = new Int32Array(instance.memory.buffer, setup.task, (Task.Count * WORD) / 4);
    this.#bytes = Buffer.from(instance.memory.buffer);
  }

  /** Reads the next block, which is empty once the input has ended, and returns its number. */
  async read(): Promise<number> {
    const { turns } = this;
    const { carry } = this.setup;
    const block = turns.claimBlock();
    const address = this.#get(Task.Block);
    const room = this.#bytes.subarray(address, address + BLOCK_SIZE);
    const start = turns.get(Shared.Carried);
    room.set(carry.subarray(0, start));
    const length = start + (await this.#fill(room.subarray(start)));
    const wholeLines = lengthOfWholeLines(room.subarray(0, length));
    const carried = length - wholeLines > carry.length || turns.get(Shared.StopsReading) ? 0 : length - wholeLines;
    carry.set(room.subarray(length - carried, length));
    turns.set(Shared.Carried, carried);
    turns.passReadTurn();

    this.#set(Task.BlockLength, length - carried);
    this.#set(Task.Input, address);
    this.#set(Task.InputEnd, address + wholeLines);
    return block;
  }

  scan(): void {
    // Should the scan fail, none of the block counts as done, and the main thread meets the same failure.
    for (let field = Task.Consumed; field < Task.Count; field++) this.#set(field, 0);
    this.instance.scan(this.setup.task);
  }

  /** Writes the block in its turn. Whatever it cannot finish is for the main thread, and it waits until that is done. */
  write(block: number): void {
    this.turns.waitForWriteTurn(block);
    const written = this.tryToFinish();
    if (written !== undefined) this.turns.askMainThread(this.setup.index, written);
  }

  /** In the block's turn: writes it and passes the turn on. If there is more to do, returns how much it has written. */
  tryToFinish(): number | undefined {
    const { turns } = this;
    if (!turns.get(Shared.IsClean) || this.#get(Task.Consumed) !== this.#get(Task.BlockLength)) return 0;
    const written = this.#writeOutput();
    this.instance.commit(this.setup.task);
    const hasSideOutput = this.#get(Task.Rejected) + this.#get(Task.LoggedChanges) + this.#get(Task.LoggedBad) > 0;
    if (written < this.#get(Task.Produced) || hasSideOutput) return written;
    turns.add(Shared.Bytes, this.#get(Task.BlockLength));
    turns.add(Shared.Lines, this.#get(Task.Lines));
    turns.passWriteTurn();
    return undefined;
  }

  async #fill(room: Buffer): Promise<number> {
    if (this.turns.get(Shared.StopsReading)) return 0;
    const { length, stop } = await this.reader.fill(room);
    if (stop) this.turns.set(Shared.StopsReading, 1);
    if (stop instanceof Error) this.turns.set(Shared.ReadErrno, stop.errno ?? -1);
    return length;
  }

  /** The main thread writes what this could not, and so is the one to report a failure. */
  #writeOutput(): number {
    if (this.setup.output === NOWHERE) return this.#get(Task.Produced);
    try {
      return writeSync(this.setup.output, this.#bytes, this.#get(Task.Output), this.#get(Task.Produced));
    } catch {
      return 0;
    }
  }

  #get(field: Task): number {
    return this.#fields[(field * WORD) / 4] as number;
  }

  #set(field: Task, value: number): void {
    this.#fields[(field * WORD) / 4] = value;
  }
}
