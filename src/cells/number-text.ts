import { DIGIT_0 } from "../bytes/ascii.js";
import type { ByteString, TextCodec } from "../bytes/text-encoding.js";
import { Problem } from "../errors.js";
import { fromDigits, isZero } from "../kernels/decimal.js";
import type { Written } from "../kernels/round-number.js";
import { MAX_DIGITS } from "../limits.js";
import { ASCII_SEPARATORS, type Grouping, groupingOf } from "../options/number-format.js";
import type { Mark } from "../options/types.js";
import { type Affixes, readAffixes } from "./affixes.js";

/** One way to read a cell's digits. */
export interface Reading {
  /** As it is written, with any separators. */
  whole: ByteString;
  /** Undefined when there is no decimal mark; empty for `1.`. */
  fraction: string | undefined;
  exponent: number | undefined;
  grouping: Grouping | undefined;
}

/** A cell that is a number under at least one decimal mark. */
export interface NumberText {
  affixes: Affixes;
  readings: Record<Mark, Reading | undefined>;
  /** As it is written, such as `e-7` or Fortran's `D+03`. Empty if there is none. */
  exponent: string;
}

export const JSON_NUMBER: RegExp = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/** Bounds the work for one cell. Only a number far past the digit limit, or absurd padding, is longer. */
const MAX_TEXT_LENGTH = 64 * MAX_DIGITS;
// A separator is a point, a comma, an apostrophe, a space, or one character beyond ASCII.
const DIGITS_AND_EXPONENT = /([.,]?\d+(?:(?:[.,' ]|[\x80-\xff]{1,3})\d+)*[.,]?)([eEdD][-+]?\d+)?/;

export function otherMark(mark: Mark): Mark {
  return mark === "." ? "," : ".";
}

export function readNumberText(text: ByteString, codec: TextCodec): NumberText | undefined {
  const match = text.length > MAX_TEXT_LENGTH ? null : DIGITS_AND_EXPONENT.exec(text);
  if (!match) return undefined;
  const affixes = readAffixes(text.slice(0, match.index), text.slice(match.index + match[0].length), codec);
  if (!affixes) return undefined;

  const digits = match[1] ?? "";
  const exponent = match[2] ?? "";
  const power = exponent === "" ? undefined : Number(exponent.slice(1));
  const readings = { ".": readDigits(digits, ".", power, codec), ",": readDigits(digits, ",", power, codec) };
  return readings["."] || readings[","] ? { affixes, readings, exponent } : undefined;
}

/** The mark under which alone the cell is a number, as with `2.5`, `0,125` or `1.234.567`. */
export function onlyMark({ readings }: NumberText): Mark | undefined {
  if (readings["."] && readings[","]) return undefined;
  return readings["."] ? "." : ",";
}

/** Whether a cell with a decimal comma could be a list, as `13,25` could, and `500,00 €`, `+1,5` or `1.234,5` could not. */
export function mayBeList({ affixes, readings, exponent }: NumberText): boolean {
  const { fraction, grouping } = readings[","] ?? {};
  return !fraction || !(affixes.hasCurrencySymbol || affixes.sign === "plus" || exponent || grouping);
}

/** The sign in a cell such as `1,234`, which may be a decimal mark or a thousands separator. */
export function doubtfulMark({ readings }: NumberText): Mark | undefined {
  if (!readings["."] || !readings[","]) return undefined;
  if (readings["."].fraction !== undefined) return ".";
  return readings[","].fraction === undefined ? undefined : ",";
}

export function readValue(reading: Reading, affixes: Affixes): Written | Problem {
  const { grouping, fraction = "", exponent = 0 } = reading;
  const whole = grouping ? reading.whole.replaceAll(grouping.separator, "") : reading.whole;
  const negative = affixes.sign === "negative";
  const value = fromDigits(whole + fraction, exponent - fraction.length, negative);
  const places = Math.max(0, fraction.length - exponent);
  const wholeDigits = isZero(value) ? 0 : Math.max(0, value.e + 1);
  if (wholeDigits + places > MAX_DIGITS) return new Problem(`has more than ${MAX_DIGITS} digits in plain notation`);
  return { value, negative, places };
}

function readDigits(
  digits: ByteString,
  mark: Mark,
  exponent: number | undefined,
  codec: TextCodec,
): Reading | undefined {
  const markAt = digits.indexOf(mark);
  const whole = markAt < 0 ? digits : digits.slice(0, markAt);
  const fraction = markAt < 0 ? undefined : digits.slice(markAt + 1);
  if (fraction !== undefined && !isAllDigits(fraction)) return undefined;
  if (isAllDigits(whole)) return { whole, fraction, exponent, grouping: undefined };

  const grouping = exponent === undefined ? groupingOf(whole) : undefined;
  return grouping && isGroupSeparator(grouping.separator, codec) ? { whole, fraction, exponent, grouping } : undefined;
}

function isAllDigits(text: ByteString): boolean {
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    if (byte < DIGIT_0 || byte > DIGIT_0 + 9) return false;
  }
  return true;
}

function isGroupSeparator(bytes: ByteString, codec: TextCodec): boolean {
  return ASCII_SEPARATORS.includes(bytes) || /^[’\p{Zs}]$/u.test(codec.decode(bytes));
}
