// The options that make sense outside a stream. Any other is refused by name, so a new one is never silently ignored.

import { type OptionSpec, RULE_OPTIONS, STREAM_OPTIONS } from "../options/table.js";

const ROUNDING = pick(RULE_OPTIONS, [
  "mode",
  "type",
  "dialect",
  "zeros",
  "notation",
  "numberFormat",
  "bounds",
  "scale",
  "step",
  "sig",
  "currency",
  "minSig",
  "shift",
  "inside",
]);

export const VALUE_OPTIONS = { ...ROUNDING, ...pick(STREAM_OPTIONS, ["decimalMark", "null", "plainNumbers"]) };

export const ROW_RULE_OPTIONS = {
  ...ROUNDING,
  ...pick(RULE_OPTIONS, ["col", "scaleCol", "currencyCol", "into", "keepSum", "keepSumBy", "allocateAcross"]),
};

export const ROW_OPTIONS = {
  ...VALUE_OPTIONS,
  ...ROW_RULE_OPTIONS,
  ...pick(STREAM_OPTIONS, ["except", "ignoreMissing", "onError"]),
};

function pick<Table extends Record<string, OptionSpec>, Key extends keyof Table>(
  table: Table,
  keys: Key[],
): Pick<Table, Key> {
  return Object.fromEntries(keys.map((key) => [key, table[key]])) as Pick<Table, Key>;
}
