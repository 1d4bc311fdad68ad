import { workerData } from "node:worker_threads";
import { scanNext, type WorkerData, waitForTask } from "./queue.js";
import type { ScannerExports } from "./scanner.js";

const { module, memory, queue }: WorkerData = workerData;
const scanner = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as ScannerExports;

while (true) {
  if (!scanNext(queue, scanner)) waitForTask(queue);
}
