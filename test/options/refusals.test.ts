import { expect, test } from "vitest";
import { roundBytes } from "../helpers/round-bytes.js";

test("a kept sum blames the dialect that has chosen floats", async () => {
  const run = roundBytes("x\n1.5\n", "--col x --keep-sum --dialect excel");
  await expect(run).rejects.toThrow("--keep-sum cannot go with --dialect excel");
});
