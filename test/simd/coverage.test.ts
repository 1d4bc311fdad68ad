// Agreement would hold too if the fast form handed everything over. These inputs must really run on it.

import { expect } from "vitest";
import { test } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

const RECORDS = 500;
/** The general form does the first of each kind, and the fast form learns from it. */
const LESSONS = 4;
const PRICE = "--col x --scale 2";

test.for([
  ["plain CSV", "k,x\n", "a,2.675\n", PRICE],
  ["no --col", "k,x\n", "v1.2.3,2.675\n", ""],
  ["a BOM, semicolons, decimal commas and CRLF", "\ufeffk;x\r\n", "a;1.232,675\r\n", PRICE],
  ["every field quoted", '"k","x"\n', '"a,\n""b""","2.675"\n', PRICE],
  ["nulls", "k,x\n", "a,NULL\n", PRICE],
  ["nulls that look like numbers", "k,x\n", "a,-999\n", `${PRICE} --null -999`],
  ["numbers beside such nulls", "k,x\n", "a,-999.125\n", `${PRICE} --null -999`],
  ["currency symbols", "k,x\n", 'a,"($1,232.675)"\n', PRICE],
  ["floats", "k,x\n", "a,2.67812345678901\n", `${PRICE} --type float64`],
  ["sized integers", "k,x\n", "a,1250\n", "--col x --scale -2 --type int32"],
  ["a step", "k,x\n", "a,2.675\n", "--col x --step 0.05"],
  ["significant figures", "k,x\n", "a,2.675\n", "--col x --sig 3"],
  ["buckets", "k,x\n", "a,42\n", "--col x --mode age"],
  ["a scale column", "k,x\n", "2,2.675\n", "--col x --scale-col k"],
  ["a currency column", "k,x\n", "KWD,2.6755\n", "--col x --currency-col k"],
  ["a new column", "k,x\n", "a,2.675\n", `${PRICE} --into y`],
  ["a kept sum", "k,x\n", "a,2.675\n", `${PRICE} --keep-sum`],
  ["NDJSON", "", '{"k":"a\\"","x":2.675}\n', PRICE],
  ["nested arrays", "", '{"k":{"x":[[1.25,-2.675]]}}\n', "--col k.x --scale 2"],
])("the fast form does %s", async ([, header, row, flags]) => {
  const { fastRecords } = await roundBytes(header + row.repeat(RECORDS), flags);
  expect(fastRecords).toBeGreaterThanOrEqual(RECORDS - LESSONS);
});

test("after an odd row the fast form takes over again", async () => {
  const rows = "a,2.675\n".repeat(RECORDS);
  const { fastRecords } = await roundBytes(`k,x\n${rows}3" nail,${"9".repeat(90)}e-3\n${rows}`, PRICE);
  expect(fastRecords).toBeGreaterThanOrEqual(2 * RECORDS - LESSONS);
  expect(fastRecords).toBeLessThanOrEqual(2 * RECORDS);
});

test("a runtime without WebAssembly gives the same output", async ({ folder }) => {
  const result = await folder.roundx(PRICE, { input: "x\n2.675\n2.665\n", env: { NODE_OPTIONS: "--jitless" } });
  expect(result).toMatchObject({ exitCode: 0, stdout: "x\n2.68\n2.66\n" });
});
