import { usageError } from "../../errors.js";
import { STDIN } from "../../io/input.js";
import { type CommandValues, flagOf } from "../../options/table.js";
import { checkMaxErrors } from "../../transforms/run/max-errors.js";

const INSTEAD_OF_DATA = ["columns", "preview", "compare"] as const;

/** At most one option of each group may be given. */
export const EXCLUSIVE_OPTIONS: (keyof CommandValues)[][] = [
  ["output", "outputDir", "inPlace", "check", ...INSTEAD_OF_DATA],
  ["printConfig", ...INSTEAD_OF_DATA],
  ["rejects", "onError"],
  ["rejects", "check"],
  ...(["rejects", "errors", "maxErrors", "audit", "report", "stats"] as const).map((key) => [key, ...INSTEAD_OF_DATA]),
];

export function checkOptionConflicts(options: CommandValues, files: string[]): void {
  for (const group of EXCLUSIVE_OPTIONS) {
    const [first, second] = group.filter((key) => options[key]).map(flagOf);
    const hint =
      second === "--in-place" ? "-i replaces the input files; to only read one, name it with no flag" : undefined;
    if (second) throw usageError(`${first} cannot go with ${second}`, hint);
  }
  checkMaxErrors(options);
  // These are pandas' values for its own `errors`.
  if (["coerce", "ignore", "raise"].includes(options.errors ?? ""))
    throw usageError(
      "--errors takes a file's name",
      "--on-error keep leaves bad cells as they are, and null empties them",
    );
  if (options.check && [options, ...(options.rules ?? [])].some(({ shift }) => shift !== undefined))
    throw usageError(
      "--check cannot go with --shift",
      "a shifted file would be shifted again; --preview shows the changes",
    );
  if (options.check && options.outputHeader === false) throw usageError("--check cannot go with --no-output-header");
  if (options.inPlace && (files.length === 0 || files.includes(STDIN))) {
    throw usageError("--in-place needs files, and cannot edit standard input");
  }
  if (files.filter((file) => file === STDIN).length > 1) throw usageError("standard input can be read only once");
}
