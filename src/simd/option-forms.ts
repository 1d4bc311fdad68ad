import type { Rule } from "../options/rules.js";
import type { RuleValues } from "../options/table.js";

/**
 * The form that a rule needs if it has this option. A new option starts as "general". It becomes "fast" once
 * host/columns/rule-fields.ts passes it on, and the SIMD code does what it says.
 */
export const OPTION_FORMS: Record<keyof RuleValues, "fast" | "general"> = {
  col: "fast",
  mode: "fast",
  scale: "fast",
  scaleCol: "fast",
  step: "fast",
  sig: "fast",
  currency: "fast",
  currencyCol: "fast",
  minSig: "fast",
  shift: "fast",
  type: "fast",
  dialect: "fast",
  zeros: "fast",
  notation: "fast",
  numberFormat: "fast",
  bounds: "fast",
  into: "fast",
  inside: "fast",
  allocate: "fast",
  allocateBy: "fast",
  allocateAcross: "fast",
  keepSum: "fast",
  keepSumBy: "fast",
};

export function needsGeneralForm({ options }: Rule): boolean {
  const keys = Object.keys(options) as (keyof RuleValues)[];
  return keys.some((key) => options[key] !== undefined && OPTION_FORMS[key] !== "fast");
}
