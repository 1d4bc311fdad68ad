import { describe, expect, test } from "vitest";
import { minorUnits } from "#generated";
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

describe.each(["--no-fast-path", ""])("--number-format bare, with the flags %j", (form) => {
  const flags = `--scale 2 --number-format bare ${form}`;
  const withNumber = (patterns) => patterns.split("|").map((pattern) => pattern.replace("#", "1.5"));

  test.for([
    ["a sign", "# CR|# Dr.|# DB|DR #|$# cr|# D|# Soll|# débit|minus #|# S|W #|# °W|# south|# B.C.|# 贷"],
    [
      "a magnitude",
      "# M|# k|# K|# B|# MM|# bn|# million|# Millionen|# lakhs|# Mio.|Mrd #|# млн|# 万|# 億円|# E6|# bn/yr",
    ],
    ["a magnitude of money", "£# m|$# mm|$# M/yr|# M€|#K€|# k€|T€ #|# Mio.€|# TEUR|kUSD #|# USDm|# mkr|($# b)"],
  ])("keeps no number without %s", async ([, patterns]) => {
    const cells = withNumber(patterns);
    expect(await roundCells(["1.5", ...cells], `${flags} --on-error keep`)).toEqual(["1.50", ...cells]);
  });

  test("drops units and currencies", async () => {
    const units = "# kg|# m|# mm|# s|# t|# dB|# kW|# MB|# W/m2|# K/W|# m/s|# °C|# N|# miles|# min|# 千克|# kVAR|#%";
    const cells = withNumber(`${units}|USD #|# EUR|# USDT|# MXN|K #|S/ #|S$#|# S$|T$#|HK$ #|# kr|$# each|# €/t`);
    expect(await roundCells(cells, flags)).toEqual(cells.map(() => "1.50"));
  });

  test("drops every currency's code", async () => {
    const cells = Object.keys(minorUnits).flatMap((code) => [`${code} 1.5`, `1.5 ${code}`]);
    expect(await roundCells(cells, flags)).toEqual(cells.map(() => "1.50"));
  });

  test("names a format that keeps the word", async () => {
    const { error, hints } = (await roundBytes("x\n1.5\n40.00 DR\n", `--col x ${flags}`)).observed;
    expect([error, hints[0]]).toEqual([
      expect.stringMatching(/"40.00 DR" has a word/),
      expect.stringMatching(/^--number-format 1234.5 /),
    ]);
    expect(await roundCells(["1,040.5 DR"], `--scale 2 --number-format 1234.5 ${form}`)).toEqual(["1040.50 DR"]);
  });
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
