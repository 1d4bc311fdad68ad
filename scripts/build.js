// Builds everything that is shipped into dist/, by way of build/generated.js.

import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { compileSimd } from "./compile-simd.js";
import { configSchema } from "./config-schema.js";
import { readIso4217 } from "./iso-4217.js";
import { licenceBanner } from "./licences.js";
import { manPage } from "./man-page.js";

/** For `npm run coverage`: the command is left as it was written, with a source map and without a bytecode cache. */
const IS_FOR_COVERAGE = process.argv.includes("--coverage");

const FOR_NODE = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
const AS_ONE_SCRIPT = {
  ...FOR_NODE,
  format: "iife",
  minify: true,
  write: false,
  supported: { "dynamic-import": false },
};
/** With its dependencies inside, so that a page can import it as it is. `pure` drops the Buffers that it never uses. */
const FOR_BROWSERS = { bundle: true, target: "es2022", pure: ["Buffer.from"], write: false, metafile: true };

/**
 * Commander loads child_process for subcommands, which roundx does not have. That brings in Node's network modules,
 * and is a tenth of a short run.
 */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/, namespace: "file" }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("child_process")[name] });`,
    }));
  },
};

rmSync("dist", { recursive: true, force: true });
await generate();
await buildLibrary();
await buildCommand();
if (!IS_FOR_COVERAGE) cacheBytecode();
writeFileSync("dist/roundx.1", await manPage());
writeFileSync("roundx.schema.json", await configSchema());

async function generate() {
  const worker = await build({ ...AS_ONE_SCRIPT, entryPoints: ["src/transforms/threads/worker.ts"] });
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

/** Each entry point, with its types, as an ES module in dist/ and as CommonJS in dist/cjs/. */
async function buildLibrary() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
  cpSync("dist/types", "dist/cjs/types", { recursive: true });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  for (const [format, folder] of Object.entries({ esm: "dist", cjs: "dist/cjs" })) {
    const outfile = `${folder}/index.js`;
    await build({ ...FOR_NODE, entryPoints: ["src/index.ts"], format, packages: "external", outfile });
    const { outputFiles, metafile } = await build({ ...FOR_BROWSERS, entryPoints: ["src/library/core.ts"], format });
    writeFileSync(`${folder}/core.js`, licenceBanner(Object.keys(metafile.inputs)) + outputFiles[0].text);
  }
}

/** One file with its dependencies inside: it starts sooner than modules do, and can be copied to a worker alone. */
async function buildCommand() {
  const options = { ...AS_ONE_SCRIPT, entryPoints: ["src/cli/main.ts"], plugins: [lazyChildProcess], metafile: true };
  const mapped = IS_FOR_COVERAGE && { minify: false, sourcemap: "external", outfile: "dist/roundx.cjs" };
  const { outputFiles, metafile } = await build({ ...options, ...mapped });
  const head = `#!/usr/bin/env node\n${licenceBanner(Object.keys(metafile.inputs))}`;
  const text = head + outputFiles.at(-1).text;
  if (mapped) {
    const map = JSON.parse(outputFiles[0].text);
    const mappings = head.replace(/.*\r?\n/g, ";") + map.mappings;
    writeFileSync("build/roundx.cjs.map", JSON.stringify({ ...map, mappings }));
  }
  // V8 keeps an ASCII source in half the memory, and starts sooner, but esbuild leaves regular expressions unescaped.
  const ascii = text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync("dist/roundx.cjs", ascii, { mode: 0o755 });
}

/** Each run starts from the cache of the one before, and adds to it. `--jobs` makes so small a file take the fast form. */
function cacheBytecode() {
  copyFileSync("examples/orders.csv", "build/orders.csv");
  for (const job of [
    "--col price --scale 2 --jobs 1 --in-place build/orders.csv",
    "--col price --scale 2 examples/orders.csv",
    "--col geometry.coordinates --scale 2 --jobs 1 examples/routes.ndjson",
    "--col geometry.coordinates --scale 2 examples/routes.ndjson",
  ]) {
    const args = ["scripts/cache-bytecode.js", ...job.split(" ")];
    execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] });
  }
}
