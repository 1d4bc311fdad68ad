import { expect, test } from "vitest";
import { RecordCutter } from "../../src/formats/record-cutter.js";

const CSV = { delimiters: [Buffer.from(",")], quote: '"'.charCodeAt(0) };

test("a record that arrives in pieces is not scanned again for each", () => {
  const record = Buffer.from(`a,"${"x,\n".repeat(5000)}"\n`);
  let reads = 0;
  const countingReads = (bytes) =>
    new Proxy(bytes, {
      get(target, key) {
        reads++;
        return typeof target[key] === "function" ? target[key].bind(target) : target[key];
      },
    });

  const cutter = new RecordCutter(CSV, Infinity, undefined);
  for (let length = 100; length < record.length; length += 100) {
    expect(cutter.cut(countingReads(record.subarray(0, length)), false)).toBeUndefined();
  }
  expect(cutter.cut(record, false)).toMatchObject({ end: record.length - 1, lines: 5001 });
  expect(reads).toBeLessThan(3 * record.length);
});
