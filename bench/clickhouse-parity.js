// npm run bench:clickhouse -- [--values N] [--seed N]
// Rounds the same values with `--dialect clickhouse` and with ClickHouse itself. Exits 1 if any result differs.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import Big from "big.js";
import { Session } from "chdb";
import { makeValue, TYPES } from "./clickhouse-values.js";
import { printHeader, printRow } from "./print-table.js";
import { createRandom } from "./random.js";
import { Scratch } from "./scratch.js";

const BOUNDS = "0,3,10,50,100";
/** big.js's own mode for each function, given the value's sign. It gives the exact result where an overflow is claimed. */
const SCALED_FUNCTIONS = {
  round: () => Big.roundHalfUp,
  roundBankers: () => Big.roundHalfEven,
  trunc: () => Big.roundDown,
  ceil: (sign) => (sign > 0 ? Big.roundUp : Big.roundDown),
  floor: (sign) => (sign < 0 ? Big.roundUp : Big.roundDown),
};
const DIFFERENCES_SHOWN = 20;

const { values: settings } = parseArgs({
  options: { values: { type: "string", default: "1000000" }, seed: { type: "string", default: "1" } },
});
const random = createRandom(Number(settings.seed));
const scratch = new Scratch(tmpdir());
const clickHouse = new Session(scratch.at("session"));
const file = scratch.at("values.tsv");
const differences = [];

console.log(`ClickHouse ${clickHouse.query("SELECT version()", "TSV").trim()}, seed ${settings.seed}`);
printHeader("type", "values", "results", "overflows refused", "ClickHouse wraps on the way", "differences");
const allShares = TYPES.reduce((sum, { share }) => sum + share, 0);
let totals = [];
for (const type of TYPES) {
  const counts = compareType(type, (settings.values * type.share) / allShares);
  totals = counts.map((count, index) => count + (totals[index] ?? 0));
  printRow(type.sql, ...counts);
}
printRow("all", ...totals);
for (const difference of differences.slice(0, DIFFERENCES_SHOWN)) console.log(difference);
process.exitCode = differences.length > 0 ? 1 : 0;

/** ClickHouse has separate code for a constant scale and for a column of them, so both are tried. */
function compareType(type, count) {
  const counts = { values: 0, results: 0, refused: 0, wrapped: 0, differences: 0 };
  const functions = [...Object.keys(SCALED_FUNCTIONS), ...type.bucketFunctions];
  const batches = [...type.scales, undefined];
  for (const constant of batches) {
    const inputs = Array.from({ length: Math.ceil(count / batches.length) }, () => {
      const scale = constant ?? random.pick(type.scales);
      return { x: makeValue(type, scale, random), scale };
    });
    writeFileSync(file, inputs.map(({ x, scale }) => `${x}\t${scale}\n`).join(""));
    const [theirs, ours] = [runClickHouse, runRoundx].map((run) => toRows(run(type, functions, constant)));
    counts.values += inputs.length;
    for (const [row, input] of inputs.entries()) {
      for (const [index, name] of functions.entries()) {
        counts.results++;
        const [their, our] = [theirs[row][index], ours[row][index + 2]];
        if (our === inPlainNotation(their)) continue;
        const reason = explain(type, name, input, our);
        counts[reason ?? "differences"]++;
        if (!reason) differences.push(`${name}(${input.x}::${type.sql}, ${input.scale}) is ${their}, not ${our}`);
      }
    }
  }
  return Object.values(counts);
}

function runClickHouse({ sql }, functions, constant) {
  const call = (name) => {
    if (name in SCALED_FUNCTIONS) return `${name}(x, ${constant ?? "d"})`;
    return name === "roundDown" ? `roundDown(x, [${BOUNDS}]::Array(${sql}))` : `${name}(x)`;
  };
  const table = `file('${file}', TSV, 'x ${sql}, d Int8')`;
  return clickHouse.query(`SELECT ${functions.map(call)} FROM ${table} SETTINGS max_threads = 1`, "TSV");
}

function runRoundx({ sql }, functions, constant) {
  const precision = constant === undefined ? "--scale-col=d" : `--scale=${constant}`;
  const rules = functions.flatMap((name) => [
    ...["--col=x", `--mode=${name}`, `--into=${name}`],
    ...(name in SCALED_FUNCTIONS ? [precision] : []),
    ...(name === "roundDown" ? [`--bounds=${BOUNDS}`] : []),
  ]);
  const launcher = fileURLToPath(new URL("../bin/roundx.js", import.meta.url));
  const flags = ["--dialect=clickhouse", `--type=${sql}`, "--names=x,d", "--on-error=null", ...rules];
  return execFileSync(process.execPath, [launcher, ...flags, file], { stdio: "pipe", maxBuffer: Infinity });
}

/**
 * The two ways in which an overflow makes the results differ. ClickHouse adds up to one unit before it
 * divides, in the type's own width, so it can wrap even where the result fits. roundx must then be exact.
 */
function explain({ fits, places }, name, { x, scale }, our) {
  if (!(name in SCALED_FUNCTIONS)) return undefined;
  const value = Big(x);
  const exact = value.round(scale, SCALED_FUNCTIONS[name](value.s));
  if (!fits(exact)) return our === "" ? "refused" : undefined;
  const wrapsOnTheWay = places === 0 && !fits(value.plus(`${value.s}e${-scale}`));
  return wrapsOnTheWay && our !== "" && exact.eq(our) ? "wrapped" : undefined;
}

function toRows(output) {
  return String(output)
    .split("\n")
    .map((line) => line.split("\t"));
}

/** ClickHouse prints `1e21`, and roundx never prints an exponent. */
function inPlainNotation(text) {
  return text.includes("e") ? Big(text).toFixed() : text;
}
