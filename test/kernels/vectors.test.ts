import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { roundBytes } from "../helpers/round-bytes.js";

/** The rows of a vector file, by their flags. */
function readVectors(name) {
  const text = readFileSync(new URL(`../fixtures/vectors/${name}.tsv`, import.meta.url), "utf8");
  const byFlags = new Map();
  for (const line of text.split("\n").slice(1, -1)) {
    const [flags, x, d, expected] = line.split("\t");
    byFlags.set(flags, [...(byFlags.get(flags) ?? []), { x, d, expected }]);
  }
  return byFlags;
}

/** The same rows with what roundx makes of each. A bad cell is emptied, and so can be told from any result. */
async function roundRows(rows, flags) {
  const input = `x\td\n${rows.map(({ x, d }) => `${x}\t${d}\n`).join("")}`;
  const { output } = (await roundBytes(input, `--format tsv --on-error null --col x ${flags}`)).observed;
  const cells = output.split("\n").map((line) => line.split("\t")[0]);
  return rows.map((row, index) => ({ ...row, expected: cells[index + 1] || "ERROR" }));
}

describe.each([
  "documented",
  "decimal",
  "python-float",
  "steps",
  "clickhouse",
  "warehouses",
  "spark-run",
  "spreadsheet",
])("the %s vectors", (name) => {
  test.each([
    ["the general form", "--no-fast-path"],
    ["the fast form", ""],
  ])("hold in %s", async (_form, formFlag) => {
    const vectors = readVectors(name);
    expect(vectors.size).toBeGreaterThan(0);
    for (const [flags, rows] of vectors) expect(await roundRows(rows, `${flags} ${formFlag}`), flags).toEqual(rows);
  });
});
