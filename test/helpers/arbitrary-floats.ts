// Texts at which a float type makes a difference, and rules for them.

import fc from "fast-check";
import { DIALECTS } from "../../src/kernels/dialects.js";
import { plainNumber } from "./arbitrary-numbers.js";
import { gridMode, isUsable } from "./arbitrary-rules.js";
import { listOf, weighted } from "./property.js";

const float = weighted(
  [6, plainNumber.map(Number)],
  [2, fc.tuple(plainNumber, fc.integer({ min: -45, max: 45 })).map(([digits, power]) => Number(`${digits}e${power}`))],
  [1, fc.integer({ min: -140, max: 140 }).map((power) => 2 ** power)],
  [1, fc.noBias(fc.double({ noNaN: true, noDefaultInfinity: true }))],
  [1, fc.noBias(fc.float({ noNaN: true, noDefaultInfinity: true }))],
);

/** As programs print a float: shortest, with all the digits that numpy or C give, narrowed, or midway to the next float32. */
const SPELLINGS = [
  String,
  (value) => value.toExponential(18),
  (value) => value.toPrecision(17),
  (value) => value.toPrecision(40),
  (value) => String(Math.fround(value)),
  (value) => ((Math.fround(value) + Math.fround(value * (1 + 2 ** -23))) / 2).toPrecision(50),
];

const cell = fc.tuple(float, fc.constantFrom(...SPELLINGS)).map(([value, spell]) => spell(value));

const precision = fc.oneof(
  fc.record({ mode: gridMode, scale: fc.integer({ min: -3, max: 6 }) }),
  fc.record({ mode: gridMode, scale: fc.integer({ min: -25, max: 45 }) }),
  fc.record({ mode: gridMode, sig: fc.integer({ min: 1, max: 19 }) }),
  fc.record({ mode: gridMode, scale: fc.integer({ min: -3, max: 6 }), minSig: fc.integer({ min: 1, max: 17 }) }),
  fc.record({ mode: fc.constantFrom("exp2", "duration") }),
);

const engine = fc
  .record({
    type: fc.constantFrom("float64", "float32"),
    dialect: fc.constantFrom(undefined, ...Object.keys(DIALECTS)),
  })
  .filter(isUsable);

export const floatsJob = fc.tuple(listOf(cell, 60, 100), precision, engine).map(([cells, ...rule]) => ({
  input: `p\n${cells.join("\n")}\n`,
  options: Object.assign({ col: ["p"], onError: "keep" }, ...rule),
}));
