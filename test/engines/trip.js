// One trip: the engine exports a table, roundx rounds it, and the engine loads that and compares it with its own results.
//
// An engine has `dialect`, `formats`, `types`, `callsFor(type)`, `takesScaleColumn(type)`, `causes` and `start(folder)`.
// Its `csvFlags`, if any, tell roundx how it writes CSV.
// A call is a rounding function: its roundx `mode`, its `sql(scale)`, and `flags` in place of a scale if it takes none.
// A type is one of number-types.js. It may add a `roundxName` where its `sql` will not do, and its own `makeValue`.
// A session has `version`, `exportTable(batch)`, `compare(batch)` and `stop()`.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Big from "big.js";
import { execa } from "execa";
import { makeValue } from "./number-types.js";

const LAUNCHER = fileURLToPath(new URL("../../bin/roundx.js", import.meta.url));
const NULL = "\\N";
/** Each would shift a column or swallow a row if the export were misread. */
const NOTES = [
  "plain",
  "a\t2.555\tb",
  "two\nlines",
  "cr\r\nlf",
  "C:\\temp\\",
  '"open',
  `3" 'nail', 1.5`,
  "\\N",
  "é",
  null,
];

/** Engines have separate code for a constant scale and for a column of them, and so has roundx. */
export async function checkType(trip, type, count) {
  const { engine, folder } = trip;
  const found = { values: 0, results: 0, explained: new Map(), differences: [] };
  const scales = engine.takesScaleColumn(type) ? [...type.scales, "d"] : type.scales;
  const calls = engine.callsFor(type);
  const files = Object.fromEntries(["seeds", "exported", "rounded"].map((name) => [name, join(folder, name)]));
  const values = Math.ceil(count / scales.length);

  for (const [index, scale] of scales.entries()) {
    const format = engine.formats[index % engine.formats.length];
    for (const result of await makeTrip(trip, { type, scale, calls, format, files }, values)) {
      if (result.isEqual && differsInNotation(result)) continue;
      const cause = Object.keys(engine.causes).find((name) =>
        engine.causes[name]({ ...result, type, hasScaleColumn: scale === "d" }),
      );
      if (cause) found.explained.set(cause, (found.explained.get(cause) ?? 0) + 1);
      else found.differences.push(`${type.sql}: ${JSON.stringify(result)}`);
    }
    found.values += values;
    found.results += values * calls.length;
  }
  return found;
}

/** Returns the results that differ in value or in spelling, as `{ mode, x, scale, theirs, ours, isEqual }`. */
async function makeTrip(trip, batch, values) {
  const { session, random } = trip;
  const rows = [...Array.from({ length: values }, () => makeRow(batch, random)), { x: NULL, d: 0 }];
  writeFileSync(batch.files.seeds, rows.map(({ x, d }, id) => `${id}\t${noteInHex(id)}\t${d}\t${x}\n`).join(""));
  await session.exportTable(batch);
  await execa(process.execPath, [LAUNCHER, ...flagsFor(trip, batch)], {
    stdin: { file: batch.files.exported },
    stdout: { file: batch.files.rounded },
    encoding: "buffer",
  });
  const { intactRows, mismatches } = await session.compare(batch);
  if (intactRows !== rows.length)
    throw new Error(`${batch.type.sql}: ${intactRows} of ${rows.length} rows came back intact`);
  return mismatches.map(({ id, ...result }) => ({ x: rows[id].x, scale: rows[id].d, ...result }));
}

function makeRow({ type, scale }, random) {
  const d = scale === "d" ? random.pick(type.scales) : scale;
  return { d, x: (type.makeValue ?? makeValue)(type, d, random) };
}

function noteInHex(id) {
  const note = NOTES[id % NOTES.length];
  return note === null ? NULL : Buffer.from(note).toString("hex");
}

/** Each result is written twice, to be loaded as a number and as text. */
function flagsFor({ engine }, { type, scale, calls, format }) {
  const precision = scale === "d" ? "--scale-col=d" : `--scale=${scale}`;
  const rules = calls.flatMap(({ mode, flags = [precision] }, index) =>
    [`number${index}`, `text${index}`].flatMap((name) => ["--col=x", `--mode=${mode}`, `--into=${name}`, ...flags]),
  );
  const layout = format === "ndjson" ? [] : ["--names=id,note,d,x", ...(engine.csvFlags ?? [])];
  const input = [`--format=${format}`, ...layout, "--on-error=null"];
  return [...input, `--dialect=${engine.dialect}`, `--type=${type.roundxName ?? type.sql}`, ...rules];
}

/** Engines print large and small floats with an exponent. */
function differsInNotation({ theirs, ours }) {
  return /\de/i.test(theirs) && Big(theirs).eq(ours);
}
