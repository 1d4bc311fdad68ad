// The jobs in which each input stands alone, and is not joined to the others.

import { escapeControls } from "../../errors.js";
import { type AtomicFile, largestBatch, publishEach, syncAll } from "../../io/atomic-file.js";
import { FileVersion } from "../../io/file-version.js";
import { isNearlyFull } from "../../io/folders.js";
import { type OutputOptions, openOutput } from "../../io/output.js";
import { DISCARD, type Sink } from "../../io/sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import { createPipeline } from "../../transforms/create-pipeline.js";
import { feedInput, type OpenInput } from "../../transforms/feed-input.js";
import type { Run } from "../../transforms/run/run.js";
import type { Inputs } from "../inputs.js";
import { tellProgressAtExit } from "./in-place.js";
import { type Job, listJobs } from "./jobs.js";

export type Flush = (output: Sink) => Promise<void>;

/** A batch ends before its inputs outgrow this, so that no finished file waits long, or takes up room for long. */
const BATCH_BYTES = 8 * BLOCK_SIZE;

/** Each file stands alone, so that `--check` foretells what `-i` would do. */
export async function roundToNowhere(inputs: Inputs, run: Run, flush: Flush): Promise<void> {
  for (const file of inputs.files) await roundAlone(await inputs.open(file), run, flush, DISCARD);
}

async function roundAlone(input: OpenInput, run: Run, flush: Flush, output: Sink): Promise<void> {
  const pipeline = createPipeline(run, output);
  await feedInput(input, pipeline, run.plan, () => flush(output));
  pipeline.finish();
}

/**
 * Rounds each input to a file of its own: itself under `-i`, or its namesake in `--output-dir`.
 * With `holdsBack`, no target is replaced: all the new files are returned, for the caller to publish.
 */
export async function roundEach(
  inputs: Inputs,
  run: Run,
  flush: Flush,
  writing: OutputOptions,
  holdsBack: boolean,
): Promise<(AtomicFile | undefined)[]> {
  const { outputDir } = inputs.options;
  const jobs = listJobs(inputs.files, outputDir);
  // A target that is a device or a FIFO has no file to publish.
  const written: (AtomicFile | undefined)[] = [];
  const names = jobs.map(({ target }) => escapeControls(target));
  tellProgressAtExit(names, written, outputDir === undefined ? "replaced" : "written");
  for (const batch of inBatches(jobs)) {
    const waiting: AtomicFile[] = [];
    try {
      for (const { file, target } of batch) {
        const basedOn = outputDir === undefined ? new FileVersion(target) : undefined;
        const input = await inputs.open(file);
        const compression = input.compression ?? "none";
        const origin = { basedOn, madeFrom: file.path, sources: [file.stats] };
        const output = await openOutput(target, { ...writing, ...origin, compression });
        await roundAlone(input, run, flush, output);
        await output.seal();
        written.push(output.file);
        if (!output.file) continue;
        waiting.push(output.file);
        // A waiting file and the one that it replaces both take up room, which the next file may need.
        if (!holdsBack && isNearlyFull(output.file.temporary)) await publishEach(waiting.splice(0));
      }
      if (holdsBack) await syncAll(waiting);
    } finally {
      // The files before a bad one are done.
      if (!holdsBack) await publishEach(waiting);
    }
  }
  return holdsBack ? written : [];
}

function* inBatches(jobs: Job[]): Generator<Job[]> {
  const mostFiles = largestBatch();
  const batch: Job[] = [];
  let bytes = 0;
  for (const job of jobs) {
    const size = job.file.stats.isFile() ? job.file.stats.size : Infinity;
    if (batch.length === mostFiles || bytes + size > BATCH_BYTES) {
      yield batch.splice(0);
      bytes = 0;
    }
    batch.push(job);
    bytes += size;
  }
  yield batch;
}
