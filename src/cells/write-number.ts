import { DIGIT_0 } from "../bytes/ascii.js";
import type { ByteString, TextCodec } from "../bytes/text-encoding.js";
import { type Decimal, digitAt } from "../kernels/decimal.js";
import type { Written } from "../kernels/round-number.js";
import type { Grouping, NumberFormat } from "../options/number-format.js";
import type { Rule } from "../options/rules.js";
import { type Affixes, writeAffixes } from "./affixes.js";

/** A result's magnitude in its notation, but not yet in a format. A part that it lacks is empty. */
export interface Digits {
  whole: string;
  fraction: string;
  exponent: string;
}

/** Exponents are written after a model, and this is that of C's `%e`. */
const SCIENTIFIC_EXPONENT = "e+00";

/** `cellExponent` is the exponent as the cell had it, if at all. */
export function digitsOf({ value, places }: Written, rule: Rule, cellExponent: string): Digits {
  const model = rule.notation === "scientific" ? SCIENTIFIC_EXPONENT : rule.notation === "keep" ? cellExponent : "";
  if (model === "") {
    const point = value.e + 1;
    return { whole: span(value, 0, point) || "0", fraction: span(value, point, point + places), exponent: "" };
  }
  const figures = Math.max(value.c.length, leastFigures(rule));
  return { whole: span(value, 0, 1), fraction: span(value, 1, figures), exponent: writeExponent(value.e, model) };
}

export function writeNumber(
  { whole, fraction, exponent }: Digits,
  sign: Affixes["sign"],
  { mark, grouping, keepsAffixes }: NumberFormat,
  affixes: Affixes,
  codec: TextCodec,
): ByteString {
  const digits = (grouping ? group(whole, grouping) : whole) + (fraction && mark + fraction) + exponent;
  if (keepsAffixes) return writeAffixes(affixes, digits, sign, codec);
  return sign === "negative" ? `-${digits}` : digits;
}

/** Only `--notation keep` lets a plus stay. */
export function signOf({ negative }: Written, { notation }: Rule, { sign }: Affixes): Affixes["sign"] {
  if (negative) return "negative";
  return notation === "keep" && sign === "plus" ? "plus" : "none";
}

export function leastFigures({ precision, rounding }: Rule): number {
  return "significant" in precision && rounding.zeros !== "trim" ? precision.significant : 1;
}

/** In the model's letter, with at least as many digits, and with a plus only if the model has a sign. */
function writeExponent(exponent: number, model: string): string {
  const hasSign = model[1] === "+" || model[1] === "-";
  const sign = exponent < 0 ? "-" : hasSign ? "+" : "";
  return model[0] + sign + String(Math.abs(exponent)).padStart(model.length - (hasSign ? 2 : 1), "0");
}

/** The digits between two indexes. Zeros are added in one piece, since a string that grows by one takes 32 bytes for each. */
function span(value: Decimal, start: number, end: number): string {
  if (end <= start) return "";
  const first = Math.min(Math.max(start, 0), end);
  const last = Math.max(Math.min(end, value.c.length), first);
  let digits = "0".repeat(first - start);
  for (let index = first; index < last; index++) digits += String.fromCharCode(DIGIT_0 + digitAt(value, index));
  return digits + "0".repeat(end - last);
}

function group(whole: string, { separator, size }: Grouping): ByteString {
  const groups = [whole.slice(-3)];
  for (let end = whole.length - 3; end > 0; end -= size) groups.unshift(whole.slice(Math.max(0, end - size), end));
  return groups.join(separator);
}
