// Each tool's shell line for one job. They read $IN and write $OUT. $ROUNDX is the build of roundx to run.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const quote = (word) => (word === "$SIDE" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`);
const NODE = quote(process.execPath);
const versionOf = (line) => /\d+\.[\d.]*\d/.exec(spawnSync("sh", ["-c", line], { encoding: "utf8" }).stdout)?.[0];
const packageVersion = (name) => {
  const manifest = here(`node_modules/${name}/package.json`);
  return existsSync(manifest) ? versionOf(`grep '"version"' ${quote(manifest)}`) : undefined;
};

export const THIS_BUILD = here("../bin/roundx.js");
export const BARE_NODE = `${NODE} -e 0`;

export function hasProgram(name) {
  return spawnSync(name, ["--version"]).status === 0;
}

export function roundx(flags) {
  return [NODE, '"$ROUNDX"', ...flags.split(" ").filter(Boolean).map(quote)].join(" ");
}

/** What it says on stderr is kept in $SAID. */
export function roundxLine({ flags, isPiped, exitCode = 0 }) {
  const command = isPiped ? `cat "$IN" | ${roundx(flags)}` : `${roundx(flags)} "$IN"`;
  return `${command} >"$OUT" 2>"$SAID"; test $? = ${exitCode} || { cat "$SAID" >&2; false; }`;
}

export const POLARS = {
  name: "Polars",
  version: versionOf("python3 -c 'import polars; print(polars.__version__)'"),
  line: (_data, job = "price", output = '"$OUT"') =>
    `python3 ${quote(here("peers/round_with_polars.py"))} "$IN" ${output} ${job}`,
};

/** A peer with no `version` is not installed. One whose `line` is undefined cannot read that data. */
export const PEERS = [
  POLARS,
  {
    name: "ClickHouse (chdb)",
    version: packageVersion("chdb"),
    line: () => `${NODE} ${quote(here("peers/clickhouse.js"))} "$IN" "$OUT"`,
  },
  {
    name: "DuckDB",
    version: packageVersion("@duckdb/node-api"),
    line: () => `${NODE} ${quote(here("peers/duckdb.js"))} "$IN" "$OUT"`,
  },
  {
    name: "qsv",
    version: versionOf("qsv --version"),
    line: (data) =>
      data.endsWith(".csv") ? 'qsv apply operations round price --formatstr 2 "$IN" >"$OUT"' : undefined,
  },
  {
    name: "csvtk",
    version: versionOf("csvtk version"),
    rounds: 1,
    line: (data) => (data.endsWith(".csv") ? 'csvtk round -f price -n 2 "$IN" >"$OUT"' : undefined),
  },
  {
    name: "Miller",
    version: versionOf("mlr --version"),
    rounds: 1,
    line: (data) =>
      `mlr ${data.endsWith(".csv") ? "--csv" : "--jsonl"} put '$price = fmtnum($price, "%.2f")' "$IN" >"$OUT"`,
  },
];
