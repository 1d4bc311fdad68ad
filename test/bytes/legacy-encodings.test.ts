import { expect, test } from "vitest";
import { findEncoding } from "../../src/bytes/text-encoding.js";
import { roundBytes } from "../helpers/round-bytes.js";

const latin1 = (text) => Buffer.from(text, "latin1");

test.for([
  ["--encoding utf-8 --col x --into é", "x\n1.5\n", "x,\xc3\xa9\n1.5,2\n"],
  ["--encoding shift_jis --col x --into 価格", "x\n1.5\n", "x,\x89\xbf\x8a\x69\n1.5,2\n"],
  // The delimiter has no spelling in windows-1252.
  ["-d → --col x", "k\xe2\x86\x92x\na\xe2\x86\x921.5\n", "k\xe2\x86\x92x\na\xe2\x86\x922\n"],
  ["--encoding gb18030 --format tsv --col x", "x\n1.5 \x81\x30\x89\x38\n", "x\n2 \x81\x30\x89\x38\n"],
  ["--encoding utf-16le --col x", "x\0\n\x001\0.\x005\0\n\0", "x\0\n\x002\0\n\0"],
])("%s", async ([flags, input, output]) => {
  expect((await roundBytes(latin1(input), flags)).observed).toMatchObject({ output, error: undefined });
});

test("ISO-2022-JP is not read", () => {
  expect(findEncoding("iso-2022-jp")).toBeUndefined();
});
