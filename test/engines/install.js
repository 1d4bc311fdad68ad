import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { execa } from "execa";

const BENCH = new URL("../../bench/", import.meta.url);

/** Debian's Python packages are for Debian's own Python. */
export const DEBIAN_PYTHON = "/usr/bin/python3";
export const isRoot = process.getuid() === 0;

/** Installs a Debian package unless `path`, which comes with it, is there. */
export async function needDebianPackage(name, path) {
  if (existsSync(path)) return;
  const aptGet = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  const [command, ...prefix] = isRoot ? aptGet : ["sudo", ...aptGet];
  await execa(command, [...prefix, "update"], { stdio: "inherit" });
  await execa(command, [...prefix, "install", "--yes", "--no-install-recommends", name], { stdio: "inherit" });
}

/** Returns the folder of the conda environment that holds an engine which Debian lacks. */
export async function needCondaEnvironment(engine) {
  const script = fileURLToPath(new URL("conda-env.sh", import.meta.url));
  return (await execa("bash", [script, engine], { stderr: "inherit" })).stdout;
}

/** The embedded engines are packages of bench/, so that the product does not depend on them. */
export async function requirePeer(name) {
  if (!existsSync(new URL(`node_modules/${name}`, BENCH))) {
    await execa("npm", ["install"], { cwd: fileURLToPath(BENCH), stdio: "inherit" });
  }
  return createRequire(BENCH)(name);
}
