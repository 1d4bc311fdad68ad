import { expect } from "vitest";
import { test } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

test.for([
  ["--col x", "x\n1.5\n", Buffer.from("\ufeffx\n1.5\n", "utf16le"), "its encoding differs"],
  ["--col 1 --keep-sum", "1.5,2.5\n", "1.5,2.5,3.5\n", "its layout differs"],
])("%s refuses a second file that is written another way", async ([flags, a, b, reason], { folder }) => {
  folder.write({ a, b });
  expect(await folder.roundx(`${flags} a b`)).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(reason) });
});

test("the rejects of several files are added to a long file of earlier ones", async ({ folder }) => {
  const earlier = `x\n${"earlier\n".repeat(300_000)}`;
  folder.write({ a: "x\n1.5\nfirst\n", b: "x\n1.5\nsecond\n", bad: earlier });
  expect((await folder.roundx("--col x -i --rejects bad a b")).exitCode).toBe(0);
  expect(folder.read("bad").replace(earlier, "…")).toBe("…first\nsecond\n");
});

test("a document is rounded whole, when its head was found only after more than a block", async () => {
  const blob = "z".repeat(2 ** 21);
  const { output } = (await roundBytes(`{"x":1.5,"t":"${blob}",\n"y":2.5}\n`, "", { chunkSizes: [2 ** 19] })).observed;
  expect(output.replace(blob, "…")).toBe('{"x":2,"t":"…",\n"y":2}\n');
});
