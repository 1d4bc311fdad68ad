// npm run bench -- [OPTIONS] [PART...]
//   --rows N       in most inputs; the headline has five times as many
//   --rounds N     how often each line is run
//   --dir FOLDER   where outputs are written
//   --data FOLDER  keep the inputs there, for the next run
//   --beside PATH  run another build's bin/roundx.js too, in turn with this one
//   --match WORD   run only the rows that have this in their names; it may be repeated

import { existsSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { PEERS } from "./commands.js";
import { compareHeadline, compareJobs, comparePeers, compareText, compareWorkloads } from "./comparisons.js";
import { compareGzip } from "./compression.js";
import { compareDocuments } from "./documents.js";
import { compareLibrary } from "./library.js";
import { compareLimits, compareMemory, compareStartUp } from "./limits.js";
import { compareManyFiles } from "./many-files.js";
import { Scratch } from "./scratch.js";

const PARTS = {
  headline: compareHeadline,
  text: compareText,
  files: compareManyFiles,
  peers: comparePeers,
  workloads: compareWorkloads,
  jobs: compareJobs,
  documents: compareDocuments,
  gzip: compareGzip,
  library: compareLibrary,
  "start-up": compareStartUp,
  memory: compareMemory,
  limits: compareLimits,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string", default: "3000000" },
    rounds: { type: "string", default: "3" },
    dir: { type: "string", default: existsSync("/dev/shm") ? "/dev/shm" : tmpdir() },
    data: { type: "string" },
    beside: { type: "string" },
    match: { type: "string", multiple: true, default: [""] },
  },
});
const unknown = positionals.find((part) => !(part in PARTS));
if (unknown) throw new Error(`"${unknown}" is not one of ${Object.keys(PARTS).join(", ")}`);
if (values.beside && !existsSync(values.beside)) throw new Error(`${values.beside} is not there`);

const settings = {
  rows: Number(values.rows),
  rounds: Number(values.rounds),
  beside: values.beside && resolve(values.beside),
  scratch: new Scratch(values.dir, values.data),
  wants: (name) => values.match.some((word) => name.toLowerCase().includes(word.toLowerCase())),
};
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, median of ${values.rounds}`);
console.log(PEERS.map(({ name, version }) => `${name} ${version ?? "is not installed"}`).join(", "));
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part](settings);
console.log(`\nThis took ${process.uptime().toFixed(0)} seconds.`);
