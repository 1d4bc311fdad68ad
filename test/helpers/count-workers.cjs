// Preloaded into the command, to say how many workers it started.

const { writeSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

let workers = 0;
process.on("worker", () => workers++);
if (isMainThread) process.on("exit", () => writeSync(2, `${workers} workers`));
