// Jobs at the edge of what the fast form can do. It must give them up, in part or whole, without a trace in the result.

import { expect, test } from "vitest";
import { roundBytes } from "../helpers/round-bytes.js";

const table = (header, ...rows) =>
  `${header}\n${rows
    .map((row) => `${row}\n`)
    .join("")
    .repeat(30)}`;
const lines = (record) => `${record}\n`.repeat(30);
const LONG_DELIMITER = "~".repeat(65);
const NINE = [..."abcdefghi"];

test.for([
  ["a long delimiter", `-d ${LONG_DELIMITER} --col x`, table(`k${LONG_DELIMITER}x`, `a${LONG_DELIMITER}1.5`)],
  ["a delimiter that can be part of a number", "-d + --col x", table("k+x", "a+1.5")],
  ["escaped text with a delimiter of two bytes", "--format escaped-tsv -d :: --col x", table("k::x", "a::1.5")],
  ["a quote that groups digits", "--quote ' --number-format 1'234.5 --col x", table("k,x", "a,1234.5")],
  ["an unusual quote around text", "--quote $ --inside --col x", table("k,x", "a,$at 1.5 or so$")],
  ["no quote around text", "--quote none --inside --col x", table("k,x", "a,at 1.5 or so")],
  ["a step of 19 digits", "--col x --step 1000000000000000001", table("x", "1500000000000000002.5")],
  ["a bound of 130 digits", `--col x --mode round-down --bounds 1,2.${"1".repeat(129)}`, table("x", "2.1", "2.2")],
  ["a null with an escape", "--format escaped-tsv --col x --null 9\\b", table("k\tx", "a\t1.5", "b\t9\\\\b")],
  ["a null with an escape in JSON", "--col x --null 9/a", lines('{"x":"1.5"}\n{"x":"9\\/a"}')],
  [
    "digits among the bytes of a GB 18030 character",
    "--encoding gb18030 --format tsv --col x --on-error keep",
    Buffer.from(table("x", "1.5", "\x81\x30\x84\x351.5", "\x81\x30\x84\x381.5"), "latin1"),
  ],
  ["units in the groups of a kept sum", "--col x --keep-sum-by k", table("k,x", "a,1.4 kg", "b,1.4 m", "a,1.4 g")],
  [
    "nine sibling keys",
    NINE.map((key) => `--col ${key} --scale-col s${key}`).join(" "),
    lines(`{${NINE.map((key) => `"s${key}":1,"${key}":1.25`)}}`),
  ],
  ["a huge index", "--col a[0],a[600000000] --ignore-missing", lines('{"a":[1.5,2.5]}')],
  [
    "a huge index in a document",
    "--format json --col a[0],a[600000000] --ignore-missing",
    `{"a":[${Array(300).fill("1.5")}]}`,
  ],
  ["a huge index in a copy", "--col a[600000000].x --scale 1 --col a --into b --ignore-missing", lines('{"a":[1.5]}')],
  [
    "a group name of 20,000 bytes in a document",
    "--format json --col x --keep-sum-by k",
    `{"k":"${"z".repeat(20_000)}","x":[${Array(30).fill("1.4")}]}`,
  ],
])("%s", async ([_what, flags, input]) => {
  const round = async (form) =>
    (await roundBytes(input, `${flags} ${form}`, { chunkSizes: [Math.ceil(input.length / 3)] })).observed;
  const general = await round("--no-fast-path");
  expect(general.error).toBeUndefined();
  expect(general.output).not.toBe(Buffer.from(input).toString("latin1"));
  expect(await round("")).toEqual(general);
});
