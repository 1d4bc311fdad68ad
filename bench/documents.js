// JSON documents: one GeoJSON FeatureCollection, on one line and pretty-printed.

import { execSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { digest } from "./check-output.js";
import { hasProgram, roundx, roundxLine } from "./commands.js";
import { ratePrinter } from "./comparisons.js";
import { generate } from "./datasets.js";
import { environmentOf } from "./measure.js";

const DOCUMENTS = { "GeoJSON on one line": "one-line.geojson", "GeoJSON, pretty-printed": "pretty.geojson" };
const JOB = { flags: "--col features.geometry.coordinates --scale 6 --zeros trim" };
const JQ = `jq -c '.features |= map(.geometry.coordinates |= map(map(. * 1e6 | round / 1e6)))' "$IN" >"$OUT"`;
/** jq holds the whole document. */
const JQ_SHARE = 1 / 10;

export async function compareDocuments(settings) {
  const { rows, scratch, wants } = settings;
  const printRates = ratePrinter(settings, "document");
  for (const [name, data] of Object.entries(DOCUMENTS).filter(([name]) => wants(name))) {
    const check = (paths) => checkDocument(data, rows, paths);
    await printRates([{ name, line: roundxLine(JOB), check }], () => scratch.prepare(data, rows));
  }
  if (!hasProgram("jq") || !wants("GeoJSON by jq")) return;
  const smaller = [
    { name: "a smaller one", line: roundxLine(JOB) },
    { name: `the same by ${execSync("jq --version").toString().trim()}`, line: JQ, rounds: 1 },
  ];
  await printRates(smaller, () => scratch.prepare("one-line.geojson", Math.ceil(rows * JQ_SHARE)));
}

/** The general form rounds a document of the first features, which is how the whole output must begin. */
async function checkDocument(data, rows, { OUT }) {
  const input = [...generate(data, Math.min(rows, 30_000))].join("");
  const right = execSync(`${roundx(`${JOB.flags} --format json --no-fast-path`)}`, {
    input,
    env: environmentOf({}),
    maxBuffer: Infinity,
  });
  const start = right.subarray(0, -"]}\n".length);
  if ((await digest([start])) !== (await digest(createReadStream(OUT, { end: start.length - 1 }))))
    throw new Error(`the output for ${data} is wrong`);
}
