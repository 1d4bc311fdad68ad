import { execa } from "execa";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { RULE_OPTIONS } from "../../src/options/table.js";
import { OPTION_FORMS } from "../../src/simd/option-forms.js";
import { isUsable, ruleFor } from "../helpers/arbitrary-rules.js";
import { ROOT } from "../helpers/command.js";
import { roundBytes } from "../helpers/round-bytes.js";

test("an option that needs the general form keeps the fast form from the job, and from no other", async () => {
  const fastRecords = async (flags) => (await roundBytes(`p\n${"2.675\n".repeat(50)}`, `--col p ${flags}`)).fastRecords;
  expect(await fastRecords("--sig 2")).toBeGreaterThan(0);
  onTestFinished(() => Object.assign(OPTION_FORMS, { sig: "fast" }));
  OPTION_FORMS.sig = "general";
  expect(await fastRecords("--sig 2")).toBe(0);
  expect(await fastRecords("--scale 2")).toBeGreaterThan(0);
});

test("the generated rules use every rule option", () => {
  const rules = fc.sample(ruleFor(fc.constant(["p"])), { seed: 1, numRuns: 2000 }).filter(isUsable);
  expect(new Set(rules.flatMap(Object.keys))).toEqual(new Set(Object.keys(RULE_OPTIONS)));
});

test("the generator compiles, as it does only with a value for each rule option", async () => {
  const flags = "--ignoreConfig --noEmit --skipLibCheck --noImplicitAny false --module nodenext --types node".split(
    " ",
  );
  const compiled = await execa("tsc", [...flags, "test/helpers/arbitrary-rules.ts"], {
    cwd: ROOT,
    preferLocal: true,
    reject: false,
  });
  expect(compiled).toMatchObject({ stdout: "", exitCode: 0 });
});
