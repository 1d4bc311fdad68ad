#!/usr/bin/env node
// Compiling takes a third of a short run, so the build keeps V8's bytecode for the Node that made it.
// Any other Node finds no cache of its own, and compiles as usual.

const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/../dist/roundx.cjs`;
const cachePath = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

module.exports = { cachePath, script };
globalThis.require = require;
script.runInThisContext();
