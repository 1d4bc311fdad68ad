// As coverage.test.ts, for the decimals inside text.

import { expect, test } from "vitest";
import { roundBytes } from "../helpers/round-bytes.js";

const RECORDS = 300;
/** The general form takes the first records, in which the layout is settled. */
const FIRST_RECORDS = 4;
const LOG = "2025-01-02 12:30:45.678 v1.2.3 10.0.0.125 took 12.34567ms, loss=-0.98765 lr 1e-05 of $1,234.567";
const LINE = `LINESTRING (${Array(30).fill("8.123456789 -47.987654321").join(", ")})`;

async function expectFast(header, row, flags, watch = []) {
  const input = header + row.repeat(RECORDS);
  const general = await roundBytes(input, `${flags} --no-fast-path`, { watch });
  const { observed, fastRecords } = await roundBytes(input, flags, { watch });
  expect(general.observed.error).toBeUndefined();
  expect(general.observed.output).not.toBe(input);
  expect(observed).toEqual(general.observed);
  expect(fastRecords).toBeGreaterThanOrEqual(RECORDS - FIRST_RECORDS);
}

test.for([
  "--scale 2",
  "--scale 2 --zeros pad --notation plain",
  "--scale 2 --mode floor",
  "--scale 2 --type float64",
  "--scale 2 --null -999.0",
  "--step 0.05",
  "--sig 3",
])("the fast form does a log with %s", (flags) => expectFast("", `${LOG}\n`, `--format text ${flags}`));

test.for(["tallies", "changes", "rejects", "comparedModes"])("the fast form keeps the %s of text", (watched) =>
  expectFast("", `${LOG}\r\n`, "--format text --scale 2", ["tallies", watched]),
);

test.for([
  ["colour codes", "", "\x1b[32m1.23456\x1b[0m\n", "--format text"],
  ["escapes", "", String.raw`"loss\t0.12345\n25.678\u00b0C",${"\n"}`, "--format text"],
  ["decimal commas", "", "Preis 1.234,5678 und 0,12345\n", "--format text --decimal-mark ,"],
  ["grouped numbers", "", "about 1,234.5678 of them\n", "--format text"],
  ["lists of coordinates", "", "8.123,122.456,0 [1.255,-2.675]\n", "--format text"],
  ["WKT points", "k,x\n", "a,POINT (8.123456789 47.987654321)\n", "--inside --col x"],
  ["long WKT", "k,x\n", `a,"${LINE}"\n`, "--inside --col x"],
  ["WKT in a new column", "k,x\n", `a,"${LINE}"\n`, "--inside --col x --into y"],
  ["a VCF's INFO", "k\tx\n", "a\tDP=9;SC=0.8123456\n", "--inside --col x"],
  ["cells with no --col", "k,x\n", "took 12.345ms,2.675\n", "--inside"],
  ["JSON strings", "", `{"x":"${LINE}","k":"1.255"}\n`, "--inside --col x"],
  ["JSON strings with escapes", "", String.raw`{"x":"the loss\nis 0.12345"}${"\n"}`, "--inside --col x"],
  ["JSON with no --col", "", `{"a":{"b":["${LOG}"]},"c":2.675}\n`, "--inside"],
])("the fast form does %s", ([, header, row, flags]) => expectFast(header, row, `${flags} --scale 2`));

/** A search whose time grew with the square of a line's length would never finish these. */
test.for([
  ["decimals", "1.255 ", "1.26 "],
  ["dotted numbers", "1.255.", "1.255."],
  ["digits", "111111", "111111"],
  ["letters", "aaaaaa", "aaaaaa"],
  ["groups", "123,45,", "123,45,"],
  ["exponents", "1e-1e-", "1e-1e-"],
  ["backslashes", "\\\\\\\\", "\\\\\\\\"],
  ["unfinished colour codes", "\x1b[1;1;", "\x1b[1;1;"],
])("the fast form does a line of a million %s", async ([, piece, rounded]) => {
  const { observed, fastRecords } = await roundBytes(`${piece.repeat(1e6)} 2.675\n`, "--format text --scale 2");
  expect(observed.output.slice(-1000)).toBe(`${rounded.repeat(1000)} 2.68\n`.slice(-1000));
  expect(fastRecords).toBe(1);
});

const LONG_LINE = `"LINESTRING (${"8.123456789 -47.987654321,".repeat(41_000)}1 2)"`;

test.for([
  ["the first row", `k,x\na,${LONG_LINE}\nb,at (2.675 1)\n`, "--col x", 2],
  ["a row with no line end", `k,x\na,${LONG_LINE}`, "--col x", 1],
  ["the row that settles a mark", `x,p\na,1\n${LONG_LINE},2.675\nat (2.675 1),1.5\n`, "", 2],
  ["a row that waits for a mark", `x;p\n${LONG_LINE};2.675\nat (2.675 1);1.5\n`, "--col x,p", 1],
])("the fast form searches a long cell in %s", async ([, input, flags, fastRows]) => {
  const general = await roundBytes(input, `--inside --scale 2 ${flags} --no-fast-path`);
  const { observed, fastRecords } = await roundBytes(input, `--inside --scale 2 ${flags}`);
  expect(observed.output === general.observed.output).toBe(true);
  expect({ ...observed, output: "" }).toEqual({ ...general.observed, output: "" });
  expect(fastRecords).toBe(fastRows);
});
