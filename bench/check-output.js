import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { roundx } from "./commands.js";
import { generate } from "./datasets.js";

const SAMPLED_LINES = 10_000;

/** Throws unless the workload's output is right. */
export async function checkOutput({ name, data, flags, expected }, rows, paths) {
  if (expected) {
    if ((await digest(generate(expected, rows))) === (await digest(createReadStream(paths.OUT)))) return;
    throw new Error(`${name}: the output differs from ${expected}`);
  }
  // A running total can only be followed from the start.
  const stride = flags.includes("--keep-sum") ? 1 : Math.ceil(rows / SAMPLED_LINES);
  const [input, output] = [await sampleLines(paths.IN, stride), await sampleLines(paths.OUT, stride)];
  const command = roundx(`${flags} --no-fast-path --format ${data.split(".").pop()}`);
  const right = execSync(command, { input: input.sample, stdio: "pipe", maxBuffer: Infinity });
  if (input.lines !== output.lines)
    throw new Error(`${name}: ${input.lines} lines went in and ${output.lines} came out`);
  if (!right.equals(output.sample)) throw new Error(`${name}: the output differs from that of --no-fast-path`);
}

async function digest(pieces) {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

async function sampleLines(path, stride) {
  const pieces = [];
  let lines = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) {
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf(10, start) + 1;
      if (lines % stride === 0 && lines < stride * SAMPLED_LINES)
        pieces.push(Buffer.from(chunk.subarray(start, end || undefined)));
      if (end > 0) lines++;
      start = end || chunk.length;
    }
  }
  return { lines, sample: Buffer.concat(pieces) };
}
