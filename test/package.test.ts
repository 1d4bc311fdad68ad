// What the build puts beside the code: the bytecode cache, the man page and the schema.

import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect } from "vitest";
import { FLAGS } from "../src/cli/arguments/flags.js";
import { MODES } from "../src/kernels/modes.js";
import { TYPE_NAMES } from "../src/kernels/number-types.js";
import { COMMAND_OPTIONS, RULE_OPTIONS, STREAM_OPTIONS } from "../src/options/table.js";
import { needPrograms, ROOT, test } from "./helpers/command.js";

test("the bytecode cache is used until the bundle is edited, even to the same length", async ({ folder }) => {
  for (const name of ["bin", "dist"]) cpSync(join(ROOT, name), folder.at(name), { recursive: true });
  await folder.shell(`mkdir scripts; cp "${ROOT}/scripts/cache-bytecode.js" scripts/cache.mjs`);
  await folder.shell("node scripts/cache.mjs --help");
  const help = `node -e 'process.argv = [,, "--help"]; console.error(require("./bin/roundx.js").script.cachedDataRejected)'`;
  expect((await folder.shell(help)).stderr).toBe("false\n");

  folder.write({ "dist/roundx.cjs": folder.read("dist/roundx.cjs").replaceAll("Examples:", "EXAMPLES:") });
  expect((await folder.shell(help)).stdout).toContain("EXAMPLES:");
});

test("the man page is well formed, and has every option as it is typed", async ({ folder, skip }) => {
  needPrograms(skip, "groff");
  const { man } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const render = `groff -man -Tutf8 -ww -rLL=500n -P-cbou "${join(ROOT, man[0])}"`;
  const { stdout, stderr } = await folder.shell(render, { encoding: "utf8" });
  expect(stderr).toBe("");
  for (const { long, help } of FLAGS) {
    expect(stdout).toContain(long);
    expect(stdout.replace(/ +/g, " ")).toContain(help.replaceAll("…", "..."));
  }
});

test("the schema takes every stored config file, and finds mistakes", () => {
  const read = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
  const isValid = new Ajv({ allowUnionTypes: true }).compile(read("roundx.schema.json"));
  for (const name of readdirSync(join(ROOT, "test/fixtures/configs"))) {
    isValid(read(`test/fixtures/configs/${name}`));
    expect(isValid.errors, name).toBeNull();
  }
  const more = { $schema: "x", maxErrors: "1%", rules: [{ col: [1, "a"], mode: "half_even", type: "decimal(9,2)" }] };
  expect(isValid(more)).toBe(true);
  const mistakes = [{ scal: 2 }, { scale: 0.5 }, { scale: "two" }, { zeros: "none" }, { strict: "yes" }, { rules: [] }];
  expect([...mistakes, { rules: [{ skip: 1 }] }].filter((config) => isValid(config))).toEqual([]);
});

test("the schema takes every value that an option takes, and for a choice no other", () => {
  const schema = JSON.parse(readFileSync(join(ROOT, "roundx.schema.json"), "utf8"));
  const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);
  const options = Object.entries({ ...RULE_OPTIONS, ...STREAM_OPTIONS, ...COMMAND_OPTIONS });
  const names = options.flatMap(([, { reader }]) => (Array.isArray(reader.suggestions) ? reader.suggestions : []));
  const spellings = names.flatMap((name) => [name, name.toUpperCase(), name.replace(/./, (c) => c.toUpperCase())]);
  const others = ["", "x", "#", "+2", "007", " 0.5", "1,2", "5%", "1M", "UTF-8", 0, -2, 0.5, 1000, true, false, null];
  const values = [...spellings, ...others, [], ...others.map((value) => [value]), {}];
  for (const [key, { reader }] of options) {
    const isChoice = reader.expects.startsWith("one of");
    for (const value of values) {
      const isTaken = reader.read(value) !== undefined;
      if (!isTaken && !isChoice) continue;
      const configs = key in RULE_OPTIONS ? [{ [key]: value }, { rules: [{ [key]: value }] }] : [{ [key]: value }];
      for (const config of configs) expect(isValid(config), JSON.stringify(config)).toBe(isTaken);
    }
  }
});

test("the types name every mode and type, and take any string", async ({ folder }) => {
  const everyOf = (names) => JSON.stringify(Object.fromEntries(names.map((name) => [name, 0])));
  folder.write({
    "use.mts": `import { createRowRounder, type ModeName, round, type TypeName } from ${JSON.stringify(join(ROOT, "dist/types/library/core.js"))};
      const modes: Record<ModeName, 0> = ${everyOf(MODES.map(({ name }) => name))};
      const types: Record<TypeName, 0> = ${everyOf(TYPE_NAMES)};
      const texts: string[] = [round(1, { mode: String(modes), type: String(types) }), round(2.675, 2)];
      const price: string = createRowRounder({ col: "price" })({ price: "1" }).price;
      [1.5].map(round);`,
  });
  const tsc = `node "${ROOT}/node_modules/typescript/bin/tsc" --strict --noEmit --module nodenext use.mts`;
  expect(await folder.shell(tsc)).toMatchObject({ stdout: "", exitCode: 0 });
});
