// Each tool's shell line for one job. They read $IN and write $OUT.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
const node = (script) => `${quote(process.execPath)} ${quote(here(script))}`;
const hasPackage = (name) => existsSync(here(`node_modules/${name}`));

export const BARE_NODE = `${quote(process.execPath)} -e 0`;

export function roundx(flags) {
  return [node("../bin/roundx.js"), ...flags.split(" ").filter(Boolean).map(quote)].join(" ");
}

export function roundxLine({ flags, isPiped }) {
  return isPiped ? `cat "$IN" | ${roundx(flags)} >"$OUT"` : `${roundx(flags)} "$IN" >"$OUT"`;
}

export const POLARS = {
  name: "Polars",
  isInstalled: hasPackage("nodejs-polars"),
  line: (_data, job = "price") => `${node("peers/polars.js")} "$IN" "$OUT" ${job}`,
};

export const PEERS = [
  { name: "`cat`", isInstalled: true, line: () => 'cat "$IN" >"$OUT"' },
  POLARS,
  { name: "ClickHouse", isInstalled: hasPackage("chdb"), line: () => `${node("peers/clickhouse.js")} "$IN" "$OUT"` },
  {
    name: "DuckDB",
    isInstalled: hasPackage("@duckdb/node-api"),
    line: () => `${node("peers/duckdb.js")} "$IN" "$OUT"`,
  },
  {
    name: "Miller",
    isInstalled: spawnSync("mlr", ["--version"]).status === 0,
    line: (data) =>
      `mlr ${data.endsWith(".csv") ? "--csv" : "--jsonl"} put '$price = fmtnum($price, "%.2f")' "$IN" >"$OUT"`,
  },
];
