import { workerData } from "node:worker_threads";
import { instantiate } from "./instance.js";
import { scanNext, type WorkerData, waitForTask } from "./queue.js";

const { module, memory, queue }: WorkerData = workerData;
const instance = instantiate(module, memory);

while (true) {
  if (!scanNext(queue, instance)) waitForTask(queue);
}
