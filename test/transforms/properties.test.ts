// What must hold of any result, stated without the kernels' help.

import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvDialect, textCell, writeCsv } from "../helpers/arbitrary-inputs.js";
import { jsonNumber, numericCell, plainNumber } from "../helpers/arbitrary-numbers.js";
import { gridMode, nearestMode, scale, step } from "../helpers/arbitrary-rules.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes, roundCells, roundText } from "../helpers/round-bytes.js";

const column = listOf(plainNumber, 1, 40);
const sum = (cells) => cells.reduce((total, cell) => total.plus(cell), Big(0));
const grid = fc.oneof(
  scale.map((places) => ({ flags: `--scale ${places}`, unit: Big(`1e${-places}`) })),
  step.map((size) => ({ flags: `--step ${size}`, unit: Big(size) })),
);

test("no byte outside the selected CSV cells changes", () =>
  forAll({ rows: listOf(fc.tuple(textCell, plainNumber, numericCell(".")), 1, 20), csvDialect }, 200, async (job) => {
    const { rows, csvDialect: dialect } = job;
    const rounded = await roundCells(
      rows.map(([, x]) => x),
      "--scale 2",
    );
    const write = (cells) => writeCsv([["k", "x", "y"], ...rows.map(([k, , y], at) => [k, cells[at], y])], dialect);
    const options = { col: ["x"], scale: 2, decimalMark: ".", escape: dialect.escape };
    expect(await roundText(write(rows.map(([, x]) => x)), options)).toBe(write(rounded));
  }));

test("no byte outside the selected JSON values changes", () =>
  forAll({ rows: listOf(fc.tuple(fc.json(), jsonNumber, textCell), 1, 10) }, 200, async ({ rows }) => {
    const line = ([other, , text], x) => `{"k": ${other},\t"x" :${x} ,"s":${JSON.stringify(`${text}"x":1.111`)}}\r\n`;
    const rounded = await roundCells(
      rows.map(([, x]) => x),
      "--scale 2",
    );
    const output = await roundText(rows.map((row) => line(row, row[1])).join(""), "--col x --scale 2");
    expect(output).toBe(rows.map((row, at) => line(row, rounded[at])).join(""));
  }));

test("rounding twice equals rounding once", () => {
  const precision = fc.oneof(
    grid.map(({ flags }) => flags),
    fc.integer({ min: 1, max: 9 }).map((figures) => `--sig ${figures}`),
    fc.integer({ min: -2, max: 6 }).map((places) => `--type float64 --scale ${places}`),
  );
  return forAll({ cells: listOf(numericCell("."), 1, 40), gridMode, precision }, 300, async (job) => {
    const flags = `--mode ${job.gridMode} ${job.precision} --decimal-mark . --on-error keep`;
    const once = await roundCells(job.cells, flags);
    expect(await roundCells(once, flags)).toEqual(once);
  });
});

test("a step that is a power of ten is the same as its scale", () =>
  forAll({ column, gridMode, places: fc.integer({ min: -6, max: 12 }) }, 200, async (job) => {
    const byStep = await roundCells(job.column, `--mode ${job.gridMode} --step ${Big(`1e${-job.places}`).toFixed()}`);
    expect(byStep).toEqual(await roundCells(job.column, `--mode ${job.gridMode} --scale ${job.places}`));
  }));

function expectSumKept(inputs, outputs, unit) {
  let drift = Big(0);
  for (const [at, input] of inputs.entries()) {
    const move = Big(outputs[at]).minus(input);
    drift = drift.plus(move);
    expect(drift.abs().times(2).lte(unit), `the totals after ${input}`).toBe(true);
    // So a value on the grid stays: any other multiple of the unit is a whole unit away.
    expect(Big(outputs[at]).mod(unit).eq(0) && move.abs().lt(unit), `${input} → ${outputs[at]}`).toBe(true);
  }
}

test("--keep-sum sends each value to a neighbour, and holds the totals within half a unit throughout", () =>
  forAll({ column, nearestMode, grid }, 300, async (job) => {
    const outputs = await roundCells(job.column, `--keep-sum --mode ${job.nearestMode} ${job.grid.flags}`);
    expectSumKept(job.column, outputs, job.grid.unit);
  }));

test("--keep-sum-by does so for each group, adjacent or not", () =>
  forAll({ rows: listOf(fc.tuple(fc.constantFrom(..."abc"), plainNumber), 1, 40), grid }, 100, async (job) => {
    const output = await roundText(`g,x\n${job.rows.join("\n")}`, `--col x --keep-sum-by g ${job.grid.flags}`);
    const rounded = output.split("\n").map((line) => line.split(","));
    for (const name of "abc") {
      const cellsOf = (rows) => rows.filter(([group]) => group === name).map(([, x]) => x);
      expectSumKept(cellsOf(job.rows), cellsOf(rounded), job.grid.unit);
    }
  }));

test("a report's sums and counts are those of the input and the output", () =>
  forAll({ column: listOf(jsonNumber, 1, 60), gridMode, grid }, 200, async (job) => {
    const flags = `--col x --mode ${job.gridMode} ${job.grid.flags}`;
    const { output, totals } = (await roundBytes(`x\n${job.column.join("\n")}`, flags, { watch: ["tallies"] }))
      .observed;
    const rounded = output.split("\n").slice(1);
    expect(totals.columns[0]).toMatchObject({
      cells: job.column.length,
      changed: job.column.filter((cell, at) => !Big(cell).eq(rounded[at])).length,
      ties: job.column.filter((cell) => Big(cell).abs().mod(job.grid.unit).times(2).eq(job.grid.unit)).length,
      sumBefore: sum(job.column).toFixed(),
      sumAfter: sum(rounded).toFixed(),
      drift: sum(rounded).minus(sum(job.column)).toFixed(),
    });
  }));
