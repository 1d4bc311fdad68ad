// `--inside`: tells that a string is text without undoing its escapes.

import { BACKSLASH, SPACE } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { isAnyOf, startsWith } from "../base/literals";
import { byteAt, get, isDigit } from "../base/memory";
import { selectsAllDecimals } from "../base/task";
import { isForeign, isLowerCase, isSurelyList } from "../cells/plain-text";

/** Whether a string with escapes is no number, and no null that would have to be counted. */
export function isEscapedText(column: usize, start: usize, end: usize): bool {
  const mayCountNull = !selectsAllDecimals && get(column, Column.Tally) !== 0;
  return isSurelyList(start, end) || (isSurelyProse(start, end) && (!mayCountNull || hasPlainDigit(start, end)));
}

function hasPlainDigit(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) {
    if (isDigit(byteAt(at))) return true;
    if (byteAt(at) === BACKSLASH) at += startsWith(at + 1, "u") ? 5 : 1;
  }
  return false;
}

/** True only if the string has two words or a sign that no number has. */
function isSurelyProse(start: usize, end: usize): bool {
  let words = 0;
  /** How many lower-case letters have come in a row, until two make a word. It then stays until a space. */
  let letters = 0;
  for (let at = start; at < end && words < 2; at++) {
    const byte = byteAt(at);
    const escaped = byte === BACKSLASH ? byteAt(++at) : 0;
    // In some legacy encodings the second half of a character looks like ASCII.
    if (byte >= 0x80) at += <usize>(byteAt(at + 1) !== BACKSLASH);
    else if (isAnyOf(escaped, '"\\') || isForeign(byte)) return true;
    if (isAnyOf(escaped, "u")) at += 4;
    if (byte === SPACE || isAnyOf(escaped, "nrt")) letters = 0;
    else if (isLowerCase(byte)) words += <i32>(++letters === 2);
    else if (letters < 2) letters = 0;
  }
  return words >= 2;
}
