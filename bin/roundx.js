#!/usr/bin/env node
// Compiling takes a third of a short run, so the build keeps V8's bytecode for the Node that made it.
// Any other Node finds no cache of its own, and compiles as usual.

const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/../dist/roundx.cjs`;
const source = readSource();
const cachePath = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
const script = new Script(source.toString("latin1"), { filename, cachedData: readBytecode() });

module.exports = { cachePath, script, source };
globalThis.require = require;
script.runInThisContext();

function readSource() {
  try {
    return readFileSync(filename);
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    const root = require("node:path").dirname(__dirname);
    console.error(
      `roundx: it has not been built: dist/roundx.cjs is missing\n  hint: run npm install, then npm run build, in ${root}`,
    );
    process.exit(3);
  }
}

/** V8 checks only the length of the source, so the cache ends with a copy of it. That is quicker than a hash. */
function readBytecode() {
  if (!existsSync(cachePath)) return undefined;
  const cache = readFileSync(cachePath);
  return source.equals(cache.subarray(-source.length)) ? cache.subarray(0, -source.length) : undefined;
}
