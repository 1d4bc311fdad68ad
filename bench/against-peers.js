// The parts of the benchmark that set roundx beside other tools.

import { checkOutput } from "./check-output.js";
import { PEERS, POLARS, roundxLine } from "./commands.js";
import { measureSideBySide } from "./measure.js";
import { printHeader, printRow } from "./print-table.js";
import { megabytesOf } from "./scratch.js";
import { HEADLINE, WORKLOADS } from "./workloads.js";

/** At a third of the rows, since Miller takes a while. */
export async function comparePeers({ rows, rounds, scratch }) {
  const peers = PEERS.filter(({ isInstalled }) => isInstalled);
  const fewerRows = Math.ceil(rows / 3);
  for (const workload of WORKLOADS.filter(({ expected }) => expected)) {
    const paths = scratch.prepare(workload.data, fewerRows);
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

export async function compareWorkloads({ rows, rounds, scratch }) {
  printHeader("workload", "MB", "seconds", "peak MB", "Polars seconds", "× as fast", "goal");
  let polarsSecondsPerMegabyte;
  for (const workload of WORKLOADS) {
    const paths = scratch.prepare(workload.data, rows);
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
