import { once } from "node:events";
import { Readable, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { describe, expect } from "vitest";
import * as library from "../../src/index.js";
import { test } from "../helpers/command.js";

const { createRoundStream, RoundxError, round } = library;

test("the exports are these and no more", () => {
  expect(Object.keys(library).sort()).toEqual(["RoundxError", "createRoundStream", "createRowRounder", "round"]);
});

describe("round", () => {
  test.each([
    ["10.745", { scale: 2 }, "10.74"],
    ["2.5", undefined, "2"],
    [2.675, 2, "2.68"],
    [1250, -2, "1200"],
    ["at 1.255 ms, €2.675", { scale: 2, inside: true }, "at 1.26 ms, €2.68"],
    [2.675, { scale: 2 }, "2.68"],
    [2.675, { scale: 2, type: "float64" }, "2.67"],
    [1e21, { scale: -20 }, "1000000000000000000000"],
    [12345678901234567890150n, { scale: -2 }, "12345678901234567890200"],
    ["$1,234.565", { currency: "usd", mode: "half-up" }, "$1,234.57"],
    ["1,234", { scale: 1, decimalMark: "," }, "1,2"],
    [1.03, { step: "0.050" }, "1.050"],
    [7, { mode: "round-down", bounds: [10, 0, 5] }, "5"],
    ["NA", {}, "NA"],
    [Number.NaN, {}, "NaN"],
    [null, { scale: 2 }, null],
    ["1.5", { scale: null }, null],
  ])("%s with %o is %s", (value, options, expected) => {
    expect(round(value, options)).toBe(expected);
  });

  test.each([
    ["1.2.3", {}, "bad-cell"],
    ["1,234", {}, "bad-cell"],
    ["300", { type: "int8" }, "bad-cell"],
    ["1", { mode: "up" }, "usage"],
    ["1", { scal: 2 }, "usage"],
    ["1", { into: "x" }, "usage"],
    [{}, {}, "usage"],
    ["1", "2", "usage"],
    ["1", 0.5, "usage"],
    ["1", null, "usage"],
    ["1", [2], "usage"],
    ["1", true, "usage"],
    ["at (x) 1,999.996 or so", { scale: 2, inside: true }, "bad-cell"],
  ])("%o with %o throws %s", (value, options, code) => {
    expect(() => round(value, options)).toThrow(expect.objectContaining({ name: "RoundxError", code }));
  });

  test("does not take the index of map for a scale", () => {
    expect([1.5, 2.5, 3.5].map(round)).toEqual(["2", "2", "4"]);
  });

  test("takes nothing after a scale", () => {
    expect(() => round(2.5, 1, "half-up")).toThrow(/nothing can follow the scale/);
    expect(() => round(2.5, 1, { mode: "half-up" })).toThrow(/nothing can follow the scale/);
  });
});

describe("createRoundStream", () => {
  const PRICE = { rules: [{ col: "price", scale: 2 }] };

  test("takes bytes in any pieces", async () => {
    const pieces = Readable.from(["k,pri", "ce\na,2.6", "75\nb,1"]);
    expect(await text(pieces.pipe(createRoundStream(PRICE)))).toBe("k,price\na,2.68\nb,1.00");
  });

  test("fails with the place, once the records before it have been read", async () => {
    let output = "";
    const slowReader = new Writable({
      highWaterMark: 1,
      write(chunk, _encoding, done) {
        output += chunk;
        setImmediate().then(() => done());
      },
    });
    const input = Readable.from(["price\n1.005\n2.675\nbad\n3\n"]);
    const error = await pipeline(input, createRoundStream(PRICE), slowReader).catch((failure) => failure);
    expect(error).toBeInstanceOf(RoundxError);
    expect(error).toMatchObject({ code: "bad-cell", line: 4, column: "price" });
    expect(output).toBe("price\n1.00\n2.68\n");
  });

  test.for([1, 4, 7, 1000])("fails for a reader that takes %i bytes at a time", async (size) => {
    for (const pieces of [["price\n1.005\n2.675\nbad\n"], ["price\n1.005\n2.675\n", "bad\n"]]) {
      const stream = createRoundStream(PRICE);
      const failure = once(stream, "error");
      let output = "";
      stream.on("readable", () => {
        for (let chunk = stream.read(size); chunk; chunk = stream.read(size)) output += chunk;
      });
      for (const piece of pieces) await setImmediate(stream.write(piece));
      stream.end();
      expect(await failure).toMatchObject([{ code: "bad-cell" }]);
      expect(output).toBe("price\n1.00\n2.68\n");
    }
  });

  test("reports on the records so far, and at the end as the command does", async ({ folder }) => {
    const rows = "a,1.005\nb,2.675\nc,x\n".repeat(500);
    const stream = createRoundStream({ ...PRICE, onError: "keep", stats: true }).resume();
    await new Promise((resolve) => stream.write(`k,price\n${rows}`, resolve));
    expect(stream.report()).toMatchObject({ records: 1500, columns: [{ sumAfter: "1840" }] });
    await once(stream.end(rows), "end");
    await folder.roundx("--col price --scale 2 --on-error keep --report r", { input: `k,price\n${rows}${rows}` });
    const written = JSON.parse(folder.read("r"));
    const files = [{ ...written.files[0], name: null }];
    expect(stream.report()).toEqual({ ...written, options: expect.any(Object), files });
  });

  test("has no report unless it was asked for", () => {
    expect(() => createRoundStream().report()).toThrow(/stats: true/);
  });

  test("stops taking input while nobody reads", async () => {
    const stream = createRoundStream();
    const piece = "2.5\n".repeat(10_000);
    for (let written = 0; written < 20; written++) {
      stream.write(piece);
      await setImmediate();
    }
    expect(stream.writableLength).toBeGreaterThan(15 * piece.length);
    expect(await text(stream.end())).toBe("2\n".repeat(200_000));
  });

  test("emits warnings", async () => {
    const [message] = await once(createRoundStream(PRICE).end("k;price\na;1.234\n").resume(), "warning");
    expect(message).toContain('line 2: column "price": taking the point in "1.234"');
  });

  test("refuses the command's own options at once", () => {
    expect(() => createRoundStream({ output: "out.csv" })).toThrow(expect.objectContaining({ code: "usage" }));
  });
});
