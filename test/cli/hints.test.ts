// A hint is a promise. Each case in fixtures/cases whose hint names a flag has a file `followed`,
// with what the command must print once that flag is added.

import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, test } from "../helpers/command.js";
import { leadingFlagsOf } from "../helpers/hints.js";

const CASES = join(ROOT, "test/fixtures/cases");

const hinted = readdirSync(CASES)
  .flatMap((group) => readdirSync(join(CASES, group)).map((name) => join(group, name)))
  .filter((name) => existsSync(join(CASES, name, "stderr")))
  .map((name) => {
    const [, hint = ""] = /hint: (.*)/.exec(readFileSync(join(CASES, name, "stderr"), "utf8")) ?? [];
    return { name, flag: leadingFlagsOf(hint).flat() };
  })
  .filter(({ flag }) => flag.length > 0);

test.for(hinted)("$name", async ({ name, flag }, { folder }) => {
  cpSync(join(CASES, name), folder.path, { recursive: true });
  const command = folder.read("command", "utf8").trim();
  // A second `--col` would start another rule.
  const followed =
    flag[0] === "--col" && command.includes("--col ")
      ? command.replace(/--col \S+/, flag.join(" "))
      : `${command} ${flag.join(" ")}`;
  const { stdout, stderr, exitCode } = await folder.shell(followed);
  expect({ stdout, exitCode }).toEqual({ stdout: folder.read("followed"), exitCode: 0 });
  expect(stderr).not.toContain("hint:");
});

test.for([
  ["2", "--scale 2 "],
  ["-2", "--scale -2 "],
  ["--decimals 3", "--scale 3 "],
  ["--digits=1", "--scale 1 "],
  ["--precision 4", "--scale 4 "],
  ["--places 2", "--scale 2 "],
])("roundx %s points to --scale", async ([flags, hint], { folder }) => {
  const { stderr, exitCode } = await folder.shell(`roundx ${flags} </dev/null`);
  expect(stderr).toContain(`hint: ${hint}`);
  expect(exitCode).not.toBe(0);
});
