// Packs the project, checks the tarball with publint and attw, and then installs and uses it as a user would:
// in a project, and globally by each line of the README. All but the first take the last commit.
// It tests whichever npm is on the PATH.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

const [, README_INSTALLS] = /^## Install$.*?^```sh\n(.*?)\n```/ms.exec(readFileSync("README.md", "utf8"));
const LAST_NPM_WITH_MAN_PAGES = 11;

const npmVersion = (await execa("npm", ["--version"])).stdout;
const loudly = execa({ preferLocal: true, stdio: "inherit" });
const folder = mkdtempSync(join(tmpdir(), "roundx-package-"));
try {
  await execa("npm", ["pack", "--pack-destination", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  await loudly("publint", ["run", "--strict", tarball]);
  await loudly("attw", [tarball]);
  await installAndUse("a tarball", tarball);
  const clone = join(folder, "clone");
  await execa("git", ["clone", ".", clone]);
  await installAndUse("a git URL", "--allow-git=all", `git+${pathToFileURL(clone)}`);
  for (const line of README_INSTALLS.split("\n")) await installGlobally(line, clone);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

async function installAndUse(name, ...source) {
  const cwd = join(folder, name);
  const run = execa({ cwd, preferLocal: true });
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  await run("npm", ["install", "--no-audit", "--no-fund", ...source]);
  assert.equal((await run("roundx", ["--scale", "2"], { input: "p\n2.675\n" })).stdout, "p\n2.68");
  for (const [file, text] of Object.entries(PROGRAMS)) {
    writeFileSync(join(cwd, file), text);
    assert.equal((await run(process.execPath, [file])).stdout, "2.68 €2.68 true\np\n1.2");
  }
  console.log(`ok: the command, ESM and CommonJS, installed by npm ${npmVersion} from ${name}`);
}

async function installGlobally(line, clone) {
  const prefix = mkdtempSync(join(folder, "global-"));
  const run = execa({ cwd: clone, env: { npm_config_prefix: prefix, npm_config_audit: "false" } });
  await run("sh", ["-c", line.replace("file:///path/to/roundx", pathToFileURL(clone).href)]);
  assert.equal((await run(join(prefix, "bin/roundx"), ["--scale", "2"], { input: "2.675\n" })).stdout, "2.68");
  const manPage =
    Number.parseInt(npmVersion, 10) <= LAST_NPM_WITH_MAN_PAGES
      ? join(prefix, "share/man/man1/roundx.1")
      : join((await run("npm", ["root", "--global"])).stdout, "roundx/dist/roundx.1");
  assert.ok(existsSync(manPage), `no man page at ${manPage}`);
  console.log(`ok: the command and its man page, installed by npm ${npmVersion} as ${line.split("# ")[1]}`);
}
