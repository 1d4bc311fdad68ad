import Big from "big.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plainNumber } from "../helpers/arbitrary-numbers.js";
import { gridMode, scale } from "../helpers/arbitrary-rules.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes, roundCells, roundText } from "../helpers/round-bytes.js";

describe.each(["--no-fast-path", ""])("with the flags %j", (form) => {
  test.for([
    ["--shift -2 --scale 2", "1.5 199 -7 0", "0.02 1.99 -0.07 0.00"],
    ["--shift -3 --scale 0", "1.5 2500 3500 -400 $1,999,500.5", "0 2 4 0 $2,000"],
    ["--shift 2 --scale 1 --zeros cap", "0.5 0.12345 0.0725", "50 12.3 7.2"],
    ["--shift -18 --scale 18", "1000000000000000001", "1.000000000000000001"],
    ["--shift 2 --scale 0 --type int8 --on-error null", "1.25 1.255 1.28", "125  "],
    ["--shift from-minor --currency KWD", "1234 -5", "1.234 -0.005"],
    ["--shift to-minor --currency USD", "19.995 0.1", "2000 10"],
    ["--shift -3 --mode duration", "45000", "30"],
    ["--scale 2 --min-sig 3", "123.456 1.5 0.012345 0.0099996 -0.5 0", "123.46 1.50 0.0123 0.0100 -0.50 0.00"],
    ["--scale -2 --min-sig 2", "1250.5 12.55", "1300 13"],
    ["--min-sig 3 --type decimal(9,4) --scale 0", "0.0012345", "0.0012"],
    ["--dialect excel --scale 2", "1.0049999999999999 -0.001 2.665", "1.01 0.00 2.67"],
    ["--dialect excel --type decimal", "1234567890123456789", "1234567890123460000"],
    ["--dialect excel", "764529536934428.5", "764529536934429"],
    ["--dialect postgres --type float64 --mode round", "764529536934428.5", "764529536934428"],
    ["--dialect excel --mode age", "1.5 17.999999999999996", "17 18"],
    ["--dialect polars --scale 1 --mode round", "0.250 0.350", "0.200 0.400"],
    ["--mode ROUND_HALF_EVEN", "2.5 3.5", "2 4"],
    ["--mode halfTrunc", "2.5 -2.6", "2 -3"],
    ["--mode ROUND_FLOOR", "2.5 -2.1", "2 -3"],
    ["--mode expand", "2.1 -2.1", "3 -3"],
  ])("%s takes %s to %s", async ([flags, cells, results]) => {
    expect(await roundCells(cells.split(" "), `${flags} ${form}`)).toEqual(results.split(" "));
  });

  test("each record's currency gives its shift", async () => {
    const input = "p,c\n1999,USD\n1999,JPY\n1999,KWD\n";
    const major = await roundText(input, `--col p --currency-col c --shift from-minor ${form}`);
    expect(major).toBe("p,c\n19.99,USD\n1999,JPY\n1.999,KWD\n");
    expect(await roundText(major, `--col p --currency-col c --shift to-minor ${form}`)).toBe(input);
  });

  test.for([
    ["--scale 2", "1.5 999.996 -0.004 0", { zeroed: 1, fits: "decimal(6,2)" }],
    ["--scale 3 --zeros trim", "0.25 0.1204 0.0001", { zeroed: 1, fits: "decimal(2,2)" }],
    ["--scale 0", "0.2 0.3", { zeroed: 2, fits: "decimal(1,0)" }],
    ["--scale 2", "NA", { zeroed: 0, fits: null }],
    ["--scale 1 --shift -2", "1.5 126 126", { sumBefore: "2.535", drift: "0.065", fits: "decimal(2,1)" }],
  ])("the report of %s on %s", async ([flags, cells, column]) => {
    const input = `x\n${cells.replaceAll(" ", "\n")}\n`;
    const { totals } = (await roundBytes(input, `--col x ${flags} ${form}`, { watch: ["tallies"] })).observed;
    expect(totals.columns[0]).toMatchObject(column);
  });
});

test("a shift is the same as rounding the multiplied value", () =>
  forAll(
    { cells: listOf(plainNumber, 1, 30), gridMode, scale, shift: fc.integer({ min: -9, max: 9 }) },
    200,
    async (job) => {
      const flags = `--mode ${job.gridMode} --scale ${job.scale}`;
      const multiplied = job.cells.map((cell) => Big(cell).times(`1e${job.shift}`).toFixed());
      expect(await roundCells(job.cells, `${flags} --shift ${job.shift}`)).toEqual(await roundCells(multiplied, flags));
    },
  ));

test.for([
  ["--col x --shift -2", /needs a precision/],
  ["--shift -2 --scale 2", /needs --col/],
  ["--col x --shift to-minor --scale 2", /needs --currency/],
  ["--col x --shift 2 --scale 2 --inside", /--shift cannot go with --inside/],
  ["--min-sig 2 --sig 3", /--min-sig cannot go with --sig/],
  ["--col x --min-sig 2 --mode age", /cannot go with --min-sig/],
  ["--dialect excel --type float32", /has only doubles/],
  ["--mode ROUND_UP", /ambiguous/],
])("%s is wrong usage", ([flags, reason]) => expect(roundBytes("", flags)).rejects.toThrow(reason));

test.for([
  ["--shift -2 --type int", "shifts to 2500.75, which is not a whole number, as int requires"],
  ["--shift 2 --type decimal(6,0)", "shifts to 25007500, which rounds to 25007500, which does not fit decimal(6,0)"],
  ["--shift 4 --type int32", "shifts to 2500750000, which does not fit int32"],
])("under %s, the message names the shifted value", ([flags, reason]) =>
  expect(roundCells(["250075"], `${flags} --scale 0`)).rejects.toThrow(`"250075" ${reason}`),
);
