// A spreadsheet that opens a list of cells must not run any of them.

import { type TextCodec, utf8Bytes } from "../../bytes/text-encoding.js";
import { readNumberText } from "../../cells/number-text.js";

const STARTS_A_FORMULA = /^[=+\-@\t\r＝＋－＠]/;

export function defuse(text: string): string {
  return STARTS_A_FORMULA.test(text) ? `'${text}` : text;
}

/** csv-stringify's own escape_formulas would turn negative numbers into text as well. */
export function defuseCell(text: string, codec: TextCodec): string {
  const isSafe = !STARTS_A_FORMULA.test(text) || /^-[\d.,]+$/.test(text) || readNumberText(utf8Bytes(text), codec);
  return isSafe ? text : defuse(text);
}
