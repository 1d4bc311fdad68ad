// The jobs in which each input stands alone, and is not joined to the others.

import { type AtomicFile, publishAll } from "../io/atomic-file.js";
import { FileVersion } from "../io/file-version.js";
import { type OutputOptions, openOutput } from "../io/output.js";
import { DISCARD, type Sink } from "../io/sink.js";
import { feedInput, type OpenInput } from "../transforms/feed-input.js";
import { Pipeline } from "../transforms/pipeline.js";
import type { Run } from "../transforms/run.js";
import { distinctFiles, tellProgressAtExit } from "./in-place.js";
import type { Inputs } from "./inputs.js";

export type Flush = (output: Sink) => Promise<void>;

/** Each file stands alone, so that `--check` foretells what `-i` would do. */
export async function roundToNowhere(inputs: Inputs, run: Run, flush: Flush): Promise<void> {
  for (const file of inputs.files) await roundAlone(await inputs.open(file), run, flush, DISCARD);
}

async function roundAlone(input: OpenInput, run: Run, flush: Flush, output: Sink): Promise<void> {
  const pipeline = new Pipeline(run, output);
  await feedInput(input, pipeline, run.plan, () => flush(output));
  pipeline.finish();
}

/** Side files tell of all the inputs, so with any of them no input is replaced until all are done. */
export async function roundInPlace(
  inputs: Inputs,
  run: Run,
  flush: Flush,
  writing: OutputOptions,
  holdsBack: boolean,
): Promise<AtomicFile[]> {
  const files = distinctFiles(inputs.files);
  const sealed: AtomicFile[] = [];
  tellProgressAtExit(files, sealed);
  for (const file of files) {
    const basedOn = new FileVersion(file.path);
    const input = await inputs.open(file);
    const output = await openOutput(file.path, { ...writing, basedOn, compression: input.compression ?? "none" });
    await roundAlone(input, run, flush, output);
    await output.seal();
    if (output.file) sealed.push(output.file);
    if (!holdsBack) await publishAll([output.file]);
  }
  return holdsBack ? sealed : [];
}
