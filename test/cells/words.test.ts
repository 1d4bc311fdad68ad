import { expect, test } from "vitest";
import { roundBytes, roundCells } from "../helpers/round-bytes.js";

const refusalOf = async (cell) =>
  (await roundBytes(`k\tx\na\t1.5\nb\t${cell}\n`, "--format tsv --col x --scale 1")).observed;

test.for(["Page 2", "Jan 2024", "JAN 2024", "FY 2024", "Q1 2024", "No. 7", "top 10", "Room 1,204", "3 March"])(
  "%s is a name, and so a bad cell",
  async (cell) => expect((await refusalOf(cell)).error).toMatch(/^bad-cell: .*is not a number/),
);

test("a whole number is an amount after a currency, and before a unit", async () => {
  const cells = ["USD 2", "BTC 2", "USDT 2", "Rs 2", "Rs. 2", "kr 2", "Fr. 2", "R 2", "zł 2", "ca. $2", "2 kg"];
  expect(await roundCells(cells, "--scale 1")).toEqual(cells.map((cell) => cell.replace("2", "2.0")));
  expect(await roundCells(["pH 7.44"], "--scale 1")).toEqual(["pH 7.4"]);
});

test("a sign that goes takes its spaces with it", async () => {
  const results = {
    "+ $1.25": "$1.2",
    "USD + 1.25": "USD 1.2",
    "- 0.01": "0.0",
    "−\u00a00.01 €": "0.0 €",
    "0.01 -": "0.0",
    "( 0.01 ) ": "0.0 ",
    "0.01 - kg": "0.0 kg",
    " +1.25 ": " 1.2 ",
    "- 1.25": "- 1.2",
  };
  expect(await roundCells(Object.keys(results), "--scale 1")).toEqual(Object.values(results));
});

test.for([
  ["--", "--null=--"],
  ["n.d.", "--null=n.d."],
  ["?", "--null='?'"],
  ["#DIV/0!", "--null='#DIV/0!'"],
  ["twelve", "--on-error"],
])("the hint for %s starts with %s", async ([cell, flag]) => {
  expect((await refusalOf(cell)).hints[0].split(" ")[0]).toBe(flag);
});

test.for([
  ["--type decimal(10,4)", 1],
  ["--type Decimal64(4)", 1],
  ["--type decimal(10,0)", 0],
  ["--type decimal(10,4) --scale 0", 0],
  ["--type decimal(10,4) --mode round", 0],
  ["--type decimal(10,4) --dialect spark", 0],
])("%s rounds to whole numbers, with %i warnings", async ([flags, count]) => {
  const { output, hints } = (await roundBytes("x\n10.123456\n", `--col x ${flags}`)).observed;
  expect(output).toBe("x\n10\n");
  expect(hints.filter((hint) => hint.startsWith("--scale 4 "))).toHaveLength(count);
});
