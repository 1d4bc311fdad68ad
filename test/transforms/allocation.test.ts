import Big from "big.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chunkSizes } from "../helpers/arbitrary-inputs.js";
import { plainNumber } from "../helpers/arbitrary-numbers.js";
import { gridMode, step } from "../helpers/arbitrary-rules.js";
import { test as commandTest } from "../helpers/command.js";
import { forAll, listOf, weighted } from "../helpers/property.js";
import { roundBytes, roundCells, roundText } from "../helpers/round-bytes.js";

const sum = (values) => values.reduce((total, value) => total.plus(value), Big(0));
/** Short values, so that remainders are often equal and totals often ties. */
const shortNumber = fc.integer({ min: -60, max: 60 }).map((twentieths) => Big(twentieths).div(20).toFixed());
const groupOf = (most) =>
  fc.oneof(listOf(shortNumber, 1, most), listOf(weighted([4, shortNumber], [1, plainNumber]), 1, most));
const grid = fc.oneof(
  fc.integer({ min: -1, max: 3 }).map((places) => ({ flags: `--scale ${places}`, unit: Big(`1e${-places}`) })),
  step.map((size) => ({ flags: `--step ${size}`, unit: Big(size) })),
);

describe.each(["--no-fast-path", ""])("with the flags %j", (form) => {
  const allocated = (cells, job) => roundCells(cells, `--allocate --mode ${job.mode} ${job.grid.flags} ${form}`);

  test("the results add up to the rounded total, and none moves a whole unit", () =>
    forAll({ cells: groupOf(40), mode: gridMode, grid }, 300, async (job) => {
      const results = await allocated(job.cells, job);
      const [total] = await roundCells([sum(job.cells).toFixed()], `--mode ${job.mode} ${job.grid.flags}`);
      expect(sum(results).eq(total)).toBe(true);
      for (const [at, result] of results.entries()) {
        expect(Big(result).mod(job.grid.unit).eq(0) && Big(result).minus(job.cells[at]).abs().lt(job.grid.unit)).toBe(
          true,
        );
      }
    }));

  test("negated values give negated results, under the symmetric modes", () => {
    const mode = fc.constantFrom("bankers", "half-up", "half-down", "trunc", "away");
    return forAll({ cells: groupOf(40), mode, grid }, 200, async (job) => {
      const negated = (cells) => cells.map((cell) => Big(0).minus(cell).toFixed());
      expect(negated(negated(await allocated(negated(job.cells), job)))).toEqual(
        negated(await allocated(job.cells, job)),
      );
    });
  });

  test("no other choice of neighbours with that total has less error", () =>
    forAll({ cells: groupOf(7), mode: gridMode, grid }, 100, async (job) => {
      const errorOf = (results) => sum(results.map((result, at) => Big(result).minus(job.cells[at]).abs()));
      const results = await allocated(job.cells, job);
      const floors = await roundCells(job.cells, `--mode floor ${job.grid.flags}`);
      for (let choice = 0; choice < 2 ** floors.length; choice++) {
        const other = floors.map((floor, at) => ((choice >> at) & 1 ? job.grid.unit.plus(floor) : floor));
        if (sum(other).eq(sum(results))) expect(errorOf(other).gte(errorOf(results))).toBe(true);
      }
    }));

  test("each group of --allocate-by gets what it would get alone, however the input is chunked", () =>
    forAll({ groups: listOf(groupOf(6), 1, 12), mode: gridMode, grid, chunkSizes }, 100, async (job) => {
      const write = (groups) =>
        `k\tx\n${groups.flatMap((cells, key) => cells.map((cell) => `${key}\t${cell}\n`)).join("")}`;
      const flags = `--col x --allocate-by k --mode ${job.mode} ${job.grid.flags} ${form}`;
      const { output } = (await roundBytes(write(job.groups), flags, job)).observed;
      expect(output).toBe(write(await Promise.all(job.groups.map((cells) => allocated(cells, job)))));
    }));

  test.for([
    ["--col x --allocate", "x\n0.5\n-0.5\n0.5\n-0.5\n0.5\n", "x\n1\n-1\n1\n-1\n0\n"],
    ["--col x --allocate --on-error keep", "x\n0.4\noops\nNA\n0.4\n", "x\n1\noops\nNA\n0\n"],
    ["--col x,y --allocate", "x,y\n0.4,0.3\n0.3,0.4\n", "x,y\n1,0\n0,1\n"],
    ["--col x --allocate --into r", "x,k\n0.4,a\n0.4,b\n", "x,k,r\n0.4,a,1\n0.4,b,0\n"],
    ["--col x --allocate --shift -2 --scale 0", "x\n150\n150\n", "x\n2\n1\n"],
    [
      "--col x --allocate --currency-col c",
      "x,c\n0.004,USD\n0.4,JPY\n0.004,usd\n0.004,EUR\n0.4,JPY\n",
      "x,c\n0.01,USD\n1,JPY\n0.00,usd\n0.00,EUR\n0,JPY\n",
    ],
    ["--col * --allocate", '{"x":0.4,"y":0.3}\n{"x":0.3,"y":0.4}\n', '{"x":1,"y":0}\n{"x":0,"y":1}\n'],
    ["--col x --allocate-by k", "k,x\nb,0.5\nb,0.5\na,0.6\nc,0.4\n", "k,x\nb,1\nb,0\na,1\nc,0\n"],
    ["--col x,y --allocate-across", "x,y\n0.4,0.4\n0.3,0.4\n", "x,y\n1,0\n0,1\n"],
    ["--col x --allocate-across", '{"x":[[0.4,0.4],[0.3,0.4]]}\n', '{"x":[[1,0],[0,1]]}\n'],
    ["--col x --allocate-across", '[{"x":0.4},{"x":0.4}]\n[{"x":0.4}]', '[{"x":1},{"x":0}]\n[{"x":0}]'],
    ["--col x.* --allocate-across", '[{"x":{"a":0.4,"b":0.4}},{"x":{"a":0.4}}]', '[{"x":{"a":1,"b":0}},{"x":{"a":0}}]'],
    [
      "--col a.x,b.x --allocate-across",
      '[{"a":{"x":0.4},"b":{"x":0.4}},{"a":{"x":0.4}}]',
      '[{"a":{"x":1},"b":{"x":0}},{"a":{"x":0}}]',
    ],
    ["--col $.a[*].x --allocate-across", '{"a":[{"x":0.4},{"x":0.4}]}\n', '{"a":[{"x":1},{"x":0}]}\n'],
    ["--col ..a.x --allocate-across", '{"k":{"a":[{"x":0.4},{"x":0.4}]}}\n', '{"k":{"a":[{"x":1},{"x":0}]}}\n'],
    ["--col a.x --allocate-across", '[{"a.x":0.4},{"a.x":0.4}]', '[{"a.x":1},{"a.x":0}]'],
    ["--col ..x --allocate-across", '{"a":[{"x":0.4},{"x":0.4}]}\n', '{"a":[{"x":1},{"x":0}]}\n'],
    [
      "--col a,b.x,c --allocate-across",
      '{"a":0.3,"b":[{"x":0.4},{"x":0.4}],"c":0.4}\n',
      '{"a":0,"b":[{"x":1},{"x":0}],"c":1}\n',
    ],
  ])("%s allocates %j", async ([flags, before, after]) => {
    expect(await roundText(before, `${flags} ${form}`)).toBe(after);
  });

  test("a rejected record takes no part", async () => {
    const input = "x,y\n0.4,1\n0.45,oops\n0.3,1\n0.45,oops\n";
    const { observed } = await roundBytes(input, `--col x,y --allocate ${form}`, { watch: ["rejects"] });
    expect(observed).toMatchObject({ output: "x,y\n1,1\n0,1\n", rejects: "x,y\n0.45,oops\n0.45,oops\n" });
  });

  test("a rejected record waits for no direction", async () => {
    const { observed } = await roundBytes(
      '{"x":[0.4,0.4,0.4],"y":"oops"}\n{"x":0.6}\n',
      `--col x,y --allocate ${form}`,
      {
        watch: ["rejects"],
      },
    );
    expect(observed).toMatchObject({ output: '{"x":1}\n', error: undefined });
  });

  test.for([
    ["a key that returns", "c,0.5\na,0.5\n", /line 5: column "k": "a" comes again/, "a,1\na,0\nc,0\n"],
    ["a bad cell", "c,0.5\nc,oops\n", /line 5: column "x": "oops" is not a number/, "a,1\na,0\n"],
  ])("at %s, only complete groups have been written", async ([, rest, error, written]) => {
    const { observed } = await roundBytes(`k,x\na,0.5\na,0.5\n${rest}`, `--col x --allocate-by k ${form}`);
    expect(observed).toMatchObject({ error: expect.stringMatching(error), output: `k,x\n${written}` });
  });

  test("at a bad cell, the records before it have been allocated across", async () => {
    const { observed } = await roundBytes("x,y\n0.4,0.4\n0.4,oops\n", `--col x,y --allocate-across ${form}`);
    expect(observed).toMatchObject({ error: expect.stringMatching(/"oops"/), output: "x,y\n1,0\n" });
  });

  test("the first fault is the one that is reported", async () => {
    const { observed } = await roundBytes('{"x":[1.5,"a"],"x":"b"} oops', `--format json --col x --allocate ${form}`);
    expect(observed.error).toMatch(/^bad-cell: .*"b" is not a number/);
  });

  test("the size limit is for a group, not for the input", async () => {
    const rows = (keyOf) => `k,x\n${Array.from({ length: 900 }, (_, row) => `${keyOf(row)},0.5\n`).join("")}`;
    const errorOf = async (input) =>
      (await roundBytes(input, `--col x --allocate-by k --max-record-size 1K ${form}`)).observed.error;
    expect(await errorOf(rows((row) => Math.floor(row / 150)))).toBeUndefined();
    expect(await errorOf(rows(() => "a"))).toMatch(/a group to allocate is longer than 1024 bytes/);
  });
});

test.for([
  ["--col x --allocate", "k,x\n", (row) => `${row},0.5\n`],
  ["--col x --allocate-by k", "k,x\n", (row) => `${row >> 1},0.5\n`],
  ["--col x --allocate-by k", "", (row) => `{"k":${row >> 1},"x":0.5}\n`],
  ["--col x,y --allocate-across", "x,y\n", () => "0.5,0.5\n"],
])("%s stays on the fast form, over many blocks", async ([flags, header, line]) => {
  const count = 200_000;
  const input = header + Array.from({ length: count }, (_, row) => line(row)).join("");
  const { fastRecords, observed } = await roundBytes(input, flags, { watch: ["tallies"] });
  expect(fastRecords).toBeGreaterThan(count - 100);
  expect(sum(observed.totals.columns.map(({ drift }) => drift)).toFixed()).toBe("0");
});

commandTest("a group goes on into the next input, but under -i each file is its own", async ({ folder }) => {
  folder.write({ "a.csv": "x\n0.4\n", "b.csv": "x\n0.4\n" });
  expect((await folder.roundx("--col x --allocate a.csv b.csv")).stdout).toBe("x\n1\n0\n");
  await folder.roundx("--col x --allocate -i a.csv b.csv");
  expect([folder.read("a.csv"), folder.read("b.csv")]).toEqual(["x\n0\n", "x\n0\n"]);
});

test.for(["--keep-sum", "--allocate-across", "--sig 3", "--scale-col d", "--type float64", "--mode age", "--inside"])(
  "--allocate cannot go with %s",
  (flags) => expect(roundBytes("", `--col x --allocate ${flags}`)).rejects.toThrow(/^--allocate cannot go with/),
);
