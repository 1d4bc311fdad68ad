// The parts of the benchmark that are about the ends of the scale: the least input, and the most.

import { execSync } from "node:child_process";
import { BARE_NODE, roundx } from "./commands.js";
import { measureOnce, measureSideBySide } from "./measure.js";
import { printHeader, printRow, resultPrinter } from "./print-table.js";
import { megabytesOf } from "./scratch.js";
import { HEADLINE } from "./workloads.js";

export async function compareStartUp(settings) {
  if (!settings.wants("start-up")) return;
  const tools = [
    { name: "`node -e 0`", line: BARE_NODE },
    { name: "roundx on a 10-line file", line: `${roundx(HEADLINE.flags)} "$IN" >"$OUT"` },
  ];
  const results = await measureSideBySide(tools, settings.scratch.prepare(HEADLINE.data, 9), {
    ...settings,
    rounds: 41,
  });
  const print = resultPrinter(settings, "start-up", "× Node's time");
  for (const result of results) print(result, (result.seconds / results[0].seconds).toFixed(2));
}

/** The larger input is the same file over and over. Its repeated header passes. */
export function compareMemory({ rows, scratch, wants }) {
  if (!wants("memory")) return;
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

const PRICE = roundx(HEADLINE.flags);
const table = (columns) => `seq -s, -f c%.0f ${columns}; yes 1.55 | head -n ${columns} | paste -sd,`;

/** `input` is a shell line that makes it, and `proof` a pattern for the last bytes of the output and the messages. */
const LIMITS = [
  ...[25, 50].map((megabytes) => ({
    name: `a record of ${megabytes} MB`,
    input: `printf 'note,price\\n"'; yes a,b | head -c ${megabytes}000000; printf '",2.675\\n'`,
    command: PRICE,
    proof: ",2.68$",
  })),
  {
    name: "a JSON line of 50 MB",
    input: `printf '{"k":['; yes 1.5, | head -n 12500000 | tr -d '\\n'; echo '1],"price":2.675}'`,
    command: roundx(`${HEADLINE.flags} --format ndjson`),
    proof: ":2.68}$",
  },
  {
    name: "an unclosed quote, refused",
    input: `printf 'note,price\\n"'; yes a,2.675 | head -c 100000000`,
    command: PRICE,
    proof: "still open",
  },
  { name: "100 MB of blank lines, refused", input: "yes '' | head -c 100000000", command: PRICE, proof: "no table" },
  { name: "200,000 columns", input: table(200_000), command: roundx("--scale 1"), proof: ",1.6$" },
  { name: "3 million columns, refused", input: table(3_000_000), command: roundx("--scale 1"), proof: "columns" },
  {
    name: "`--stats` on 300,000 JSON keys",
    input: `seq -f '{"k%.0f":1.55}' 300000`,
    command: roundx("--scale 1 --stats"),
    proof: "^k[0-9]* .* +0.05$",
  },
  {
    name: "10 million `--keep-sum-by` groups and one more, refused",
    input: "echo group,price; seq -f g%.0f,2.675 10000001",
    command: roundx(`${HEADLINE.flags} --keep-sum-by group`),
    proof: "more than 10000000 groups",
  },
];

/** A pipe gives 64 KiB at a time, so time that grew with the square of a record's length would show here. */
export async function compareLimits(settings) {
  const { scratch, wants } = settings;
  const paths = { ...scratch.outputs, IN: scratch.at("limit") };
  const print = resultPrinter(settings, "through a pipe");
  for (const { name, input, command, proof } of LIMITS.filter((limit) => wants(limit.name))) {
    execSync(`(${input}) >"$IN"`, { env: { ...process.env, ...paths } });
    const line = `cat "$IN" | ${command} >"$OUT" 2>"$SAID"; tail -qc 500 "$OUT" "$SAID" | grep -q '${proof}'`;
    print(...(await measureSideBySide([{ name, line, rounds: 1 }], paths, settings)));
  }
}
