// Inputs here are several blocks long, so that workers take some of them.

import { setTimeout } from "node:timers/promises";
import { describe, expect } from "vitest";
import { BLOCK_SIZE } from "../../src/limits.js";
import { ROOT, test } from "../helpers/command.js";

/** Each `@` becomes `x`. The text is repeated as often whatever `x` is, so an input and its result have the same rows. */
const blocksOf = (text, blocks, x = "@") =>
  text.replaceAll("@", x).repeat(Math.ceil((blocks * BLOCK_SIZE) / text.length));
const PADDING = "-".repeat(40);
const ROW = `${PADDING},2.675\n`;
const roundedBlocks = (blocks) => `${PADDING},2.68\n`.repeat(Math.ceil((blocks * BLOCK_SIZE) / ROW.length));

/** Each makes its text from the spelling of one price. */
const INPUTS = {
  "plain rows": (x) => `k,x\n${blocksOf(`${PADDING},@\n`, 40, x)}`,
  "rows for the general form here and there": (x) =>
    `k,x\n${[...Array(40).keys()].map((n) => `${blocksOf(`${PADDING},@\n`, 0.9, x)}3" nail,${x} u${n}\n`).join("")}`,
  "a row longer than a block, CR line ends, and none at the end": (x) =>
    `k,x\r${blocksOf(`${PADDING},@\r`, 30, x)}${blocksOf("k", 3)},${x}\r${blocksOf(`${PADDING},@\r`, 5, x)}a,${x}`,
  "NDJSON whose key comes late": (x) =>
    `${blocksOf(`{"k":"${PADDING}","y":1.111}\r\n`, 40)}{"x":${x}}\n${blocksOf("{}\n", 2)}`,
};

/** A failing `toBe` would try to show the difference between two huge texts. */
function expectSame(actual, expected) {
  expect({ length: actual.length, isEqual: actual === expected }).toEqual({ length: expected.length, isEqual: true });
}

describe.each([1, 2, 5])("%i jobs", (jobs) => {
  const flags = `--col x --scale 2 --jobs ${jobs}`;

  test.for(Object.entries(INPUTS))("%s", async ([, make], { folder }) => {
    folder.write({ input: make("2.675") });
    const expected = make("2.68");
    for (const line of [`roundx ${flags} input`, `cat input | roundx ${flags}`]) {
      expect(await folder.shell(`${line} > output`)).toMatchObject({ exitCode: 0, stderr: "" });
      expectSame(folder.read("output"), expected);
    }
  });

  test("round text, and tell of a bad number in it by its line", async ({ folder }) => {
    const make = (x) => blocksOf(`${PADDING} took @ms\n`, 30, x);
    folder.write({ input: `${make("2.675")}1,999.996\n` });
    const { stdout, stderr } = await folder.roundx(`--format text --scale 2 --jobs ${jobs} input`);
    expect(stderr).toContain(`input:${make("").split("\n").length}: `);
    expectSame(stdout, make("2.68"));
  });

  test("keep line breaks in quotes, where a block looks like whole rows, and warn of them once", async ({ folder }) => {
    const make = (x) => `k,x\n${blocksOf(`"${"a,1.111\n".repeat(9)}",@\n`, 40, x)}`;
    folder.write({ input: make("2.675") });
    for (const [line, stderr] of [
      [`roundx ${flags} input`, expect.stringMatching(/^roundx: warning: input:2: a quote joins 10 lines.*\n.*\n$/)],
      [`cat input | roundx ${flags} --quote '"'`, ""],
    ]) {
      expect(await folder.shell(`${line} > output`)).toMatchObject({ exitCode: 0, stderr });
      expectSame(folder.read("output"), make("2.68"));
    }
  });

  test("stop at the first error, with its line, and all before it written", async ({ folder }) => {
    const good = blocksOf(ROW, 30);
    folder.write({ input: `k,x\n${good}a,first\n${blocksOf("a,later\n", 5)}` });
    const { stdout, stderr, exitCode } = await folder.roundx(`${flags} input`);
    expect(exitCode).toBe(1);
    expect(stderr).toContain(`input:${good.split("\n").length + 1}: column "x": "first"`);
    expectSame(stdout, `k,x\n${roundedBlocks(30)}`);
  });

  test("join files that lack a last line end, and move their bad records in order", async ({ folder }) => {
    const rows = (x) => blocksOf(`${PADDING},@\n`, 15, x);
    folder.write({ a: `k,x\n${rows("2.675")}a,one\na,2.675`, b: `k,x\n${rows("2.675")}b,two\n` });
    await folder.roundx(`${flags} --rejects rejects -o output a b`);
    expectSame(folder.read("output"), `k,x\n${rows("2.68")}a,2.68\n${rows("2.68")}`);
    expect(folder.read("rejects")).toBe("k,x\na,one\nb,two\n");
  });

  test("report a read that fails only once, and leave the target alone", async ({ folder }) => {
    folder.write({ input: `k,x\n${blocksOf(ROW, 30)}`, output: "old" });
    const env = { NODE_OPTIONS: `--require "${ROOT}/test/helpers/fail-third-read.cjs"` };
    const result = await folder.roundx(`${flags} -o output input`, { env });
    expect(result).toMatchObject({ exitCode: 3, stderr: "roundx: input: cannot read: i/o error\n" });
    expect(folder.read("output")).toBe("old");
  });

  test("end at an error while a fast pipe stays open", async ({ folder }) => {
    const running = folder.roundx(`${flags} -o output`);
    running.stdin.write(`k,x\n${blocksOf(ROW, 30)}a,last\n`);
    expect(await running).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('"last"') });
  });

  test("carry on after a pipe has stalled in the middle of a number", async ({ folder }) => {
    const rows = blocksOf(ROW, 30);
    const running = folder.roundx(`${flags} -o output`);
    await new Promise((done) => running.stdin.write(`k,x\n${rows}a,2.6`, done));
    await setTimeout(300);
    running.stdin.end(`75\n${rows}`);
    await running;
    expectSame(folder.read("output"), `k,x\n${roundedBlocks(30)}a,2.68\n${roundedBlocks(30)}`);
  });
});

test.for([
  { blocks: 40, flags: "--jobs 3", workers: 2 },
  { blocks: 40, flags: "--jobs 1", workers: 0 },
  { blocks: 4, flags: "", workers: 0 },
])("$blocks blocks with $flags start $workers workers", async ({ blocks, flags, workers }, { folder }) => {
  folder.write({ input: blocksOf(ROW, blocks) });
  const env = { NODE_OPTIONS: `--require "${ROOT}/test/helpers/count-workers.cjs"` };
  expect((await folder.roundx(`--no-header ${flags} -o output input`, { env })).stderr).toBe(`${workers} workers`);
});
