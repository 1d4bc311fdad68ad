import { fstatSync, type Stats, statSync } from "node:fs";
import { escapeControls, usageError } from "../errors.js";
import type { InputFile } from "../io/input.js";
import { areOneName, followLinks, namesADescriptor, refuseUndecodedName, standardStreamOf } from "../io/paths.js";
import { type CommandValues, flagOf } from "../options/table.js";
import type { FlagValues } from "./flags.js";

export const SIDE_FILES = ["rejects", "audit", "report"] as const;

export function checkFileNames(flags: FlagValues, files: string[]): void {
  for (const path of [...files, flags.config, flags.output, ...SIDE_FILES.map((key) => flags[key])]) {
    if (path !== undefined) refuseUndecodedName(path);
  }
}

/** Where the rounded data goes. Undefined where it goes back into each input, or nowhere. */
export function mainOutputOf({ inPlace, check, output = "-" }: CommandValues): string | undefined {
  return inPlace || check ? undefined : output;
}

/** Whether the run replaces a file that it reads: under `-i`, or where `-o` names an input. */
export function replacesInput(options: CommandValues, inputs: InputFile[]): boolean {
  const identity = options.output === undefined ? undefined : identityAt(options.output);
  return options.inPlace || (identity !== undefined && inputs.some(({ stats }) => identityOf(stats) === identity));
}

/** Refuses to write onto a file that is being read, or twice onto one. Only `-o` may name an input. */
export function checkFileConflicts(options: FlagValues, inputs: InputFile[]): void {
  const irregular = options.inPlace && inputs.find(({ path, stats }) => !stats.isFile() || namesADescriptor(path));
  if (irregular)
    throw usageError(`--in-place cannot edit ${escapeControls(irregular.source)}, which is not a regular file`);

  const roles = new Map(inputs.map(({ stats, source }) => [identityOf(stats), `the input ${escapeControls(source)}`]));
  const mainOutput = mainOutputOf(options);
  const mainIdentity = mainOutput === undefined ? undefined : identityAt(mainOutput);
  if (mainOutput && mainIdentity && namesADescriptor(mainOutput) && roles.has(mainIdentity)) {
    throw usageError(`the output is redirected onto ${roles.get(mainIdentity)}`, "use -i to edit a file in place");
  }
  if (mainIdentity && !roles.has(mainIdentity)) roles.set(mainIdentity, "the output");
  if (options.config) roles.set(identityAt(options.config), "the config file");

  for (const key of SIDE_FILES) {
    const path = options[key];
    const identity = path === undefined ? undefined : identityAt(path);
    if (identity === undefined) continue;
    const [, role] = [...roles].find(([other]) => other !== undefined && areOneName(identity, other)) ?? [];
    if (role) throw usageError(`${flagOf(key)} would overwrite ${role}`, "give it a file of its own");
    roles.set(identity, `the file of ${flagOf(key)}`);
  }
}

/**
 * The same for every name of one file, and the real path of one that is yet to be made.
 * Undefined for what many may write to, such as /dev/null.
 */
function identityAt(path: string): string | undefined {
  const stream = standardStreamOf(path);
  try {
    if (stream !== undefined) return identityOf(fstatSync(stream)) ?? (stream === 1 ? "stdout" : undefined);
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? identityOf(stats) : followLinks(path);
  } catch {
    // Opening it will fail too, with a better message.
    return undefined;
  }
}

function identityOf(stats: Stats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}
