// Refuses a command whose outputs would overwrite its inputs, or each other.

import { existsSync, fstatSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { escapeControls, RoundxError, usageError } from "../../errors.js";
import { tryTo } from "../../io/failures.js";
import { type InputFile, STDIN } from "../../io/input.js";
import {
  areOneName,
  entryOf,
  foldCase,
  followLinks,
  identityOf,
  isFolder,
  namesADescriptor,
  refuseUndecodedName,
  standardStreamOf,
} from "../../io/paths.js";
import { windowsDevice } from "../../io/windows.js";
import { type CommandValues, flagOf } from "../../options/table.js";
import type { FlagValues } from "../arguments/flags.js";
import { listJobs } from "./jobs.js";

export const SIDE_FILES = ["rejects", "errors", "audit", "report"] as const;

/** What find, xargs and GNU parallel replace with a file's name: `{}`, `{.}`, `{/}`. */
const PLACEHOLDER = /\{\/?\.?\}/;

export function checkFileNames(flags: FlagValues, files: string[]): void {
  for (const path of [...files, flags.config, flags.output, flags.outputDir, ...SIDE_FILES.map((key) => flags[key])]) {
    if (path !== undefined) refuseUndecodedName(path);
  }
}

/** Where the rounded data goes. Undefined where each input has an output of its own, or none. */
export function mainOutputOf({ inPlace, outputDir, check, output = "-" }: CommandValues): string | undefined {
  return inPlace || outputDir !== undefined || check ? undefined : output;
}

/** Whether the run replaces a file that it reads: under `-i`, or where `-o` names an input. */
export function replacesInput(options: CommandValues, inputs: InputFile[]): boolean {
  const identity = options.output === undefined ? undefined : identityAt(options.output);
  return options.inPlace || (identity !== undefined && inputs.some((input) => identityOfInput(input) === identity));
}

/** Refuses to write onto a file that is being read, or twice onto one. Only `-o` may name an input. */
export function checkFileConflicts(options: FlagValues, inputs: InputFile[]): void {
  const irregular = options.inPlace && inputs.find(({ path, stats }) => !stats.isFile() || namesADescriptor(path));
  if (irregular)
    throw usageError(`--in-place cannot edit ${escapeControls(irregular.source)}, which is not a regular file`);
  if (options.output !== undefined) checkIsOneFile(options.output);

  const roles = new Roles();
  for (const input of inputs) roles.add(identityOfInput(input), `the input ${escapeControls(input.source)}`);
  const mainOutput = mainOutputOf(options);
  if (mainOutput !== undefined) {
    const role = roles.add(identityAt(mainOutput), "the output");
    if (role && namesADescriptor(mainOutput)) {
      throw usageError(`the output is redirected onto ${role}`, "use -i to edit a file in place");
    }
  }
  if (options.config) roles.add(identityAt(options.config), "the config file");
  const targets = options.outputDir === undefined ? [] : checkOutputDir(options.outputDir, inputs, options.config);
  for (const target of targets) roles.add(identityAt(target), `the output ${escapeControls(target)}`);

  for (const key of SIDE_FILES) {
    const path = options[key];
    const role = path !== undefined && roles.add(identityAt(path), `the file of ${flagOf(key)}`);
    if (role) throw usageError(`${flagOf(key)} would overwrite ${role}`, "give it a file of its own");
  }
  checkInputFolders(options, inputs, targets);
}

/** The next run might take such an output for an input, and this one would take its own config for data. */
function checkInputFolders(options: FlagValues, inputs: InputFile[], targets: string[]): void {
  const names = new Set(inputs.flatMap(({ within }) => within?.folder ?? []));
  if (names.size === 0) return;
  const folders = new Map([...names].map((name) => [realpathSync.native(name), escapeControls(name)]));
  for (const path of [options.output, options.outputDir, ...SIDE_FILES.map((key) => options[key]), ...targets]) {
    // If this fails, opening it will fail too.
    const real = path === undefined || namesADescriptor(path) ? undefined : tryTo(() => followLinks(path));
    for (let at = real ?? "."; at !== dirname(at); at = dirname(at)) {
      const folder = folders.get(resolve(dirname(at)));
      if (folder === undefined) continue;
      const reason = `the output ${escapeControls(path ?? "")} is inside the input folder ${folder}`;
      throw usageError(reason, "write it elsewhere; -i edits the folder's files in place");
    }
  }
  const config = options.config && identityAt(options.config);
  const taken = config && inputs.find(({ path, within }) => within && identityAt(path) === config);
  if (taken)
    throw usageError(
      `the config file ${escapeControls(taken.source)} would be rounded with its folder`,
      "move it out, or start its name with . or _",
    );
}

/** Points to `--output-dir` where `-o` seems meant to make a file for each input. */
function checkIsOneFile(output: string): void {
  const hint = (folder: string): string =>
    `--output-dir ${escapeControls(folder)} writes each input into that folder, under its own name`;
  if (PLACEHOLDER.test(output) && !existsSync(output)) {
    const folder = dirname(`${output.split(PLACEHOLDER)[0]}NAME`);
    throw usageError("-o names one file, and does not replace {} with the input's name", hint(folder));
  }
  if (isFolder(output)) {
    throw new RoundxError("io", "cannot write: -o needs a file, not a folder", { source: output, hint: hint(output) });
  }
}

/** Returns the files that `--output-dir` will write. */
function checkOutputDir(folder: string, inputs: InputFile[], config: string | undefined): string[] {
  const nameless = inputs.find(({ path }) => namesADescriptor(path));
  if (nameless) {
    const reason = `--output-dir names each output after its input, and ${escapeControls(nameless.source)} has no name`;
    throw usageError(reason, "name the input files, or write to one file with -o FILE");
  }
  // By entry, not by identity: replacing a hard link to an input leaves the input as it is.
  const read = new Map(inputs.map(({ path }) => [entryOf(path), `the input ${escapeControls(path)}`]));
  if (config && existsSync(config)) read.set(entryOf(config), "the config file");
  const written = new Roles();
  return listJobs(inputs, folder).map(({ file, target }) => {
    const entry = existsSync(target) ? entryOf(target) : identityAt(target);
    if (entry !== undefined && read.has(entry)) {
      throw usageError(
        `--output-dir would overwrite ${read.get(entry)}`,
        "name another folder, or use -i to edit in place",
      );
    }
    const other = written.add(entry, file.source);
    if (other === undefined) return target;
    const reason = `${other} and ${file.source} would both be written to ${target}`;
    throw usageError(
      escapeControls(reason),
      `run roundx once for each ${escapeControls(basename(target))}, with a folder of its own`,
    );
  });
}

/** What each file is to the run, such as "the input a.csv". */
class Roles {
  readonly #byFoldedName = new Map<string, { identity: string; role: string }[]>();

  /** Returns the role that the file already has, if any. */
  add(identity: string | undefined, role: string): string | undefined {
    if (identity === undefined) return undefined;
    const alike = this.#byFoldedName.get(foldCase(identity)) ?? [];
    const earlier = alike.find((other) => areOneName(identity, other.identity));
    if (!earlier) this.#byFoldedName.set(foldCase(identity), [...alike, { identity, role }]);
    return earlier?.role;
  }
}

function identityOfInput({ path }: InputFile): string | undefined {
  return path === STDIN ? identityOf(fstatSync(0, { bigint: true })) : identityAt(path);
}

/**
 * The same for every name of one file, and the real path of one that is yet to be made.
 * Undefined for what many may write to, such as /dev/null.
 */
function identityAt(path: string): string | undefined {
  if (windowsDevice(path)) return undefined;
  const stream = standardStreamOf(path);
  // If this fails, opening it will fail too, with a better message.
  return tryTo(() => {
    if (stream !== undefined)
      return identityOf(fstatSync(stream, { bigint: true })) ?? (stream === 1 ? "stdout" : undefined);
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats ? identityOf(stats) : followLinks(path);
  });
}
