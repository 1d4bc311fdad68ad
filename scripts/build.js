// Builds everything that is shipped into dist/, by way of build/generated.js.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { compileSimd } from "./compile-simd.js";
import { readIso4217 } from "./iso-4217.js";
import { licenceBanner } from "./licences.js";

const shared = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

async function generate() {
  const worker = await build({
    ...shared,
    entryPoints: ["src/simd/worker.ts"],
    format: "cjs",
    minify: true,
    write: false,
  });
  const constants = {
    wasmBase64: Buffer.from(await compileSimd()).toString("base64"),
    workerSource: worker.outputFiles[0].text,
    version: JSON.parse(readFileSync("package.json", "utf8")).version,
    ...readIso4217(),
  };
  const lines = Object.entries(constants).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  mkdirSync("build", { recursive: true });
  writeFileSync("build/generated.js", lines.join(""));
}

async function buildLibrary() {
  await build({
    ...shared,
    entryPoints: ["src/index.ts"],
    format: "esm",
    packages: "external",
    outfile: "dist/index.js",
  });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
}

// One CommonJS file with its dependencies inside: it starts sooner than modules do, and can be copied to a worker alone.
async function buildCommand() {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    minify: true,
    metafile: true,
    write: false,
  });
  const banner = `#!/usr/bin/env node\n${licenceBanner(Object.keys(metafile.inputs))}`;
  writeFileSync("dist/roundx.cjs", banner + outputFiles[0].text, { mode: 0o755 });
}

rmSync("dist", { recursive: true, force: true });
await generate();
await buildLibrary();
await buildCommand();
