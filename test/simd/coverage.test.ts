// Agreement would hold too if the fast form handed everything over. These inputs must really run on it.

import { expect } from "vitest";
import { DIALECTS } from "../../src/kernels/dialects.js";
import { test } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

const RECORDS = 500;
/** The general form takes the first records, in which the layout and the decimal mark are settled. */
const FIRST_RECORDS = 4;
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
  ["a shift", "k,x\n", "a,250075\n", `${PRICE} --shift -2`],
  ["a shift by each currency", "k,x\n", "KWD,4124\n", "--col x --currency-col k --shift from-minor"],
  ["a least number of figures", "k,x\n", "a,0.0031742\n", `${PRICE} --min-sig 3`],
  ["a spreadsheet's noise, and a step", "k,x\n", "a,1.0249999999999999\n", "--col x --step 0.05 --dialect excel"],
  ["Spark's ceil", "k,x\n", "a,0.8699999999999999\n", `${PRICE} --type float64 --dialect spark --mode ceil`],
  ["buckets", "k,x\n", "a,42\n", "--col x --mode age"],
  ["a scale column", "k,x\n", "2,2.675\n", "--col x --scale-col k"],
  ["a currency column", "k,x\n", "KWD,2.6755\n", "--col x --currency-col k"],
  ["a new column", "k,x\n", "a,2.675\n", `${PRICE} --into y`],
  ["a kept sum", "k,x\n", "a,2.675\n", `${PRICE} --keep-sum`],
  ["a sum for each group", "k,x\n", "a,2.675\n", `${PRICE} --keep-sum-by k`],
  ["a sum for each group of dollars", "k,x\n", "a,$2.675\n", `${PRICE} --keep-sum-by k`],
  ["groups with quotes in their names", "k,x\n", '"a ""b""",2.675\n', `${PRICE} --keep-sum-by k`],
  ["a sum for each currency", "k,x\n", "KWD,2.6755\n", "--col x --currency-col k --keep-sum"],
  ["a sum of long numbers", "k,x\n", "a,2.675000000000000266e-03\n", `${PRICE} --keep-sum`],
  ["a null scale", "k,x\n", "\\N,2.675\n", "--col x --scale-col k"],
  ["an unknown currency", "k,x\n", "ZZZ,2.675\n", "--col x --currency-col k --on-error keep"],
  ["bad cells", "k,x\n", "a,1.2.3\n", `${PRICE} --on-error null`],
  ["values out of range", "k,x\n", "a,300\n", "--col x --type int8 --on-error keep"],
  ["stray quotes", "k,x\n", '3" nail,2.675\n', PRICE],
  ["spaces before quotes", "x, k\n", '2.675, "a, b"\n', PRICE],
  ["spaces before numbers", "k, x\n", "a, 2.675\n", PRICE],
  ["a long delimiter", "k||x\n", "a|b||2.675\n", `${PRICE} -d ||`],
  ["whitespace", "k  x\n", ' "a b"\t 2.675 \n', `${PRICE} -d whitespace`],
  ["escapes in quotes", "k,x\n", '"a \\"b\\"",2.675\n', `${PRICE} --escape \\`],
  ["comments", "k,x\n", 'a,2.675\n# it"s a remark\n', `${PRICE} --comment #`],
  ["escaped TSV", "k\tx\n", "a\\tb\\\t\\\n\t2.675\n", `${PRICE} --format escaped-tsv`],
  ["text over several lines in the last column", "x,k\n", '2.675,"a\nb"\n', PRICE],
  ["short rows under a new column", "x,k\n", "2.675\n", `${PRICE} --into y`],
  ["numpy's exponents", "k,x\n", "a,2.674999999999999822e+00\n", "--col x --sig 3"],
  ["the same as doubles, beside a tie", "k,x\n", "a,2.674999999999999822e+00\n", `${PRICE} --type float64`],
  ["long decimals", "k,x\n", "a,12345678901.123456789012345678\n", `${PRICE} --type decimal(38,18)`],
  ["p-values", "k,x\n", "a,3.456e-120\n", "--col x --sig 2 --notation keep"],
  ["Fortran's exponents", "k,x\n", "a,0.12345D+03\n", "--col x --sig 3 --notation scientific"],
  ["another number format", "k,x\n", "a,1234.567\n", `${PRICE} --number-format 1.234,5`],
  ...Object.keys(DIALECTS).flatMap((dialect) =>
    (DIALECTS[dialect].hasOnlyDoubles ? ["float64"] : ["float32", "float64"]).map((type) => [
      `${dialect}'s ${type}`,
      "k,x\n",
      "a,91234.565\n",
      `${PRICE} --type ${type} --dialect ${dialect}`,
    ]),
  ),
  ["NDJSON", "", '{"k":"a\\"","x":2.675}\n', PRICE],
  ["nested arrays", "", '{"k":{"x":[[1.25,-2.675]]}}\n', "--col k.x --scale 2"],
])("the fast form does %s", async ([, header, row, flags]) => {
  const { fastRecords } = await roundBytes(header + row.repeat(RECORDS), flags);
  expect(fastRecords).toBeGreaterThanOrEqual(RECORDS - FIRST_RECORDS);
});

test.for(["tallies", "changes", "rejects", "comparedModes"])("the fast form keeps %s", async (watched) => {
  const rows = `a,2.674999999999999822\nb,"$1,232.675"\nc,oops\n`.repeat(RECORDS);
  const { fastRecords } = await roundBytes(`k,x\n${rows}`, `${PRICE} --on-error keep`, { watch: ["tallies", watched] });
  expect(fastRecords).toBeGreaterThanOrEqual(3 * RECORDS - FIRST_RECORDS);
});

test("bad cells that are all different are not asked about one by one", async () => {
  const word = (index) => (index * 7919).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const rows = Array.from({ length: 150_000 }, (_, index) => `a,${word(index)} wrote\n`).join("");
  const { fastRecords } = await roundBytes(`k,x\na,1.5\n${rows}`, `${PRICE} --on-error keep`);
  expect(fastRecords).toBeGreaterThanOrEqual(150_000 - FIRST_RECORDS);
});

test.for([
  ["row names, with no --col", '"k","x"\n', '"r",1.239,2.675\n', "--scale 2"],
  ["rows that an unquoted comma has shifted", "k,x\n", "a,2.675\nb,1,232.675\n", `${PRICE} --on-error keep`],
  ["one column of grouped numbers", "x\n", "1,232.675\n", PRICE],
])("the fast form does %s, once the checks have had their rows", async ([, header, row, flags]) => {
  const { fastRecords, observed } = await roundBytes(header + row.repeat(10_000), flags);
  expect(observed.totals.records - fastRecords).toBeLessThan(3000);
});

test("after an odd row the fast form takes over again", async () => {
  const rows = "a,2.675\n".repeat(RECORDS);
  const { fastRecords } = await roundBytes(`k,x\n${rows}3" nail,${"9".repeat(200)}e-3\n${rows}`, PRICE);
  expect(fastRecords).toBeGreaterThanOrEqual(2 * RECORDS - FIRST_RECORDS);
  expect(fastRecords).toBeLessThanOrEqual(2 * RECORDS);
});

test("a runtime without WebAssembly gives the same output", async ({ folder }) => {
  const result = await folder.roundx(PRICE, { input: "x\n2.675\n2.665\n", env: { NODE_OPTIONS: "--jitless" } });
  expect(result).toMatchObject({ exitCode: 0, stdout: "x\n2.68\n2.66\n" });
});

test("NODE_DEBUG shows how many records the fast form has done", async ({ folder }) => {
  const input = `k,x\n${"a,2.675\n".repeat(RECORDS)}`;
  const { stderr } = await folder.roundx(PRICE, { input, env: { NODE_DEBUG: "roundx" } });
  expect(stderr).toMatch(/^ROUNDX \d+: the fast form has done (49\d|500) of 500 records\n$/);
});

test.for([
  ["sku,price", "SKU-1,soon"],
  ["id,type,note,price", "7,note,,soon"],
])("under %s, the fast form passes the bad cell of %s, though a name is in its row", async ([header, row]) => {
  const { fastRecords } = await roundBytes(`${header}\n${`${row}\n`.repeat(100)}`, "--col price --on-error keep");
  expect(fastRecords).toBeGreaterThan(90);
});
