import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chunkSizes } from "../helpers/arbitrary-inputs.js";
import { forAll, listOf } from "../helpers/property.js";
import { roundBytes, roundText } from "../helpers/round-bytes.js";

const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};

const file = fc.record({
  bom: fc.constantFrom("", "\ufeff"),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  isGzipped: fc.boolean(),
  names: listOf(fc.string({ unit: fc.constantFrom(..."aé価𝄞\u0a0d\u2c22 ") }), 0, 8),
});

function write({ bom, encoding, names }, price) {
  return ENCODERS[encoding](`${bom}name,price\r\n${names.map((name) => `${name},${price}\r\n`).join("")}`);
}

test("an encoding is written back as it came, however its bytes arrive", () =>
  forAll({ file, chunkSizes }, 200, async ({ file: saved, ...how }) => {
    const input = saved.isGzipped ? gzipSync(write(saved, "2.5")) : write(saved, "2.5");
    const { output, error } = (await roundBytes(input, "--col price", how)).observed;
    expect({ output, error }).toEqual({ output: write(saved, "2").toString("latin1"), error: undefined });
  }));

const latin1 = (text) => Buffer.from(text, "latin1");
const NUMBERS = "\nx,1.239\ny,2.555\n";
const tar = (name, magic) => latin1(`${name.padEnd(257, "\0")}${magic}`.padEnd(512, "\0") + NUMBERS);

test.each([
  ["UTF-16 that ends in half a character", Buffer.from("\ufeff1.5\n2", "utf16le").subarray(0, -1), /middle of a/],
  ["a lone surrogate", Buffer.from("\ufeff1.5\n\ud834,2\n", "utf16le"), /half of a surrogate pair/],
  ["zstd, in the library,", Buffer.from("28b52ffd0458", "hex"), /zstd/],
  ["xz, in the library,", Buffer.from("fd377a585a00", "hex"), /xz/],
  ["bzip2, in the library,", Buffer.from("BZh91AY&SY"), /bzip2/],
  ["gzip in gzip", gzipSync(gzipSync("1.5\n")), /compressed again/],
  ["Parquet", Buffer.from("PAR1\x15\x04"), /Parquet/],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /xls/],
  ["GNU tar", tar("a.csv", "ustar  \0"), /tar archive/],
  ["gzipped POSIX tar", gzipSync(tar("a", "ustar\x0000")), /tar archive/],
  ["SQLite", latin1(`SQLite format 3\0\x10\0${NUMBERS}`), /SQLite/],
  ["PDF", latin1(`%PDF-1.7${NUMBERS}`), /PDF/],
  ["Avro", latin1(`Obj\x01\x04${NUMBERS}`), /Avro/],
  ["ORC", latin1(`ORC\n\x0b\n\x03\0\0\0${NUMBERS}`), /ORC/],
  ["a small snappy part", latin1("\0\0\0\x08\0\0\0\x0a\x08\x1cp\n1.239\n"), /Hadoop's snappy/],
  ["a large lz4 part", latin1(`\0\x03\xfb\xec\0\x01\x20\x33\xf0${NUMBERS}`), /Hadoop's snappy or lz4/],
  ["UTF-32 with no BOM", latin1("\0\0\0p\0\0\0\n\0\0\x001\0\0\0\n"), /UTF-32/],
  ["PNG", latin1(`\x89PNG\r\n\x1a${NUMBERS}`), /PNG/],
])("%s is refused by name, whatever the flags say", async (_name, input, message) => {
  for (const chunkSizes of [[Infinity], [1]]) {
    expect((await roundBytes(input, "--format csv", { chunkSizes })).observed.error).toMatch(message);
  }
});

test.each([
  ["looks like UTF-16", `\x01\0\xff\0\0\0\0\x07${NUMBERS}`],
  ["comes late", `${"text ".repeat(100)}\0${NUMBERS}`],
  ["follows a blank line", `\r\nsome bytes\0${NUMBERS}`],
  ["is in the only line", "1.25,a,b,c,\0"],
])("a NUL in the first line is refused where it %s", async (_name, input) => {
  for (const chunkSizes of [[Infinity], [1]]) {
    const { observed } = await roundBytes(latin1(input), "", { chunkSizes });
    expect(observed).toMatchObject({ output: "", error: expect.stringContaining("not text") });
  }
});

test.each([
  ["--format csv", "name,the\0price\na,2.5\n"],
  ["--delimiter ,", "name,the\0price\na,2.5\n"],
  ["--skip 1", "a stamp, then \0\nprice\n2.5\n"],
  ["", "name,price\na\0b,2.5\n"],
  ["", "ORC\n2.5\n"],
  ["", "PAR1,PAR2\n1,2.5\n"],
])("with %j, %j is text", async (flags, input) => {
  expect(await roundText(input, flags)).toBe(input.replace("2.5", "2"));
});

test("names that are not UTF-8 come with a hint of --encoding, under which they show rightly", async () => {
  const input = Buffer.from("\x95\x69\x96\xbc,\x89\xbf\x8a\x69\n1,2.675\n", "latin1");
  const hintUnder = async (flags) => (await roundBytes(input, `--col price ${flags}`)).observed.hints[0];
  expect(await hintUnder("")).toContain("--encoding");
  expect(await hintUnder("--encoding shift_jis")).toBe('the header has "品名", "価格"');
});
