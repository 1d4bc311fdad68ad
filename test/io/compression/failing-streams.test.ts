import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { RoundxError } from "../../../src/errors.js";
import { dropLastByte } from "../../../src/io/compression/endings.js";
import { gunzip } from "../../../src/io/compression/gunzip.js";
import { compressWith, decompressWith } from "../../../src/io/compression/programs.js";
import { needPrograms } from "../../helpers/command.js";

const FAILURE = new RoundxError("io", "the disk has failed");
const PACKED = gzipSync("x\n1.5\n");

async function* thenFailing(chunk) {
  yield chunk;
  throw FAILURE;
}

async function gather(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(Buffer.from(chunk));
  return Buffer.concat(all);
}

test("a failed read is not taken for damaged gzip", async () => {
  await expect(gather(gunzip(thenFailing(PACKED.subarray(0, 12)), "in"))).rejects.toBe(FAILURE);
});

test("a failed read is not blamed on the program that decompresses", async ({ skip }) => {
  needPrograms(skip, "gzip");
  await expect(gather(decompressWith({ name: "gzip" }, thenFailing(PACKED.subarray(0, 12)), "in"))).rejects.toBe(
    FAILURE,
  );
});

test("a failed write is not blamed on the program that compresses", async ({ skip }) => {
  needPrograms(skip, "gzip");
  const compressor = await compressWith({ name: "gzip" }, { write() {}, flush: () => Promise.reject(FAILURE) }, "out");
  compressor.write(Buffer.from("x\n"));
  await expect(compressor.end()).rejects.toBe(FAILURE);
});

test("data may end a chunk with the byte that marks the end", async () => {
  const chunks = [Buffer.of(1, 0xf8), Buffer.of(2, 0xf8)];
  expect(await gather(dropLastByte(chunks))).toEqual(Buffer.of(1, 0xf8, 2));
});
