import { endOfFirstLine, lengthOfWholeLines } from "../formats/lines.js";
import { BLOCK_SIZE } from "../limits.js";
import { Task, WORD } from "./layout.js";

/** One thread's instance of the SIMD code. All of them share the memory. */
export interface Instance {
  memory: WebAssembly.Memory;
  scan(task: number): void;
  learn(phrasebook: number, kind: number, start: number, end: number, meaning: number): void;
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Instance {
  return { memory, ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Instance;
}

/** Scans the whole lines after the block's first line end. `read` fills the block first, and gives its length. */
export function scanBlock({ memory, scan }: Instance, task: number, read?: (room: Buffer) => number): void {
  const words = Buffer.from(memory.buffer, task, Task.Words * WORD);
  const address = words.readInt32LE(Task.Block * WORD);
  const room = Buffer.from(memory.buffer, address, BLOCK_SIZE);
  if (read) words.writeInt32LE(read(room), Task.BlockLength * WORD);
  const block = room.subarray(0, words.readInt32LE(Task.BlockLength * WORD));
  words.writeInt32LE(address + endOfFirstLine(block), Task.Input * WORD);
  words.writeInt32LE(address + lengthOfWholeLines(block), Task.InputEnd * WORD);
  scan(task);
}
