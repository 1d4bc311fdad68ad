import { describe, expect, test } from "vitest";
import { roundCells, roundText } from "../../helpers/round-bytes.js";

describe.each(["", "--no-fast-path"])("allocation %s", (form) => {
  test("is exact where the total is too large for a double", async () => {
    const cells = await roundCells(Array(200).fill("99999999999999.5"), `--allocate ${form}`);
    expect(cells.reduce((sum, cell) => sum + BigInt(cell), 0n)).toBe(19999999999999900n);
    expect(new Set(cells)).toEqual(new Set(["99999999999999", "100000000000000"]));
  });

  test("adds up in each group of a wide table", async () => {
    const names = Array.from({ length: 70 }, (_, at) => `x${at}`);
    const row = (key, cell) => `${key}${`,${cell}`.repeat(names.length)}\n`;
    const table = (first, second) =>
      `k,${names}\n${["a", "b"].map((key) => row(key, first) + row(key, second)).join("")}`;
    expect(await roundText(table("0.4", "0.3"), `--col x* --allocate-by k ${form}`)).toBe(table("1", "0"));
  });
});
