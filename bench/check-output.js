import { execSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, existsSync, readFileSync, rmSync } from "node:fs";
import { roundxLine } from "./commands.js";
import { generate } from "./datasets.js";
import { environmentOf } from "./measure.js";

/** A header, and whole groups of the invoices. */
const SAMPLED_LINES = 6001;

/** Throws unless a job's output is right. */
export async function checkOutput(job, rows, paths) {
  const isRight = job.expected
    ? (await digest(generate(job.expected, rows))) === (await digest(createReadStream(paths.OUT)))
    : await agreesWithGeneralForm(job, paths);
  if (!isRight) throw new Error(`the output of roundx ${job.flags} on ${paths.IN} is wrong`);
}

export async function digest(pieces) {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

/** The general form would take minutes for the whole input, so it is given a sample of the lines. */
async function agreesWithGeneralForm(job, paths) {
  const { flags } = job;
  const lines = countLines(paths.IN);
  // Where a line depends on those before it, or the lines are not the input's, only the first can be compared.
  const stride = /--keep-sum|--allocate-by|\$SIDE/.test(flags) ? 1 : Math.ceil(lines / SAMPLED_LINES);
  const sample = await sampleLines(paths.IN, stride);
  const [general, fast] = [`${flags} --no-fast-path`, flags].map((form) =>
    roundSample({ ...job, flags: form }, sample, paths),
  );
  if (!["output", "side", "said"].every((part) => general[part].equals(fast[part]))) return false;
  if (/--check|--compare/.test(flags)) return true;

  const rejected = flags.includes("--rejects") ? countLines(paths.SIDE) - 1 : 0;
  const output = await sampleLines(paths.OUT, stride);
  return countLines(paths.OUT) + rejected === lines && output.subarray(0, general.output.length).equals(general.output);
}

function roundSample(job, input, { IN, OUT }) {
  const paths = { OUT: `${OUT}.sample`, SIDE: `${OUT}.side`, SAID: `${OUT}.said` };
  const format = job.flags.includes("--format") ? "" : ` --format ${IN.split(".").pop()}`;
  const line = roundxLine({ ...job, flags: job.flags + format, isPiped: true });
  const { status, stderr } = spawnSync("sh", ["-c", line], { input, env: environmentOf({ ...paths, IN: "-" }) });
  if (status !== 0) throw new Error(`${line} failed on a sample:\n${stderr}`);
  const [output, side, said] = Object.values(paths).map((path) =>
    existsSync(path) ? readFileSync(path) : Buffer.of(),
  );
  rmSync(paths.SIDE, { force: true });
  return { output, side, said };
}

function countLines(path) {
  return Number(execSync('wc -l <"$FILE"', { env: { ...process.env, FILE: path } }));
}

async function sampleLines(path, stride) {
  const pieces = [];
  let lines = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
    for (let start = 0; start < chunk.length; ) {
      if (lines === stride * SAMPLED_LINES) return Buffer.concat(pieces);
      const end = chunk.indexOf(10, start) + 1;
      if (lines % stride === 0) pieces.push(Buffer.from(chunk.subarray(start, end || undefined)));
      if (end > 0) lines++;
      start = end || chunk.length;
    }
  }
  return Buffer.concat(pieces);
}
