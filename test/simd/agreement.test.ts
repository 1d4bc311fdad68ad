// The fast form has no opinion of its own: whatever can be observed must be as the general form has it.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dirtyCsvJob, oneColumnJob } from "../helpers/arbitrary-dirty-csv.js";
import { floatsJob } from "../helpers/arbitrary-floats.js";
import {
  chunkSizes,
  csvJob,
  documentJob,
  mutated,
  ndjsonJob,
  randomBytesJob,
  watchList,
  withNulls,
} from "../helpers/arbitrary-inputs.js";
import { jsonNumber, numberSoup, numericCell, oddNumber } from "../helpers/arbitrary-numbers.js";
import { isUsable, ruleFor, scale } from "../helpers/arbitrary-rules.js";
import { insideCsvJob, insideJsonJob, textJob } from "../helpers/arbitrary-texts.js";
import { forAll, listOf, rarely, weighted } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

/** One long column, in which the fast form has time to learn each format. */
function columnJob(cell, columns) {
  const line = fc.tuple(cell, fc.integer({ min: -2, max: 5 })).map(([text, scale]) => `${text};${scale};USD;a\n`);
  return withNulls(
    fc.record({
      input: listOf(line, 60, 120).map((lines) => `p;d;cur;g\n${lines.join("")}`),
      options: ruleFor(columns).map((rule) => ({ rules: [rule], onError: "keep" })),
    }),
  ).filter(({ options }) => isUsable(options));
}

/** The same for NDJSON, where a bare number has a stricter grammar. */
const bareWordsJob = fc.record({
  input: listOf(fc.oneof(jsonNumber, oddNumber), 60, 120).map((words) =>
    words.map((word) => `{"p":${word}}\n`).join(""),
  ),
  options: fc.record({ col: fc.constant(["p"]), scale, onError: fc.constant("keep") }),
});

/** Arrays of numbers, as coordinates and vectors are, with now and then something else among them. */
const item = weighted([30, jsonNumber], [1, oddNumber], [1, fc.constantFrom("null", '"1.255"', "[]", "[2.675]", "{}")]);
const arrayOf = (items) =>
  fc.tuple(listOf(items, 0, 5), fc.constantFrom(",", ",", ", ", " ,")).map(([all, comma]) => `[${all.join(comma)}]`);
const arraysJob = fc.record({
  input: listOf(arrayOf(arrayOf(item)), 10, 30).map((arrays) => arrays.map((array) => `{"p":${array}}\n`).join("")),
  options: fc
    .record({
      col: fc.constantFrom(["p"], ["p"], ["p[*][1]"], ["p[0]"], undefined),
      except: rarely(4, fc.constant(["p[*][1]"])),
      format: fc.constantFrom("ndjson", "json"),
      zeros: fc.constantFrom("pad", "trim"),
      onError: fc.constantFrom("keep", "null"),
      scale,
    })
    .filter(isUsable),
});

/** A backslash may stand before any byte of a number. */
const escapedNumber = fc
  .tuple(fc.oneof(jsonNumber, fc.constantFrom("125e-2", "-5E-1")), fc.nat(12))
  .map(([text, at]) => (at < text.length ? `${text.slice(0, at)}\\${text.slice(at)}` : text));
const escapesJob = fc.record({
  input: listOf(weighted([3, jsonNumber], [1, escapedNumber]), 30, 60).map(
    (cells) => `k\tp\na\t1.25\n${cells.map((cell) => `a\t${cell}\n`).join("")}`,
  ),
  options: fc
    .record({ col: fc.constantFrom(["p"], undefined), format: fc.constant("escaped-tsv"), scale })
    .filter(isUsable),
});

const named = fc.constant(["p"]);
const namedOrNot = fc.constantFrom(["p"], undefined);

describe.each([
  { name: "every mode, type and dialect", jobs: columnJob(jsonNumber, named), runs: 400, fastShare: 0.9 },
  { name: "formatted numbers", jobs: columnJob(numericCell("."), namedOrNot), runs: 100, fastShare: 0.8 },
  { name: "decimal commas", jobs: columnJob(numericCell(","), namedOrNot), runs: 100, fastShare: 0.8 },
  { name: "text that is nearly a number", jobs: columnJob(numberSoup, namedOrNot), runs: 100, fastShare: 0.8 },
  { name: "words that are nearly JSON numbers", jobs: bareWordsJob, runs: 50, fastShare: 0.1 },
  { name: "CSV dialects", jobs: csvJob, runs: 400, fastShare: 0.6 },
  { name: "floats as programs print them", jobs: floatsJob, runs: 300, fastShare: 0.8 },
  { name: "dirty rows, split in every way", jobs: dirtyCsvJob, runs: 400, fastShare: 0.7 },
  { name: "a single column", jobs: oneColumnJob, runs: 200, fastShare: 0.6 },
  { name: "escapes within numbers", jobs: escapesJob, runs: 100, fastShare: 0.3 },
  { name: "arrays of numbers", jobs: arraysJob, runs: 300, fastShare: 0.5 },
  { name: "NDJSON", jobs: ndjsonJob, runs: 400, fastShare: 0.2 },
  { name: "JSON documents", jobs: documentJob, runs: 300, fastShare: 0.2 },
  { name: "text", jobs: textJob, runs: 300, fastShare: 0.4 },
  { name: "text inside cells", jobs: insideCsvJob, runs: 200, fastShare: 0.3 },
  { name: "text inside JSON strings", jobs: insideJsonJob, runs: 200, fastShare: 0.3 },
  { name: "mutated text", jobs: mutated(textJob), runs: 100, fastShare: 0.4 },
  { name: "mutated CSV", jobs: mutated(csvJob), runs: 300, fastShare: 0.6 },
  { name: "mutated NDJSON", jobs: mutated(ndjsonJob), runs: 300, fastShare: 0.1 },
  { name: "mutated JSON documents", jobs: mutated(documentJob), runs: 300, fastShare: 0.1 },
  { name: "random bytes", jobs: randomBytesJob, runs: 300, fastShare: 0.05 },
])("$name", ({ jobs, runs, fastShare }) => {
  test("both forms give the same bytes, errors and counts, however the input is chunked", async () => {
    let fastRecords = 0;
    let records = 0;
    await forAll({ job: jobs, watch: watchList, chunkSizes }, runs, async ({ job: { input, options }, ...how }) => {
      const general = await roundBytes(input, { ...options, fastPath: false }, { watch: how.watch });
      const fast = await roundBytes(input, options, { watch: how.watch });
      expect(fast.observed).toEqual(general.observed);
      expect((await roundBytes(input, options, how)).observed).toEqual(general.observed);
      expect(general.fastRecords).toBe(0);
      if (!fast.observed.totals) return;
      const { bad, totals } = fast.observed;
      if (how.watch.includes("bad"))
        expect(bad.filter(({ column }) => column !== undefined)).toHaveLength(totals.badCells);
      fastRecords += fast.fastRecords;
      records += fast.observed.totals.records;
    });
    // Otherwise the general form would only have been compared with itself.
    expect(fastRecords / records).toBeGreaterThan(fastShare);
  });
});

test("a lone CR at the end of a chunk is text in escaped TSV, whatever an earlier chunk left behind it", async () => {
  const rows = "k\tx\na\t1.25\n";
  const { observed } = await roundBytes(`${rows}bbbbb\t2.5\n\n\n\nb\rc\t2.5\n`, "--format escaped-tsv --col x", {
    chunkSizes: [rows.length, 10, 3, 3],
  });
  expect(observed).toMatchObject({ output: "k\tx\na\t1\nbbbbb\t2\n\n\n\nb\rc\t2\n", totals: { records: 3 } });
});

test.for([
  ["commas", "", (...cells) => `${cells.join(",")}\n`],
  ["quotes, CRLF and blank lines", "", (...cells) => `"${cells.join('","')}"\r\n\r\n`],
  ["a long delimiter", "-d ||", (...cells) => `${cells.join("||")}\n`],
  ["whitespace", "-d whitespace", (...cells) => ` ${cells.join("  ")}\n`],
])("so many groups that the fast form looks ahead keep their own sums, with %s", async ([, flags, line]) => {
  const groups = 20_000;
  const pass = (cell) => Array.from({ length: groups }, (_, group) => line(cell, `g${group}`)).join("");
  const input = line("x", "g") + pass("1.004") + pass("1.004");
  const { observed, fastRecords } = await roundBytes(input, `--col x --scale 2 --keep-sum-by g ${flags}`);
  expect(observed.output === line("x", "g") + pass("1.00") + pass("1.01")).toBe(true);
  expect(fastRecords).toBeGreaterThan(1.9 * groups);
});

test("a JSON number with leading zeros is a bad cell under --shift too", async () => {
  const { observed } = await roundBytes('{"p":1.5}\n{"p":00127.0}\n', "--col p --shift -1 --scale 0 --on-error keep");
  expect(observed).toMatchObject({ output: '{"p":0}\n{"p":00127.0}\n', totals: { badCells: 1 } });
});

test("an extra cell that is an escaped space is empty on both forms", async () => {
  const input = `k\tx\n${"a\t1.25\t\\ \n".repeat(9)}`;
  const { observed } = await roundBytes(input, "--format escaped-tsv --col x --on-error keep");
  expect(observed).toEqual(
    (await roundBytes(input, "--format escaped-tsv --col x --on-error keep --no-fast-path")).observed,
  );
});

test("a word that only one rule would drop is bad only there", async () => {
  const input = `a,b\n${"1.25,1.25\n".repeat(9)}${"1.25 DR,1.25 DR\n".repeat(9)}`;
  const { observed } = await roundBytes(input, "--on-error keep --col a --scale 0 --col b --number-format bare");
  expect(observed.output).toBe(`a,b\n${"1,1\n".repeat(9)}${"1 DR,1.25 DR\n".repeat(9)}`);
});

test.each(["", "--into y"])("a header that is repeated with quotes is not searched by --inside %s", async (into) => {
  const rows = "a,at 1.25\n".repeat(9);
  const input = `k,PM 2.5 now\n${rows}"k","PM 2.5 now"\n${rows}`;
  const { output, totals } = (await roundBytes(input, `--col 2 --inside ${into}`)).observed;
  expect([output.match(/PM [\d.]+/g), totals.records]).toEqual([["PM 2.5", "PM 2.5"], 18]);
});
