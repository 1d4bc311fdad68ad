import { workerData } from "node:worker_threads";
import { instantiate } from "../../simd/instance.js";
import { openBlockReader } from "./block-reader.js";
import { Board, Word } from "./board.js";
import { Lane, type LaneSetup } from "./lane.js";

export interface WorkerData extends LaneSetup {
  input: number;
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  words: Int32Array;
}

void takeBlocks(workerData);

async function takeBlocks(data: WorkerData): Promise<void> {
  const board = new Board(data.words);
  const lane = new Lane(data, board, instantiate(data.module, data.memory), await openBlockReader(data.input));
  while (!board.get(Word.StopsReading)) {
    const block = await lane.read();
    try {
      lane.scan();
    } finally {
      lane.write(block);
    }
  }
}
