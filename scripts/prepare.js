// npm runs this on `npm install` in a clone, before `npm pack`, and when it installs from a git URL.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

// A global install from git skips the development dependencies, which the build needs.
if (!existsSync("node_modules/assemblyscript")) {
  const install = ["ci", "--global=false", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: "inherit" });
}
await import("./build.js");
