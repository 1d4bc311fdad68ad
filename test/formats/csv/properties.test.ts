// What must hold of the reading of any table.

import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFlags } from "../../../src/cli/arguments/flags.js";
import { RoundxError } from "../../../src/errors.js";
import { makePlan } from "../../../src/options/plan.js";
import { Run } from "../../../src/transforms/run/run.js";
import { Pipeline } from "../../../src/transforms/stream/pipeline.js";
import { chunkSizes } from "../../helpers/arbitrary-inputs.js";
import { layoutJob, lineSoup } from "../../helpers/arbitrary-layouts.js";
import { leadingFlagsOf } from "../../helpers/hints.js";
import { forAll, listOf } from "../../helpers/property.js";
import { roundBytes } from "../../helpers/round-bytes.js";

const MOST_HINTS = 3;
const selection = fc.constantFrom([], [], ["--col", "1"], ["--col", "2"], ["--col", "y"]);

async function round(input, flags, how) {
  const { observed } = await roundBytes(input, parseFlags(flags).values, how);
  return { ...observed, output: Buffer.from(observed.output, "latin1").toString() };
}

/** Undefined if the inputs are refused. */
function roundTogether(inputs, flags) {
  let output = "";
  const sink = { write: (bytes) => (output += bytes.toString()), flush: async () => {} };
  const pipeline = new Pipeline(new Run(makePlan(parseFlags(flags).values)), sink);
  try {
    for (const input of inputs) {
      pipeline.begin({ source: undefined });
      pipeline.feed(Buffer.from(input));
      pipeline.end();
    }
  } catch (error) {
    if (error instanceof RoundxError) return undefined;
    throw error;
  }
  return output;
}

test("a table in any layout comes out right, or hints lead there with no line damaged on the way", () =>
  forAll({ layoutJob }, 500, async ({ layoutJob: { flags, input, expected } }) => {
    const soundLines = new Set([...input.split("\n"), ...expected.split("\n")]);
    const followed = [...flags];
    for (let turn = 0; turn < MOST_HINTS; turn++) {
      const { output, hints } = await round(input, followed);
      const damaged = output.split("\n").filter((line) => !soundLines.has(line));
      expect(damaged, followed.join(" ")).toEqual([]);
      if (hints.length === 0) break;
      const flag = leadingFlagsOf(hints[0] ?? "").flat();
      expect(flag, `${followed.join(" ")}: ${hints[0]}`).not.toEqual([]);
      followed.push(...flag.map((word) => word.replace(/^'(.*)'$/, "$1")));
    }
    expect(await round(input, followed), followed.join(" ")).toMatchObject({ output: expected, hints: [] });
  }));

test("a second run changes nothing", () =>
  forAll({ layoutJob }, 150, async ({ layoutJob: { flags, input } }) => {
    const once = await round(input, flags);
    if (!once.error) expect((await round(once.output, flags)).output).toBe(once.output);
  }));

test("the reading and its doubts depend neither on how the input is chunked nor on the form", () =>
  forAll({ layoutJob, chunkSizes }, 80, async ({ layoutJob: { flags, input }, chunkSizes }) => {
    expect(await round(input, flags, { chunkSizes })).toEqual(await round(input, [...flags, "--no-fast-path"]));
  }));

test("nor does what is written before an error", async () => {
  const check = async ({ lineSoup, selection, chunkSizes }) => {
    const flags = ["--scale", "1", ...selection];
    expect(await round(lineSoup, flags, { chunkSizes })).toEqual(await round(lineSoup, [...flags, "--no-fast-path"]));
  };
  await check({ lineSoup: 'x y z\nx y z\n1 "\n5 6 .5\n', selection: [], chunkSizes: [1] });
  await forAll({ lineSoup, selection, chunkSizes }, 300, check);
});

test("several inputs give what each gives alone, less the repeated headers, or else an error", async () => {
  const line = fc.constantFrom("1.555", "4,999.996", "5,1.555", "1.555 2.555", "# v 2.555", "7;1,25", "8;1.250", "9;7");
  const inputs = listOf(
    listOf(line, 1, 3).map((lines) => `${lines.join("\n")}\n`),
    2,
    3,
  );
  let joined = 0;
  const runs = await forAll(
    { inputs, header: fc.constantFrom("", "x;y\n", "y\n"), selection },
    400,
    ({ inputs, header, selection }) => {
      const flags = ["--scale", "1", "--no-output-header", "--no-fast-path", ...selection];
      const files = inputs.map((rows) => header + rows);
      const together = roundTogether(files, flags);
      if (together !== undefined) expect(together).toBe(files.map((file) => roundTogether([file], flags)).join(""));
      joined += Number(together !== undefined);
    },
  );
  expect(joined).toBeGreaterThan(runs / 8);
});
