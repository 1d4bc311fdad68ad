// On a worker: rounds what comes on standard input, and prints all that came of it for join-parts.cjs.
// That is a line of JSON, the rounded records, and the rejected ones.
//
//   node -e "$(cat round-part.cjs)" opening|part FILE [option...]
//
// FILE is only a name. The worker needs roundx.cjs in its folder, and nothing is left there.

const { spawnSync } = require("node:child_process");
const { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { extname, join, resolve } = require("node:path");
const { isDeepStrictEqual } = require("node:util");

const [role, name, ...flags] = process.argv.slice(1);
const hasFlag = (flag) => flags.some((text) => text.split("=")[0] === flag);
const input = readFileSync(0);
// roundx takes the format from the extension.
const source = `part${extname(name)}`;

const result = round(role === "opening" ? ["--report", "report"] : []);
const { status, messages, records, output, rejects } = result;
const sizes = [output.length, rejects.length];
const given = { source, bytes: input.length, lines: countLines() };
console.log(JSON.stringify({ status, messages, records, sizes, ...given, refusal: findRefusal() }));
process.stdout.write(output);
process.stdout.write(rejects);

function round(moreFlags) {
  const cwd = mkdtempSync(join(tmpdir(), "roundx-part-"));
  const read = (file) => (existsSync(join(cwd, file)) ? readFileSync(join(cwd, file)) : Buffer.alloc(0));
  try {
    writeFileSync(join(cwd, source), input);
    const ownRejects = hasFlag("--rejects") ? ["--rejects", "rejects"] : [];
    const args = [resolve("roundx.cjs"), "--jobs", "1", ...flags, ...ownRejects, ...moreFlags, source];
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { cwd, maxBuffer: Infinity });
    if (error || status === null) throw error ?? new Error("roundx was killed");
    const { records } = JSON.parse(String(read("report")) || "{}");
    return { status, messages: String(stderr), records, output: stdout, rejects: read("rejects") };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function findRefusal() {
  if (role === "opening" && input.includes(0)) return "it is compressed or in UTF-16; convert it first";
  if (role === "part" && !hasFlag("--decimal-mark") && !hasFlag("--no-detect") && mayHaveDecimalCommas()) {
    return "each part would choose its own decimal mark; give --decimal-mark";
  }
  return undefined;
}

/** One cell settles its column's mark for the rest of the file, and the other parts cannot see it. */
function mayHaveDecimalCommas() {
  if (input.includes(";") && /\d,\d/.test(input.toString("latin1"))) return true;
  const withPoint = round(["--decimal-mark", "."]);
  return !isDeepStrictEqual(withPoint, result);
}

function countLines() {
  let count = 0;
  for (let at = input.indexOf(10); at >= 0; at = input.indexOf(10, at + 1)) count++;
  return count;
}
