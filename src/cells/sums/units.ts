import type { ByteString, TextCodec } from "../../bytes/text-encoding.js";
import { referenceOf } from "../../options/rules.js";
import type { Column } from "../cell.js";

const BARE_NUMBER = /^[-+\d.,\s]*$/;
const NUMBER_AND_SIGNS = /[.,]?\d+(?:[.,'’\s]\d+)*[.,]?(?:[ed][-+]?\d+)?|[-+−()\s]/gi;

/** The symbol or unit word that a number has, if any. */
export function unitOf(content: ByteString, codec: TextCodec): string {
  return BARE_NUMBER.test(content) ? "" : codec.decode(content).replace(NUMBER_AND_SIGNS, "");
}

/** Which sums must each keep to one unit: the column's, each currency's, each group's, or none. */
export function unitScopeOf({ tally, rule, unit }: Column): "column" | "currency" | "group" | undefined {
  const isOneSum =
    rule.groupBy === undefined && rule.allocation !== "across" && referenceOf(rule)?.holds !== "currency";
  if (unit === null) return undefined;
  if (tally?.hidesMixedSum) return "currency";
  if (tally || ((rule.keepSum || rule.allocation) && isOneSum)) return "column";
  return rule.keepSum ? "group" : undefined;
}
