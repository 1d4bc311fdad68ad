// The options that make rounded parts add up.

import { usageError } from "../errors.js";
import type { Mode } from "../kernels/modes.js";
import type { NumberType } from "../kernels/number-types.js";
import { flagOf, type RuleValues } from "./table.js";

export interface SumOptions {
  keepSum: boolean;
  /** Whether a group runs down a column, or across a record. */
  allocation: "down" | "across" | undefined;
  /** Either of those makes a result depend on other records. */
  spansRecords: boolean;
  /** The column of `--keep-sum-by` or `--allocate-by`. */
  groupBy: string | undefined;
}

export const KEEP_SUM_KEYS = ["keepSum", "keepSumBy"] as const;
export const ALLOCATE_KEYS = ["allocate", "allocateBy", "allocateAcross"] as const;
/** Under these the unit differs from value to value. */
const NOT_FOR_ALLOCATION = ["sig", "minSig", "scaleCol"] as const;

export function readSumOptions(options: RuleValues, mode: Mode, type: NumberType): SumOptions {
  const keeping = givenFlags(options, KEEP_SUM_KEYS).at(-1);
  const [allocating, surplus = keeping] = givenFlags(options, ALLOCATE_KEYS);
  const refuse = (other: string, hint: string): Error =>
    usageError(`${allocating ?? keeping} cannot go with ${other}`, hint);
  if (allocating && surplus) throw refuse(surplus, "a rule has one way of making its parts add up");
  if (keeping && (mode.kind !== "grid" || !mode.nearest))
    throw refuse(`--mode ${mode.name}`, "use a nearest mode, such as bankers or half-up");
  if (allocating && mode.kind !== "grid") throw refuse(`--mode ${mode.name}`, "use a mode such as bankers or half-up");
  if ((keeping || allocating) && type.kind === "float")
    throw refuse(
      options.type ? `--type ${type.name}` : `--dialect ${options.dialect}`,
      "a sum is exact only in decimal",
    );
  const [varying] = givenFlags(options, NOT_FOR_ALLOCATION);
  if (allocating && varying) throw refuse(varying, "a group needs one unit: use --scale, --step or a currency");
  return {
    keepSum: keeping !== undefined,
    allocation: allocating === undefined ? undefined : options.allocateAcross ? "across" : "down",
    spansRecords: keeping !== undefined || (allocating !== undefined && !options.allocateAcross),
    groupBy: options.keepSumBy ?? options.allocateBy,
  };
}

export function givenFlags(options: RuleValues, keys: readonly (keyof RuleValues)[]): string[] {
  return keys.filter((key) => options[key] !== undefined && options[key] !== false).map(flagOf);
}
