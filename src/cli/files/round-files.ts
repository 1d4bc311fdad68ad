import type { Change } from "../../cells/cell.js";
import { type BadData, RoundxError } from "../../errors.js";
import { type AtomicFile, publishAll } from "../../io/atomic-file.js";
import { FileVersion } from "../../io/file-version.js";
import { type Output, type OutputOptions, openOutput } from "../../io/output.js";
import type { Sink } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import type { CommandValues } from "../../options/table.js";
import { createPipeline } from "../../transforms/create-pipeline.js";
import { findTooManyErrors } from "../../transforms/run/max-errors.js";
import { Run } from "../../transforms/run/run.js";
import { Sample } from "../../transforms/run/sample.js";
import type { Inputs } from "../inputs.js";
import { printErr, tell } from "../messages.js";
import { tellBadCounts } from "../reports/bad-counts.js";
import { CellList } from "../reports/cell-list.js";
import { CheckReport } from "../reports/check.js";
import { formatReport } from "../reports/report.js";
import { isTerminal, mayBeTerminal } from "../terminal.js";
import { mainOutputOf, replacesInput } from "./file-conflicts.js";
import { protectRejects } from "./in-place.js";
import { type Flush, roundEach, roundToNowhere } from "./round-each.js";

/** The main job: rounds the inputs to their output, with any side files. Returns the exit code. */
export async function roundFiles(inputs: Inputs, plan: Plan, options: CommandValues): Promise<number> {
  const isEdit = replacesInput(options, inputs.files);
  const writing: OutputOptions = {
    jobs: plan.jobs,
    sources: inputs.files.map(({ stats }) => stats),
    warn: (message, hint) => run.warn(message, hint),
  };
  const open = (path: string, isMadeFromItself = false): Promise<Output> =>
    openOutput(path, { ...writing, basedOn: isMadeFromItself ? new FileVersion(path) : undefined });
  const rejects = options.rejects === undefined ? undefined : await open(options.rejects, isEdit);
  const errorFile = options.errors === undefined ? undefined : await open(options.errors);
  const auditFile = options.audit === undefined ? undefined : await open(options.audit);
  const report = options.report === undefined ? undefined : await open(options.report);
  const errors = errorFile && new CellList(errorFile, plan.codec, "value,reason");
  const onBad = ({ file, line, column, value, reason }: BadData): void =>
    errors?.add(file, line, column, value, reason);
  const audit = auditFile && new CellList(auditFile, plan.codec, "before,after");
  const check = options.check ? new CheckReport() : undefined;
  const onChange = (change: Change): boolean => {
    audit?.add(change.source, change.line, change.column.outputName, change.before, change.after);
    return check?.add(change) || audit !== undefined;
  };
  const sample = !options.quiet && mayBeTerminal("stderr") ? new Sample() : undefined;
  const run = new Run(plan, {
    sample,
    rejects,
    keepsTallies: options.stats || report !== undefined,
    hidesMixedSums: report === undefined,
    onChange: audit || check ? onChange : undefined,
    onBad: errors && onBad,
    plainChanges: check ? undefined : audit,
    onWarning: (message, hint) => inputs.warn(message, hint),
  });
  if (isEdit && rejects) await protectRejects(options.rejects as string, rejects, run);
  const flush = async (output: Sink): Promise<void> => {
    await output.flush();
    await rejects?.flush();
    await errors?.flush();
    await audit?.flush();
  };
  // Yesterday's list must not pass for that of a run which today's data has stopped.
  const listFailure = async (error: unknown): Promise<never> => {
    if (!errors || !(error instanceof RoundxError) || error.code === "io") throw error;
    if (error.bad) onBad(error.bad);
    await errors.flush();
    await errorFile.seal();
    await publishAll([errorFile.file]);
    throw error;
  };

  const sideFiles = [rejects, errorFile, auditFile, report].filter((file) => file !== undefined);
  const mainOutput = mainOutputOf(options);
  const mayFailAtEnd = sideFiles.length > 0 || options.maxErrors !== undefined;
  let sealed: (AtomicFile | undefined)[] = [];
  try {
    if (mainOutput) sealed = [await roundToOne(inputs, run, flush, await open(mainOutput, isEdit))];
    else if (options.inPlace || options.outputDir) sealed = await roundEach(inputs, run, flush, writing, mayFailAtEnd);
    else await roundToNowhere(inputs, run, flush);
  } catch (error) {
    await listFailure(error);
  }
  inputs.stopProgress();
  if (report) for (const piece of formatReport(run)) report.write(Buffer.from(piece));
  await errors?.flush();
  await audit?.flush();
  for (const file of sideFiles) await file.seal();
  const failure = findTooManyErrors(run, options);
  // The rejects first: no record may leave its file before it is safe in the other.
  await publishAll(failure ? [report?.file, errorFile?.file] : [...sideFiles.map(({ file }) => file), ...sealed]);

  if (options.stats) for (const piece of (await import("../reports/stats.js")).formatStats(run)) printErr(piece);
  if (failure) throw failure;
  tellBadCounts(run, { movedTo: options.rejects });
  if (sample) await tellNotes(sample, plan, options);
  return check?.tellResult(run.totals.changes) ?? 0;
}

async function tellNotes(sample: Sample, plan: Plan, options: CommandValues): Promise<void> {
  const notes = (await import("../notes/notes.js")).findNotes(sample, plan, options);
  if (notes.length > 0 && isTerminal("stderr")) for (const { reason, hint } of notes) tell(`note: ${reason}`, hint);
}

/** Returns the sealed file, if the output is one. */
async function roundToOne(inputs: Inputs, run: Run, flush: Flush, output: Output): Promise<AtomicFile | undefined> {
  await inputs.feedAll(createPipeline(run, output), () => flush(output));
  await output.seal();
  return output.file;
}
