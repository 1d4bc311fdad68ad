import { BLOCK_SIZE, MAX_JSON_DEPTH } from "../../../limits.js";
import { FRAME_SIZE } from "../../layout/json.js";
import { OnError, PROGRAM, Program } from "../../layout/program.js";
import {
  BAD_CAPACITY,
  Bad,
  CHANGE_CAPACITY,
  Change,
  COUNT_LOG_SIZE,
  MAX_CELL_OUTPUT,
  SCRATCH_SIZE,
  Task,
  UNDO_LOG_SIZE,
} from "../../layout/task.js";
import type { Heap } from "./heap.js";

/** What one scan did. Its buffers are views that hold until the block is used again. */
export interface Scan {
  task: number;
  input: Buffer;
  output: Buffer;
  rejects: Buffer;
  lines: number;
}

/** Room for some input and all that comes of it, which any thread can scan. */
export class Block {
  readonly task: number;
  #address = 0;
  #capacity = 0;

  constructor(private readonly heap: Heap) {
    const listSize = heap.get(PROGRAM, Program.ListCapacity) * 4;
    this.task = heap.addStructs(Task.Count, [
      {
        [Task.FieldEnds]: heap.allocateBuffer(listSize),
        [Task.RecordEnds]: heap.allocateBuffer(listSize),
        [Task.CountLog]: heap.allocateBuffer(COUNT_LOG_SIZE),
        [Task.ChangeLog]: heap.allocateBuffer(CHANGE_CAPACITY * Change.Count * 4),
        [Task.BadLog]: heap.allocateBuffer(BAD_CAPACITY * Bad.Count * 4),
        [Task.UndoLog]: heap.allocateBuffer(UNDO_LOG_SIZE),
        [Task.Scratch]: heap.allocateBuffer(SCRATCH_SIZE),
        [Task.Frames]: heap.allocateBuffer((MAX_JSON_DEPTH + 1) * FRAME_SIZE),
      },
    ]);
    this.#grow(BLOCK_SIZE);
  }

  get bytes(): Buffer {
    return this.#view(Task.Block, Task.BlockLength);
  }

  /** `terminator` is a byte to put after the bytes. */
  load(bytes: Buffer, terminator?: number): void {
    if (bytes.length > this.#capacity) this.#grow(bytes.length);
    this.heap.set(this.task, Task.BlockLength, bytes.length);
    if (terminator !== undefined) this.heap.bytes[this.#address + bytes.length] = terminator;
    // Into shared memory, `copy` goes word by word. `fill` is a plain memcpy, and five times as fast.
    if (bytes.length > 0) this.bytes.fill(bytes);
  }

  /** Sets the part of the block to scan: from a record's start to just past a line end. */
  aim(start: number, end: number): void {
    this.heap.set(this.task, Task.Input, this.#address + start);
    this.heap.set(this.task, Task.InputEnd, this.#address + end);
  }

  read(): Scan {
    return {
      task: this.task,
      input: this.#view(Task.Input, Task.Consumed),
      output: this.#view(Task.Output, Task.Produced),
      rejects: this.#view(Task.Rejects, Task.Rejected),
      lines: this.heap.get(this.task, Task.Lines),
    };
  }

  #view(start: Task, length: Task): Buffer {
    const address = this.heap.get(this.task, start);
    return this.heap.bytes.subarray(address, address + this.heap.get(this.task, length));
  }

  #grow(length: number): void {
    // Doubling bounds the room that is abandoned. Should the output outgrow its own, the scan stops and resumes.
    this.#capacity = 2 ** Math.ceil(Math.log2(length));
    const outputSize = this.#capacity + Math.min(this.#capacity, 2 ** 25) + 4 * BLOCK_SIZE + MAX_CELL_OUTPUT;
    this.#address = this.heap.allocateBuffer(this.#capacity);
    const output = this.heap.allocateBuffer(outputSize);
    this.heap.write(this.task, {
      [Task.Block]: this.#address,
      [Task.Output]: output,
      [Task.OutputEnd]: output + outputSize,
      [Task.Rejects]: this.heap.allocateBuffer(
        this.heap.get(PROGRAM, Program.OnError) === OnError.Reject ? this.#capacity : 0,
      ),
    });
  }
}
