import { once } from "node:events";
import { expect, test } from "vitest";
import { createRoundStream, createRowRounder, round } from "../../src/index.js";

test("a number is read and written with the decimal comma of the options", () => {
  expect(round(1.255, { scale: 2, decimalMark: "," })).toBe("1,26");
});

test("an object among the options is refused, each time", () => {
  for (const turn of [1, 2]) expect(() => round(turn, { scale: {}, mode: "ceil" })).toThrow(/--scale must be/);
});

test("a path to a scale finds nothing within a number", () => {
  const rounder = createRowRounder({ col: "x", scaleCol: "a.s", ignoreMissing: true });
  expect(rounder({ x: 1.25, a: { s: 1 } }).x).toBe(1.2);
  expect(rounder({ x: 1.25, a: 7 }).x).toBeNull();
});

test("a method is no value to round", () => {
  class Item {
    price = 1.5;
    priceText() {}
  }
  const withHidden = Object.defineProperty(new Item(), "priceOf", { value: () => 1.5 });
  expect(createRowRounder({ col: "price*" })(withHidden).price).toBe(2);
});

test("an instance in a selected array is left alone, if its JSON is another instance", () => {
  class Wrapper {
    toJSON() {
      return new Date(0);
    }
  }
  const row = { x: [new Wrapper(), 1.5] };
  expect(createRowRounder({ col: "x" })(row).x).toEqual([row.x[0], 2]);
});

test("an item of an array gets no copy, having no key", () => {
  expect(() => createRowRounder({ col: "a[*]", into: "y" })({ a: [1.5] })).toThrow(/--into/);
});

test("a stream that is destroyed while it waits for input closes with no error", async () => {
  const stream = createRoundStream({ col: "x" });
  stream.write("x\n1.5\n");
  await once(stream, "data");
  await once(stream.destroy(), "close");
  await new Promise(setImmediate);
  expect(stream.errored).toBeNull();
});
