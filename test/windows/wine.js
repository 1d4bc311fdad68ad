// Wine from Debian, and Node for Windows from conda-forge or WINDOWS_NODE.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { needDebianPackage } from "../engines/install.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const CONDA_PREFIX = join(ROOT, "node_modules/.cache/windows-node");
const TIMEOUT = 120_000;

export async function startWine(scratch) {
  await needDebianPackage("wine", "/usr/bin/wine");
  const node = await findNode();
  const env = { WINEPREFIX: join(scratch, "wine"), WINEDEBUG: "-all", LC_ALL: "C.UTF-8" };
  // Node refuses to start on Wine's default, Windows 7.
  await execa("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });

  const script = join(scratch, "case.cmd");
  const errors = join(scratch, "stderr");
  const writeScript = (line) => {
    const roundx = `"${windowsPath(node)}" "${windowsPath(join(ROOT, "bin/roundx.js"))}"`;
    writeFileSync(script, `@echo off\r\n${line.replace("roundx", roundx)}\r\nexit %errorlevel%\r\n`);
  };
  return {
    /** cmd must open the streams itself: under Wine, Node cannot use those of a Unix program. */
    async cmd(line, cwd) {
      const streams = [!/[<|]/.test(line) && "< NUL", !line.includes(">") && "> NUL", `2> "${windowsPath(errors)}"`];
      writeScript([line, ...streams.filter(Boolean)].join(" "));
      const options = { cwd, env, stdio: "ignore", reject: false, timeout: TIMEOUT };
      const { exitCode } = await execa("wine", ["cmd", "/c", windowsPath(script)], options);
      return { exitCode, stderr: readFileSync(errors, "utf8") };
    },
    /** Returns what the console shows. Wine makes one where it finds a terminal, which `script` provides. */
    async onConsole(line, cwd) {
      writeScript(line);
      const args = ["--quiet", "--command", `stty cols 200 rows 50; wine cmd /c '${windowsPath(script)}'`, "/dev/null"];
      return (await execa("script", args, { cwd, env, reject: false, timeout: TIMEOUT })).stdout;
    },
    stop: () => execa("wineserver", ["--wait"], { env }),
  };
}

async function findNode() {
  const node = resolve(process.env.WINDOWS_NODE ?? join(CONDA_PREFIX, "node.exe"));
  if (existsSync(node)) return node;
  const install = [
    "create",
    "--yes",
    "--prefix",
    CONDA_PREFIX,
    "--platform",
    "win-64",
    "-c",
    "conda-forge",
    "nodejs=20",
  ];
  if (!process.env.WINDOWS_NODE) await execa("micromamba", install, { stdio: "inherit", reject: false });
  if (existsSync(node)) return node;
  console.error(
    "This needs Node for Windows. Install micromamba, which fetches it, or set WINDOWS_NODE to a node.exe.",
  );
  process.exit(1);
}

function windowsPath(path) {
  return `Z:${path.replaceAll("/", "\\")}`;
}
