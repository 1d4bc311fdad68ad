// The parts of the benchmark that set roundx beside other tools.

import { checkOutput } from "./check-output.js";
import { hasProgram, PEERS, POLARS, roundx, roundxLine } from "./commands.js";
import { measureSideBySide } from "./measure.js";
import { resultPrinter } from "./print-table.js";
import { megabytesOf } from "./scratch.js";
import { HEADLINE, JOBS, TEXT, WORKLOADS } from "./workloads.js";

/** Each makes a shell line from a command that reads the file that it is given, or else its standard input. */
const WAYS = {
  "to a file": { line: (command) => `${command} "$IN" >"$OUT"`, polarsOutput: '"$OUT"', isChecked: true },
  discarded: { line: (command) => `${command} "$IN" >/dev/null`, polarsOutput: "/dev/null" },
  "in a pipeline": { line: (command) => `cat "$IN" | ${command} | cat >/dev/null` },
};
const PERL = String.raw`perl -pe 's/\d+\.\d+/sprintf("%.2f",$&)/ge' "$IN" >"$OUT"`;
const CAT = { name: "`cat`", line: 'cat "$IN" >"$OUT"' };

export async function compareHeadline(settings) {
  const { scratch, wants } = settings;
  const rows = 5 * settings.rows;
  for (const [way, { line, polarsOutput, isChecked }] of Object.entries(WAYS).filter(([way]) => wants(way))) {
    const paths = scratch.prepare(HEADLINE.data, rows);
    const check = () => isChecked && checkOutput({ flags: HEADLINE.flags }, rows, paths);
    const polars = {
      name: POLARS.name,
      line: POLARS.line(HEADLINE.data, "price", polarsOutput),
      rounds: settings.rounds,
    };
    const tools = [
      { name: "`cat`", line: line("cat") },
      ...(POLARS.version && polarsOutput ? [polars] : []),
      { name: "roundx `--jobs 1`", line: line(roundx(`${HEADLINE.flags} --jobs 1`)) },
      { name: "roundx", line: line(roundx(HEADLINE.flags)), check },
    ];
    await printBeside(`${HEADLINE.name}, ${way}`, tools, paths, { ...settings, rounds: settings.rounds + 2 });
  }
}

export async function comparePeers(settings) {
  const { rows, scratch, wants } = settings;
  for (const workload of WORKLOADS.filter(({ expected, name }) => expected && wants(name))) {
    const paths = scratch.prepare(workload.data, rows);
    const peers = PEERS.filter(({ version }) => version).map((peer) => ({ ...peer, line: peer.line(workload.data) }));
    const own = { name: "roundx", line: roundxLine(workload), check: () => checkOutput(workload, rows, paths) };
    await printBeside(workload.name, [CAT, ...peers.filter(({ line }) => line), own], paths, settings);
  }
}

export async function compareText(settings) {
  const { rows, scratch, wants } = settings;
  if (!wants(TEXT.name)) return;
  const paths = scratch.prepare(TEXT.data, rows);
  const perl = hasProgram("perl") ? [{ name: "perl's substitution", line: PERL, rounds: 1 }] : [];
  const own = { name: "roundx", line: roundxLine(TEXT), check: () => checkOutput(TEXT, rows, paths) };
  await printBeside(TEXT.name, [CAT, ...perl, own], paths, settings);
}

export async function compareWorkloads(settings) {
  const { rows, scratch, wants } = settings;
  const print = resultPrinter(settings, "workload", "MB", "Polars seconds", "× as fast");
  for (const workload of WORKLOADS.filter(({ name, expected }) => !expected && wants(name))) {
    const paths = scratch.prepare(workload.data, rows);
    const own = { name: workload.name, line: roundxLine(workload), check: () => checkOutput(workload, rows, paths) };
    const polars = POLARS.version ? [{ line: POLARS.line(workload.data, workload.polars) }] : [];
    const [result, { seconds = Number.NaN } = {}] = await measureSideBySide([own, ...polars], paths, settings);
    print(result, megabytesOf(paths.IN).toFixed(0), seconds.toFixed(2), (seconds / result.seconds).toFixed(1));
  }
}

export async function compareJobs(settings) {
  const { rows, scratch, wants } = settings;
  const printRates = ratePrinter(settings, "job");
  for (const { data, name: dataName, jobs } of JOBS) {
    const named = jobs.map((job) => ({ ...job, name: [dataName, job.name].filter(Boolean).join(", ") }));
    const wanted = named.filter(({ name }) => wants(name));
    if (wanted.length === 0) continue;
    const rowOf = (job) => ({ name: job.name, line: roundxLine(job), check: (paths) => checkOutput(job, rows, paths) });
    await printRates(wanted.map(rowOf), () => scratch.prepare(data, rows));
  }
}

/** Returns a function that measures rows, and prints Polars' time for each byte of the plain job over the row's own. */
export function ratePrinter(settings, title) {
  const print = resultPrinter(settings, title, "MB", "× Polars' rate");
  let polarsRate;
  return async (rows, prepare) => {
    polarsRate ??= await measurePolarsRate(settings);
    const paths = prepare();
    const size = megabytesOf(paths.IN);
    const checked = rows.map((row) => ({ ...row, check: () => row.check?.(paths) }));
    for (const result of await measureSideBySide(checked, paths, settings)) {
      const ratio = size / result.seconds / polarsRate;
      print(result, size.toFixed(0), ratio.toFixed(ratio < 0.1 ? 2 : 1));
    }
  };
}

async function measurePolarsRate(settings) {
  if (!POLARS.version) return Number.NaN;
  const paths = settings.scratch.prepare(HEADLINE.data, settings.rows);
  const [{ seconds }] = await measureSideBySide([{ line: POLARS.line(HEADLINE.data) }], paths, settings);
  return megabytesOf(paths.IN) / seconds;
}

/** The first tool is `cat`, and the last is roundx. */
async function printBeside(title, tools, paths, settings) {
  const results = await measureSideBySide(tools, paths, settings);
  const size = megabytesOf(paths.IN).toFixed(0);
  const print = resultPrinter(settings, `${title}, ${size} MB`, "× `cat`'s time", "× roundx's time");
  for (const result of results)
    print(result, ...[results[0], results.at(-1)].map(({ seconds }) => (result.seconds / seconds).toFixed(2)));
}
