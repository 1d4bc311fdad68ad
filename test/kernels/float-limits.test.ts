import { expect, test } from "vitest";
import { roundCells } from "../helpers/round-bytes.js";

/** Halfway from the largest float32 to 2^128. From here on a value overflows. */
const OVERFLOW = 2n ** 128n - 2n ** 103n;

test.for(["", "-"])("float32 ends just below the halfway point to %s2^128", async (sign) => {
  const round = (value) => roundCells([sign + value], "--type float32 --notation scientific");
  expect(Number((await round(OVERFLOW - 1n))[0])).toBe(Number(`${sign}3.4028235e38`));
  await expect(round(OVERFLOW)).rejects.toThrow(/bad-cell.*float32/);
});

test("a result beyond the largest float is a bad cell", async () => {
  await expect(roundCells(["1.7e308"], "--type float64 --scale -308")).rejects.toThrow(/does not fit float64/);
});
