// Preloaded into the command, which then finds no cp but the one on the PATH.

const childProcess = require("node:child_process");

const { spawnSync } = childProcess;
childProcess.spawnSync = (program, ...rest) => spawnSync(program === "/bin/cp" ? "false" : program, ...rest);
