// npm run bench -- [--rows N] [--rounds N] [--dir FOLDER] [peers] [workloads] [semicolons] [start-up] [memory] [limits]

import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkOutput } from "./check-output.js";
import { BARE_NODE, PEERS, POLARS, roundx, roundxLine } from "./commands.js";
import { writeDataset } from "./datasets.js";
import { measureOnce, measureSideBySide } from "./measure.js";
import { printHeader, printRow } from "./print-table.js";
import { WORKLOADS } from "./workloads.js";

const PARTS = {
  peers: comparePeers,
  workloads: compareWorkloads,
  semicolons: compareSemicolons,
  "start-up": compareStartUp,
  memory: compareMemory,
  limits: compareLimits,
};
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

async function compareSemicolons() {
  const paths = { ...prepare(HEADLINE.data, rows), SEMICOLONS: join(folder, "semicolons.csv") };
  writeDataset("orders-semicolon.csv", rows, paths.SEMICOLONS);
  printHeader("semicolons, decimal commas, CRLF", "plain seconds", "seconds", "ratio");
  for (const [name, flags] of [
    ["all threads", HEADLINE.flags],
    ["one thread", `${HEADLINE.flags} --jobs 1`],
  ]) {
    const lines = [roundxLine({ flags }), `${roundx(flags)} "$SEMICOLONS" >"$OUT"`];
    const [plain, semicolons] = measureSideBySide(lines, paths, 3 * rounds).map(({ seconds }) => seconds);
    printRow(name, plain.toFixed(2), semicolons.toFixed(2), (semicolons / plain).toFixed(2));
  }
  await checkOutput({ ...HEADLINE, expected: undefined }, rows, { ...paths, IN: paths.SEMICOLONS });
  rmSync(paths.SEMICOLONS);
}

/** Node reads extra certificates as it starts, which adds the same time to both and so lowers the ratio. */
function compareStartUp() {
  const { NODE_EXTRA_CA_CERTS } = process.env;
  const settings = {
    "bare Node": {},
    ...(NODE_EXTRA_CA_CERTS && { "with `NODE_EXTRA_CA_CERTS`": { NODE_EXTRA_CA_CERTS } }),
  };
  printHeader("a 10-line file", "roundx ms", "`node -e 0` ms", "ratio");
  for (const [name, variables] of Object.entries(settings)) {
    const lines = [roundxLine(HEADLINE), BARE_NODE];
    const times = measureSideBySide(lines, { ...prepare(HEADLINE.data, 9), ...variables }, 101).map(
      ({ seconds }) => seconds,
    );
    printRow(name, ...times.map((seconds) => (seconds * 1000).toFixed(1)), (times[0] / times[1]).toFixed(2));
  }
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

/** A pipe gives 64 KiB at a time, so time that grew with the square of a record's length would show here. */
function compareLimits() {
  const round = roundx(HEADLINE.flags);
  const longRecord = (megabytes) =>
    `(printf 'note,price\\n"'; yes a,b | head -c ${megabytes}000000; printf '",2.675\\n') | ${round} | tail -c 6 | grep -qx ,2.68`;
  const ways = {
    "a record of 12 MB": longRecord(12),
    "a record of 24 MB": longRecord(24),
    "a record of 50 MB": longRecord(50),
    "an unclosed quote, refused": `(printf 'note,price\\n"'; yes a,2.675) | ${round} 2>&1 | grep -q 'still open'`,
  };
  const results = measureSideBySide(Object.values(ways), { OUT: join(folder, "output") }, rounds);
  printHeader("through a pipe", "seconds", "peak MB");
  for (const [index, name] of Object.keys(ways).entries()) {
    printRow(name, results[index].seconds.toFixed(2), results[index].megabytes.toFixed(0));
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
