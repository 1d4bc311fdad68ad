import { parseFlags } from "../../src/cli/arguments/flags.js";
import { RoundxError } from "../../src/errors.js";
import { MODES } from "../../src/kernels/modes.js";
import { makePlan } from "../../src/options/plan.js";
import { createPipeline } from "../../src/transforms/create-pipeline.js";
import { feedInput, openInput } from "../../src/transforms/feed-input.js";
import { reportColumns } from "../../src/transforms/run/report.js";
import { Run } from "../../src/transforms/run/run.js";

/**
 * Rounds an input in this process, and returns all that can be observed of it.
 * `watch` may list "tallies", "comparedModes", "changes", "bad" and "rejects". `chunkSizes` are used in turn, over and over.
 */
export async function roundBytes(input, options, { chunkSizes = [Infinity], watch = [], source } = {}) {
  const plan = makePlan(typeof options === "string" ? parseFlags(options.split(" ").filter(Boolean)).values : options);
  const canCompare = plan.rules.every(
    (rule) => rule.rounding.mode.kind === "grid" && !rule.keepSum && !rule.allocation,
  );
  if (watch.includes("comparedModes") && canCompare) plan.comparedModes = MODES.filter(({ kind }) => kind === "grid");
  const [output, rejects] = [collect(), collect()];
  const [warnings, hints, changes, bad] = [[], [], [], []];
  const onChange = ({ line, column, before, after }) => changes.push([line, column.outputName, before, after]) > 0;
  const run = new Run(plan, {
    keepsTallies: watch.includes("tallies"),
    onChange: watch.includes("changes") ? onChange : undefined,
    onBad: watch.includes("bad") ? (data) => bad.push(data) : undefined,
    rejects: watch.includes("rejects") ? rejects : undefined,
    onWarning: (message, hint) => warnings.push(message) && hints.push(hint),
  });
  const pipeline = createPipeline(run, output);
  const error = await openInput({ source, chunks: inChunks(Buffer.from(input), chunkSizes) }, plan)
    .then((opened) => feedInput(opened, pipeline, plan, async () => {}))
    .then(() => pipeline.finish())
    .catch((failure) => (failure instanceof RoundxError ? failure : Promise.reject(failure)));
  const comparedModes = [...run.totals.tallies()].flatMap((tally) =>
    tally.comparedModes.map((sums) => Object.values(sums).join()),
  );
  const { records, badCells, badRecords, recordsWithBadCells } = run.totals;
  return {
    fastRecords: run.totals.fastRecords,
    observed: {
      output: output.text(),
      rejects: rejects.text(),
      error: error && `${error.code}: ${error.message}`,
      totals: error
        ? undefined
        : {
            changes: watch.includes("changes") ? run.totals.changes : undefined,
            comparedModes,
            records,
            badCells,
            recordsWithBadCells,
            badRecords,
            columns: [...reportColumns(run)],
          },
      warnings,
      hints: error ? [error.hint, ...hints] : hints,
      changes,
      bad: error?.bad ? [...bad, error.bad] : bad,
    },
  };
}

/** The output as UTF-8 text. Throws if the input is refused. */
export async function roundText(input, options) {
  const { output, error } = (await roundBytes(input, options)).observed;
  if (error) throw new Error(error);
  return Buffer.from(output, "latin1").toString();
}

/** Rounds values as the cells of one column. */
export async function roundCells(cells, flags) {
  const output = await roundText(`x\n${cells.join("\n")}\n`, `--format tsv --col x ${flags}`);
  return output.split("\n").slice(1, -1);
}

function collect() {
  const pieces = [];
  return {
    write: (bytes) => pieces.push(bytes.toString("latin1")),
    flush: async () => {},
    text: () => pieces.join(""),
  };
}

/** Spoils each chunk once it has been used, as a reader that reuses its buffer would. */
async function* inChunks(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const chunk = Buffer.from(bytes.subarray(at, at + sizes[turn % sizes.length]));
    at += chunk.length;
    yield chunk;
    chunk.fill("#");
  }
}
