// npm run test:engines -- [--values N] [--seed N] [engine...]
// Sends tables from each real engine through roundx and back. Exits 1 on any difference that has no known cause.

import { chmodSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { printHeader, printRow } from "../../bench/print-table.js";
import { createRandom } from "../../bench/random.js";
import { calc } from "./calc.js";
import { clickhouse } from "./clickhouse.js";
import { duckdb } from "./duckdb.js";
import { mariadb } from "./mariadb.js";
import { pandas } from "./pandas.js";
import { polars } from "./polars.js";
import { postgres } from "./postgres.js";
import { spark } from "./spark.js";
import { checkType } from "./trip.js";

const ENGINES = { clickhouse, postgres, mariadb, duckdb, pandas, polars, spark, calc };
const DIFFERENCES_SHOWN = 10;

const { values: settings, positionals } = parseArgs({
  options: { values: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(ENGINES);
const unknown = names.find((name) => !Object.hasOwn(ENGINES, name));
if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(ENGINES).join(", ")}`);

// Each server stops itself on `exit`, ahead of this.
const root = mkdtempSync(join(tmpdir(), "roundx-engines-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));
// Under root, PostgreSQL runs as another user, who must be able to reach its folder.
chmodSync(root, 0o711);

for (const name of names) await checkEngine(name, ENGINES[name]);

async function checkEngine(name, engine) {
  const folder = join(root, name);
  mkdirSync(folder, { mode: 0o700 });
  const session = await engine.start(folder);
  const trip = { engine, session, folder, random: createRandom(Number(settings.seed)) };
  const differences = [];
  console.log(`\n${name} ${session.version}, seed ${settings.seed}`);
  printHeader("type", "values", "results", "explained", "differences");
  try {
    for (const type of engine.types) {
      const found = await checkType(trip, type, Number(settings.values));
      const explained = [...found.explained].map(([cause, count]) => `${count} ${cause}`).join("; ");
      printRow(type.sql, found.values, found.results, explained, found.differences.length);
      differences.push(...found.differences.slice(0, DIFFERENCES_SHOWN));
    }
  } finally {
    await session.stop();
  }
  for (const difference of differences) console.log(difference);
  if (differences.length > 0) process.exitCode = 1;
}
