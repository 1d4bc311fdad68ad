import { workerData } from "node:worker_threads";
import { instantiate } from "../../simd/host/memory/instance.js";
import { BlockWorker, openBlockReader, type WorkerSetup } from "./block-worker.js";
import { Shared, Turns } from "./turns.js";

export interface WorkerData extends WorkerSetup {
  input: number;
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  words: Int32Array;
}

void takeBlocks(workerData);

async function takeBlocks(data: WorkerData): Promise<void> {
  const turns = new Turns(data.words);
  const worker = new BlockWorker(data, turns, instantiate(data.module, data.memory), await openBlockReader(data.input));
  while (!turns.get(Shared.StopsReading)) {
    const block = await worker.read();
    try {
      turns.whileScanning(() => worker.scan());
    } finally {
      worker.write(block);
    }
  }
}
