// npm run bench -- [--rows N] [--rounds N] [--dir FOLDER] [peers] [workloads] [start-up] [memory]

import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkOutput } from "./check-output.js";
import { BARE_NODE, PEERS, POLARS, roundx, roundxLine } from "./commands.js";
import { writeDataset } from "./datasets.js";
import { measureOnce, measureSideBySide } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

const PARTS = { peers: comparePeers, workloads: compareWorkloads, "start-up": compareStartUp, memory: compareMemory };
const [HEADLINE] = WORKLOADS;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string", default: "15000000" },
    rounds: { type: "string", default: "3" },
    dir: { type: "string", default: existsSync("/dev/shm") ? "/dev/shm" : tmpdir() },
  },
});
const [rows, rounds] = [Number(values.rows), Number(values.rounds)];
const unknown = positionals.find((part) => !(part in PARTS));
if (unknown) throw new Error(`"${unknown}" is not one of ${Object.keys(PARTS).join(", ")}`);

const folder = mkdtempSync(join(values.dir, "roundx-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true })).on("SIGINT", () => process.exit(130));
let lastInput;

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, median of ${rounds}`);
for (const { name, isInstalled } of PEERS) if (!isInstalled) console.log(`${name} is not installed, and is skipped.`);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part]();

/** At a third of the rows, since Miller takes a while. */
async function comparePeers() {
  const peers = PEERS.filter(({ isInstalled }) => isInstalled);
  const fewerRows = Math.ceil(rows / 3);
  for (const workload of WORKLOADS.filter(({ expected }) => expected)) {
    const paths = prepare(workload.data, fewerRows);
    const tools = [
      ...peers.map(({ name, line }) => [name, line(workload.data)]),
      ["roundx `--jobs 1`", roundxLine({ flags: `${workload.flags} --jobs 1` })],
      ["roundx", roundxLine(workload)],
    ];
    const results = measureSideBySide(
      tools.map(([, line]) => line),
      paths,
      rounds,
    );
    await checkOutput(workload, fewerRows, paths);
    printHeader(`${workload.name}, ${megabytesOf(paths.IN).toFixed(0)} MB`, "seconds", "× roundx's time", "peak MB");
    for (const [index, { seconds, megabytes }] of results.entries()) {
      printRow(
        tools[index][0],
        seconds.toFixed(2),
        (seconds / results.at(-1).seconds).toFixed(1),
        megabytes.toFixed(0),
      );
    }
  }
}

async function compareWorkloads() {
  printHeader("workload", "MB", "seconds", "peak MB", "Polars seconds", "× as fast", "goal");
  let polarsSecondsPerMegabyte;
  for (const workload of WORKLOADS) {
    const paths = prepare(workload.data, rows);
    const size = megabytesOf(paths.IN);
    const polarsLines = workload.polars && POLARS.isInstalled ? [POLARS.line(workload.data, workload.polars)] : [];
    const [own, polars] = measureSideBySide([...polarsLines, roundxLine(workload)], paths, rounds).reverse();
    await checkOutput(workload, rows, paths);
    if (workload === HEADLINE) polarsSecondsPerMegabyte = polars?.seconds / size;
    const ratio = (polars?.seconds ?? polarsSecondsPerMegabyte * size) / own.seconds;
    const goal = `${workload.goal}${ratio < workload.goal ? ", **missed**" : ""}`;
    const polarsTime = workload.polars ? (polars?.seconds ?? Number.NaN).toFixed(2) : "first row's rate";
    printRow(
      workload.name,
      size.toFixed(0),
      own.seconds.toFixed(2),
      own.megabytes.toFixed(0),
      polarsTime,
      ratio.toFixed(1),
      goal,
    );
  }
}

function compareStartUp() {
  const [bare, own] = measureSideBySide([BARE_NODE, roundxLine(HEADLINE)], prepare(HEADLINE.data, 9), 101);
  printHeader("start-up", "roundx ms", "`node -e 0` ms", "ratio");
  const [ownTime, bareTime] = [own, bare].map(({ seconds }) => (seconds * 1000).toFixed(1));
  printRow("a 10-line file", ownTime, bareTime, (own.seconds / bare.seconds).toFixed(2));
}

/** The larger input is the same file over and over. Its repeated header passes. */
function compareMemory() {
  const paths = prepare(HEADLINE.data, rows);
  const copies = (count) => Array(count).fill('"$IN"').join(" ");
  const ways = {
    "one thread, one pipe": (count) => `cat ${copies(count)} | ${roundx(`${HEADLINE.flags} --jobs 1`)}`,
    "all threads, one pipe": (count) => `cat ${copies(count)} | ${roundx(HEADLINE.flags)}`,
    "all threads, files": (count) => `${roundx(HEADLINE.flags)} ${copies(count)}`,
  };
  printHeader("peak MB", `${megabytesOf(paths.IN).toFixed(0)} MB of input`, "ten times that", "growth");
  for (const [name, line] of Object.entries(ways)) {
    const [once, tenTimes] = [1, 10].map((count) => measureOnce(line(count), paths).megabytes);
    printRow(name, once.toFixed(0), tenTimes.toFixed(0), `${((tenTimes / once - 1) * 100).toFixed(0)}%`);
  }
}

/** Keeps one input at a time, since the folder may be in memory. */
function prepare(data, count) {
  const input = join(folder, `${count}-${data}`);
  if (input !== lastInput) {
    if (lastInput) rmSync(lastInput);
    writeDataset(data, count, input);
    lastInput = input;
  }
  return { IN: input, OUT: join(folder, "output") };
}

function megabytesOf(path) {
  return statSync(path).size / 1e6;
}

function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow("---", ...titles.slice(1).map(() => "---:"));
}

function printRow(...cells) {
  console.log(`| ${cells.join(" | ").replace(/NaN%?/g, "n/a")} |`);
}
