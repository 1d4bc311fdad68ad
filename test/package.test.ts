// What the build puts beside the code: the bytecode cache and the man page.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { FLAGS } from "../src/cli/flags.js";
import { needPrograms, ROOT, test } from "./helpers/command.js";

test("the bytecode cache is used until the bundle is edited, even to the same length", async ({ folder }) => {
  for (const name of ["bin", "dist"]) cpSync(join(ROOT, name), folder.at(name), { recursive: true });
  await folder.shell(`mkdir scripts; cp "${ROOT}/scripts/cache-bytecode.js" scripts/cache.mjs`);
  await folder.shell("node scripts/cache.mjs --help");
  const help = `node -e 'process.argv = [,, "--help"]; console.error(require("./bin/roundx.js").script.cachedDataRejected)'`;
  expect((await folder.shell(help)).stderr).toBe("false\n");

  folder.write({ "dist/roundx.cjs": folder.read("dist/roundx.cjs").replace("Examples:", "EXAMPLES:") });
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
