import { usageError } from "../errors.js";
import { STDIN } from "../io/input.js";
import { type CommandValues, flagOf } from "../options/table.js";

/** At most one option of each group may be given. */
export const EXCLUSIVE_OPTIONS: (keyof CommandValues)[][] = [
  ["output", "outputDir", "inPlace", "check", "preview", "compare"],
  ["rejects", "onError"],
  ["rejects", "check"],
  ...(["rejects", "audit", "report", "stats"] as const).map((key) => [key, "preview" as const, "compare" as const]),
];

export function checkOptionConflicts(options: CommandValues, files: string[]): void {
  for (const group of EXCLUSIVE_OPTIONS) {
    const [first, second] = group.filter((key) => options[key]).map(flagOf);
    if (second) throw usageError(`${first} cannot go with ${second}`);
  }
  if (options.check && options.outputHeader === false) throw usageError("--check cannot go with --no-output-header");
  if (options.inPlace && (files.length === 0 || files.includes(STDIN))) {
    throw usageError("--in-place needs files, and cannot edit standard input");
  }
  if (files.filter((file) => file === STDIN).length > 1) throw usageError("standard input can be read only once");
}
