import { RoundxError } from "../errors.js";
import { ClosedPipe, tryTo } from "../io/failures.js";
import type { InputFile } from "../io/input.js";
import { standardStreamOf } from "../io/paths.js";
import { expandWildcards } from "../io/windows.js";
import { makePlan } from "../options/plan.js";
import { overruleConfig, readConfig } from "./arguments/config.js";
import { checkOptionConflicts } from "./arguments/conflicts.js";
import { parseFlags } from "./arguments/flags.js";
import { SHORT_HELP } from "./arguments/help.js";
import { checkFileConflicts, checkFileNames, mainOutputOf } from "./files/file-conflicts.js";
import { findInputs } from "./files/find-inputs.js";
import { makeOutputFolders } from "./files/jobs.js";
import { roundFiles } from "./files/round-files.js";
import { Inputs } from "./inputs.js";
import { printOut, tellFailure } from "./messages.js";
import { isTerminal } from "./terminal.js";

const TINY_INPUT = 1024;
const MANY_FILES = 1000;

main(process.argv.slice(2))
  .catch((error: unknown) => (error instanceof ClosedPipe ? 0 : tellFailure(error)))
  // Everything has been written by now, and an input that is still open must not keep the process alive.
  .then((exitCode) => process.exit(exitCode));

async function main(args: string[]): Promise<number> {
  if (args.length === 0 && isTerminal("stdin")) return answer(SHORT_HELP);
  const parsed = parseFlags(args);
  if (!parsed) return 0;
  const flags = parsed.values;
  const files = expandWildcards(parsed.files);
  if (flags.completion) return answer((await import("./arguments/completion.js")).completionScript(flags.completion));

  checkFileNames(flags, files);
  const options = flags.config ? overruleConfig(readConfig(flags.config), flags) : flags;
  checkOptionConflicts(options, files);
  const plan = makePlan(options);
  // Every printed config has a format, and nobody meant that to take `a.csv.bak`.
  const found = findInputs(files, flags.format !== undefined);
  if (found.length > MANY_FILES) await collectGarbageEarly();
  if (options.printConfig) return answer(await (await import("./reports/print-config.js")).findConfig(found, options));
  if (plan.jobs === undefined && isTiny(found)) plan.fastPath = false;
  const inputs = new Inputs(found, plan, options);
  if (options.outputDir !== undefined) makeOutputFolders(found, options.outputDir);
  checkFileConflicts(options, inputs.files);

  try {
    if (options.columns) return await (await import("./reports/columns.js")).listColumns(inputs, plan);
    if (options.preview) return await (await import("./reports/preview.js")).preview(inputs, plan, options);
    if (options.compare) return await (await import("./reports/compare.js")).compare(inputs, plan);
    return await roundFiles(inputs, plan, options);
  } catch (error) {
    // Only the reader of the main output may end the run early and have that count as success.
    const mainOutput = mainOutputOf(options);
    if (!(error instanceof ClosedPipe) || (mainOutput && standardStreamOf(mainOutput) === 1)) throw error;
    throw new RoundxError("io", "cannot write: the reader closed the pipe", { source: "stdout" });
  } finally {
    inputs.stopProgress();
  }
}

/** So small an input is rounded sooner than the SIMD code is set up. A size of 0 proves nothing: files in /proc have it. */
function isTiny(files: InputFile[]): boolean {
  const sizes = files.map(({ stats }) => (stats.isFile() && stats.size) || Infinity);
  return sizes.reduce((sum, size) => sum + size) <= TINY_INPUT;
}

/** Each file leaves garbage, and V8 would let the heap grow to four times what is in use. Only Node has the flag. */
async function collectGarbageEarly(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  tryTo(() => setFlagsFromString("--heap-growing-percent=20"));
}

function answer(text: string): number {
  printOut(text);
  return 0;
}
