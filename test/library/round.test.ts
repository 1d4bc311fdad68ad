import fc from "fast-check";
import { expect, test } from "vitest";
import { round } from "../../src/index.js";
import { numericCell } from "../helpers/arbitrary-numbers.js";
import { ruleFor } from "../helpers/arbitrary-rules.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes } from "../helpers/round-bytes.js";

const valueOptions = ruleFor(fc.constant(["x"])).map(
  ({ col, into, keepSum, keepSumBy, allocate, allocateBy, allocateAcross, scaleCol, currencyCol, ...options }) =>
    options,
);

function outcomeOf(value, options) {
  try {
    return round(value, options);
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
}

async function outcomeInAFile(cell, options) {
  const inFile = { ...options, col: ["x"], format: "tsv", names: ["k", "x"], fastPath: false };
  const { output, error } = await roundBytes(`k\t${cell}\n`, inFile).then(
    ({ observed }) => observed,
    ({ code, message }) => ({ error: `${code}: ${message}` }),
  );
  return error?.replace('line 1: column "x": ', "") ?? Buffer.from(output, "latin1").toString().slice(2, -1);
}

test("gives the results and errors of a cell in a file, from fresh options and from changed ones", () => {
  const reused = {};
  const cells = listOf(fc.oneof(numericCell("."), numericCell(",")), 3, 3);
  return forAll({ cells, options: valueOptions }, 500, async ({ cells, options }) => {
    for (const key of Object.keys(reused)) delete reused[key];
    Object.assign(reused, options);
    for (const cell of cells) {
      const expected = await outcomeInAFile(cell, options);
      expect([outcomeOf(cell, { ...options }), outcomeOf(cell, reused)]).toEqual([expected, expected]);
    }
  });
});

test("sees each change to its options", () => {
  const options = { scale: 1 };
  expect(round("1.25", options)).toBe("1.2");
  expect(round("1.25", Object.assign(options, { mode: "half-up" }))).toBe("1.3");
  expect(round("1.25", Object.assign(options, { scale: 3 }))).toBe("1.250");
  expect(() => round("1.25", Object.assign(options, { scal: 3 }))).toThrow(/"scal" is not an option/);
});

test("sees a change inside a list", () => {
  const options = { mode: "round-down", bounds: [0, 5] };
  expect(round(7, options)).toBe("5");
  options.bounds.push(6);
  expect(round(7, options)).toBe("6");

  const nested = { null: ["-999"] };
  expect(round("-999.0", nested)).toBe("-999");
  nested.null[0] = "-999.0";
  expect(round("-999.0", nested)).toBe("-999.0");
});

test("tells apart options that inherit different scales", () => {
  expect([1, 2].map((scale) => round("1.255", Object.create({ scale })))).toEqual(["1.3", "1.26"]);
});

test("is right past the number of plans that it keeps", () => {
  for (let step = 1; step < 2500; step++) expect(round(step + 0.25, { step })).toBe(String(step));
});

test("takes a notation and a format", () => {
  expect(round(6.02214e23, { sig: 3, notation: "scientific" })).toBe("6.02e+23");
  expect(round(1234.565, { scale: 2, numberFormat: "1.234,5" })).toBe("1.234,56");
});
