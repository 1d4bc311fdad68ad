import { expect, test } from "vitest";
import { roundBytes } from "../helpers/round-bytes.js";

test("a text that would get the delimiter, and cannot be quoted, is a bad cell", async () => {
  const flags = "--col note --inside --scale 3 --decimal-mark , --notation plain --quote none -d ,";
  const { observed } = await roundBytes("k,note\na,took 1e-3 s or so\n", flags);
  expect(observed).toMatchObject({ output: "k,note\n", error: expect.stringMatching(/^bad-cell.*took 1e-3 s/) });
});

// 99.4 fits, unless it goes up.
const compare = (flags) =>
  roundBytes("x\n1.2\n99.4\n", `--col x --type decimal(3,1) --scale 0 ${flags}`, {
    watch: ["tallies", "comparedModes"],
  });

test("a result that overflows in a compared mode fails the comparison", async () => {
  expect((await compare("")).observed.error).toMatch(/^bad-cell.*"99.4".*does not fit/);
});

test("under --on-error keep, only the modes in which it overflows leave it out", async () => {
  const { comparedModes } = (await compare("--on-error keep")).observed.totals;
  expect(new Set(comparedModes)).toEqual(new Set(["100,0", "2,99.4"]));
});
