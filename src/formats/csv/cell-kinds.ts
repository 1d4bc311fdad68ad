// What a cell looks like, before it is known which column it is in.

import type { ByteString } from "../../bytes/text-encoding.js";
import { isNull } from "../../cells/nulls.js";
import { readNumberText } from "../../cells/number-text.js";
import type { Plan } from "../../options/plan.js";

/** A year is a number too, but as often it is a column's name. */
export type CellKind = "empty" | "null" | "year" | "number" | "date" | "text";

const LONGEST_VALUE = 2 ** 16;
export const DECIMAL: RegExp = /\d[.,]\d/;
const YEAR = /^\s*(?:1[89]|20)\d\d\s*$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
/** A number has at most one unit word, and none of these signs. Most text is told from a number by this, more cheaply. */
const PROSE = /[:;|_="#]|[a-z]{2}\s.*[a-z]{2}/;
const DATE_WORDS = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|[ap]m\b|utc|gmt|(?<=\d)[tz]/gi;
const DATE_DIGITS = /^[\s,]*\d+(?:[-/.:,\s+]+\d+)+\s*$/;

export function isJoinedNumber(line: ByteString, plan: Plan): boolean {
  return /\d,\d/.test(line) && !/(?<!\d),|,(?!\d)/.test(line) && isNumber(kindOf(line, plan));
}

export function mayHaveFraction(cell: ByteString): boolean {
  return /[.,]|[ed]-/i.test(cell);
}

export function isNumber(kind: CellKind): boolean {
  return kind === "number" || kind === "year";
}

export function kindOf(cell: ByteString, { codec, nulls }: Plan): CellKind {
  if (cell.trim() === "") return "empty";
  if (cell.length > LONGEST_VALUE) return "text";
  if (YEAR.test(cell)) return "year";
  if (PLAIN_NUMBER.test(cell)) return "number";
  const number = PROSE.test(cell) ? undefined : readNumberText(cell, codec);
  // "Q1 2024" and "March 2025" read as numbers with a unit word, but in this place they are names.
  if (number && (!number.affixes.hasUnitWord || DECIMAL.test(cell))) return "number";
  if (isNull(codec.decode(cell), nulls)) return "null";
  return cell.length < 50 && /\d.*\d/.test(cell) && isDate(cell) ? "date" : "text";
}

/** Dates and times, in any order and with any of the usual signs. */
function isDate(cell: ByteString): boolean {
  const digits = cell.replace(DATE_WORDS, " ");
  return DATE_DIGITS.test(digits) && (digits !== cell || /\d[-/:]\d|\d\.\d+\.\d/.test(digits));
}
