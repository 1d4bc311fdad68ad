// Packs the project, checks the tarball with publint and attw, and then installs and uses it as a user would:
// from the tarball, and from a git URL, which takes the last commit.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";

const USE = `
  const thrown = (action) => { try { action(); } catch (error) { return error; } };
  const row = core.createRowRounder({ col: "p", scale: 2 })({ p: "€2.675" });
  console.log(roundx.round(2.675, 2), row.p, thrown(() => core.round("x")) instanceof roundx.RoundxError);
  roundx.createRoundStream({ scale: 1 }).end("p\\n1.25\\n").pipe(process.stdout);`;
const PROGRAMS = {
  "use.mjs": `import * as roundx from "roundx"; import * as core from "roundx/core"; ${USE}`,
  "use.cjs": `const roundx = require("roundx"), core = require("roundx/core"); require("roundx/roundx.schema.json"); ${USE}`,
};

const loudly = execa({ preferLocal: true, stdio: "inherit" });
const folder = mkdtempSync(join(tmpdir(), "roundx-package-"));
try {
  await execa("npm", ["pack", "--pack-destination", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  await loudly("publint", ["run", "--strict", tarball]);
  await loudly("attw", [tarball]);
  await installAndUse("a tarball", tarball);
  await installAndUse("a git URL", `git+${pathToFileURL(".")}#${(await execa("git", ["rev-parse", "HEAD"])).stdout}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

async function installAndUse(name, source) {
  const cwd = join(folder, name);
  const run = execa({ cwd, preferLocal: true });
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  await run("npm", ["install", "--no-audit", "--no-fund", source]);
  assert.equal((await run("roundx", ["--scale", "2"], { input: "p\n2.675\n" })).stdout, "p\n2.68");
  for (const [file, text] of Object.entries(PROGRAMS)) {
    writeFileSync(join(cwd, file), text);
    assert.equal((await run(process.execPath, [file])).stdout, "2.68 €2.68 true\np\n1.2");
  }
  console.log(`ok: the command, ESM and CommonJS, installed from ${name}`);
}
