import { type ByteString, isAscii, utf8Bytes } from "../bytes/text-encoding.js";
import { loneColumn, makeCell } from "../cells/cell.js";
import { badCellsOf, resultOf } from "../cells/results.js";
import { RoundxError, usageError } from "../errors.js";
import { makePlan, type Plan } from "../options/plan.js";
import type { Rule } from "../options/rules.js";
import type { CellOptions, RoundingOptions } from "../options/types.js";
import { checkOptions } from "../options/validate.js";
import { VALUE_OPTIONS } from "./option-sets.js";
import { PlanCache } from "./plan-cache.js";
import { withSurrogatesOf } from "./surrogates.js";

/** The options of `round`: those of a `--config` file that apply to a single value. */
export interface RoundOptions extends Omit<RoundingOptions, "scale">, CellOptions {
  /** Decimal places; -2 means hundreds. The default is 0. As in SQL, a null scale gives null. */
  scale?: number | null;
}

type Value = string | number | bigint;

const plans = new PlanCache((options: RoundOptions) =>
  makePlan({ ...checkOptions({ ...options, scale: options.scale ?? undefined }, VALUE_OPTIONS), col: ["value"] }),
);

/**
 * Rounds one value exactly, as a cell would be: it keeps its format, and texts such as `NA` and
 * `NaN` come back unchanged. A JavaScript number counts as its shortest decimal text.
 *
 * @example
 * round("10.745", 2); // "10.74"
 * round("$1,234.565", { currency: "USD", mode: "half-up" }); // "$1,234.57"
 * @param options The options, or just the scale.
 * @returns null for a null value or a null scale.
 * @throws {RoundxError} with the code `usage` for wrong options, or `bad-cell` for a value that cannot be rounded.
 */
export function round(value: Value, options?: number | (RoundOptions & { scale?: number })): string;
export function round(value: Value | null | undefined, options?: number | RoundOptions): string | null;
/** As a callback of `map`, it rounds to whole numbers. */
export function round(value: Value, index: number, list: ArrayLike<Value>): string;
export function round(value: Value | null | undefined, index: number, list: ArrayLike<unknown>): string | null;
export function round(value: Value | null | undefined, given: unknown = {}, list?: unknown): string | null {
  const options = optionsOf(given, list);
  const plan = plans.planFor(options);
  if (value === null || value === undefined || options.scale === null) return null;
  const result = resultOf(makeCell(loneColumn(plan.rules[0] as Rule, plan.decimalMark), bytesOf(value, plan)), plan);
  const { outcome } = result;
  const [bad] = outcome.kind === "replaced" ? [] : badCellsOf([result]);
  if (bad) throw new RoundxError("bad-cell", bad.problem.reason, { hint: bad.problem.hint });
  if (outcome.kind === "null" || !("text" in outcome)) return String(value);
  const text = plan.codec.decode(outcome.text);
  return typeof value === "string" ? withSurrogatesOf(value, text) : text;
}

function optionsOf(given: unknown, list: unknown): RoundOptions {
  if (typeof given === "object" && given !== null && !Array.isArray(given)) return given;
  if (typeof given !== "number") throw usageError("the options must be an object, or a number for the scale");
  if (list === undefined) return { scale: given };
  // `values.map(round)` passes an index, and then the list.
  if (typeof list === "object" && list !== null && "length" in list) return {};
  throw usageError("nothing can follow the scale", 'give one object of options, as in { scale: 2, mode: "half-up" }');
}

function bytesOf(value: unknown, { decimalMark }: Plan): ByteString {
  if (typeof value === "string") return isAscii(value) ? value : utf8Bytes(value);
  if (typeof value !== "number" && typeof value !== "bigint")
    throw usageError("the value must be a string, a number or a bigint");
  return decimalMark === "," ? String(value).replace(".", ",") : String(value);
}
