// The parts of the benchmark that set roundx beside itself, on other inputs or with other flags.

import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { checkOutput } from "./check-output.js";
import { BARE_NODE, roundx, roundxLine } from "./commands.js";
import { writeDataset } from "./datasets.js";
import { measureOnce, measureSideBySide } from "./measure.js";
import { printHeader, printRow } from "./print-table.js";
import { megabytesOf } from "./scratch.js";
import { HEADLINE } from "./workloads.js";

export async function compareSemicolons({ rows, rounds, scratch }) {
  const paths = { ...scratch.prepare(HEADLINE.data, rows), SEMICOLONS: scratch.at("semicolons.csv") };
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
export function compareStartUp({ scratch }) {
  const { NODE_EXTRA_CA_CERTS } = process.env;
  const settings = {
    "bare Node": {},
    ...(NODE_EXTRA_CA_CERTS && { "with `NODE_EXTRA_CA_CERTS`": { NODE_EXTRA_CA_CERTS } }),
  };
  printHeader("a 10-line file", "roundx ms", "`node -e 0` ms", "ratio");
  for (const [name, variables] of Object.entries(settings)) {
    const lines = [roundxLine(HEADLINE), BARE_NODE];
    const times = measureSideBySide(lines, { ...scratch.prepare(HEADLINE.data, 9), ...variables }, 101).map(
      ({ seconds }) => seconds,
    );
    printRow(name, ...times.map((seconds) => (seconds * 1000).toFixed(1)), (times[0] / times[1]).toFixed(2));
  }
}

/** The larger input is the same file over and over. Its repeated header passes. */
export function compareMemory({ rows, scratch }) {
  const paths = scratch.prepare(HEADLINE.data, rows);
  const copies = (count) => Array(count).fill('"$IN"').join(" ");
  const ways = {
    "one thread, one pipe": (count) => `cat ${copies(count)} | ${roundx(`${HEADLINE.flags} --jobs 1`)}`,
    "all threads, one pipe": (count) => `cat ${copies(count)} | ${roundx(HEADLINE.flags)}`,
    "all threads, one file and then ten": (count) => `${roundx(HEADLINE.flags)} ${copies(count)}`,
  };
  printHeader("peak MB", `${megabytesOf(paths.IN).toFixed(0)} MB of input`, "ten times that", "growth");
  for (const [name, line] of Object.entries(ways)) {
    const [once, tenTimes] = [1, 10].map((count) => measureOnce(line(count), paths).megabytes);
    printRow(name, once.toFixed(0), tenTimes.toFixed(0), `${((tenTimes / once - 1) * 100).toFixed(0)}%`);
  }
}

/** A pipe gives 64 KiB at a time, so time that grew with the square of a record's length would show here. */
export function compareLimits({ rounds, scratch }) {
  const round = roundx(HEADLINE.flags);
  const longRecord = (megabytes) =>
    `(printf 'note,price\\n"'; yes a,b | head -c ${megabytes}000000; printf '",2.675\\n') | ${round} | tail -c 6 | grep -qx ,2.68`;
  const ways = {
    "a record of 12 MB": longRecord(12),
    "a record of 24 MB": longRecord(24),
    "a record of 50 MB": longRecord(50),
    "an unclosed quote, refused": `(printf 'note,price\\n"'; yes a,2.675) | ${round} 2>&1 | grep -q 'still open'`,
  };
  const results = measureSideBySide(Object.values(ways), { OUT: scratch.at("output") }, rounds);
  printHeader("through a pipe", "seconds", "peak MB");
  for (const [index, name] of Object.keys(ways).entries()) {
    printRow(name, results[index].seconds.toFixed(2), results[index].megabytes.toFixed(0));
  }
}

/** At a thirtieth of the rows, since the general form takes a while. */
export function compareCorners({ rows, rounds, scratch }) {
  const paths = scratch.prepare(HEADLINE.data, Math.ceil(rows / 30));
  execSync('gzip -c "$IN" >"$IN.gz"; iconv -f UTF-8 -t UTF-16 "$IN" >"$IN.utf16"', {
    env: { ...process.env, ...paths },
  });
  const withFlags = (flags) => roundxLine({ flags: `${HEADLINE.flags} ${flags}` });
  const ways = {
    "no other flag": roundxLine(HEADLINE),
    "gzip input": `${roundx(HEADLINE.flags)} "$IN.gz" >"$OUT"`,
    "UTF-16 input": `${roundx(HEADLINE.flags)} "$IN.utf16" >"$OUT"`,
    "`--compare`": withFlags("--compare"),
    "`--check`": `${withFlags("--check")}; test $? = 1`,
    "`--audit`": withFlags("--audit /dev/null"),
    "`--keep-sum-by`": withFlags("--keep-sum-by city"),
    "`--no-fast-path`": withFlags("--no-fast-path"),
  };
  const results = measureSideBySide(Object.values(ways), paths, rounds);
  printHeader(`${megabytesOf(paths.IN).toFixed(0)} MB of CSV, one column`, "seconds", "× the first row");
  for (const [index, name] of Object.keys(ways).entries()) {
    printRow(name, results[index].seconds.toFixed(2), (results[index].seconds / results[0].seconds).toFixed(0));
  }
}
