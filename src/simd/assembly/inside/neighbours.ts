// What the bytes before a number say of it, as the patterns of cells/find-decimals.ts have it.
// Each function takes the address that `behind` gave for the number's first digit.

import { COLON, DIGIT_0, LOWER_CASE_BIT, MINUS } from "../../../bytes/ascii";
import { UNKNOWN } from "../../layout/memory";
import { endsWithLetters, isAnyOf, startsWith } from "../base/literals";
import { byteAt, digitBits, isAlphanumeric, isDigit, isLetter } from "../base/memory";

const LONGEST_LABEL_GAP: usize = 20;
/** With the few bytes that are looked at before them, groups of this length are within `LOOK_BEHIND`. */
const LONGEST_GROUPS: usize = 20;
/** As a little-endian load gives the three bytes of U+2212. */
const UTF8_MINUS = 0x9288e2;

export function isWordByte(byte: i32): bool {
  return isAlphanumeric(byte) || isAnyOf(byte, "_");
}

/** As in `v1.25`, `%5.2f`, `gpt-3.5` and `10.0.1.25`. */
export function isJoinedBefore(at: usize, mark: i32): bool {
  const previous = byteAt(at - 1);
  if (isAlphanumeric(previous) || isAnyOf(previous, "_%")) return true;
  if (previous === mark) return isAlphanumeric(byteAt(at - 2));
  return isLetter(byteAt(at - 2)) && isAnyOf(previous, "-/@");
}

/** For the address of a minus: false only if the digits would stand apart without it, as they would not in `1.-0.004`. */
export function mayNeedSign(at: usize, mark: i32): bool {
  return byteAt(at - 1) >= 0x80 || isAnyOf(byteAt(at - 1), ".\\") || isJoinedBefore(at, mark);
}

/** As in `12:30:45.678`. */
export function followsMinutes(at: usize): bool {
  if (byteAt(at - 1) !== COLON || byteAt(at - 4) !== COLON) return false;
  return isDigit(byteAt(at - 2)) && isDigit(byteAt(at - 3)) && isDigit(byteAt(at - 5));
}

/** As in `"version": "1.25"`. */
export function followsLabel(at: usize): bool {
  let end = at;
  while (end > at - LONGEST_LABEL_GAP && isLabelGap(byteAt(end - 1))) end--;
  if (end === at || !isAnyOf(byteAt(end - 1) | LOWER_CASE_BIT, "nivl")) return false;
  if (endsWithLetters(end, "yaml")) return startsWith(end - 5, "%");
  return (
    startsWith(end - 7, "Version") ||
    endsWithWord(end, "version") ||
    endsWithWord(end, "doi") ||
    endsWithWord(end, "arxiv")
  );
}

function isLabelGap(byte: i32): bool {
  return isAnyOf(byte, " \t\"':=") || isAnyOf(byte, "{<>\\");
}

function endsWithWord(end: usize, word: string): bool {
  return endsWithLetters(end, word) && !isLetter(byteAt(end - <usize>word.length - 1));
}

/** Whether a digit, and then an apostrophe or a no-break space, may stand before `at`. An escape is one byte here. */
export function mayFollowSureGroups(at: usize): bool {
  const previous = byteAt(at - 1);
  if (previous < 0x80) return isAnyOf(previous, "'") && isDigit(byteAt(at - 2));
  const mayEndSeparator = previous === 0x80 || previous === 0x99 || previous === 0xa0 || previous === 0xaf;
  return mayEndSeparator && (isDigit(byteAt(at - 2)) || isDigit(byteAt(at - 3)) || isDigit(byteAt(at - 4)));
}

/** 1 for a minus, and 0 for none or for a hyphen, as in `1.5-2.5` and `2.5+/-0.1`. `UNKNOWN` for U+2212. */
export function lengthOfSign(at: usize): i32 {
  if (load<u32>(at - 4) >>> 8 === UTF8_MINUS) return UNKNOWN;
  const isHyphen = <i32>isDigit(byteAt(at - 2)) | <i32>isAnyOf(byteAt(at - 2), ")]}%+") | <i32>startsWith(at - 3, "+/");
  // Signs come and go at random, so a branch on them would often be mispredicted.
  return <i32>(byteAt(at - 1) === MINUS) & ~isHyphen;
}

/** As `2.5` does in `1,2.5`. */
export function continuesList(at: usize): bool {
  return isAnyOf(byteAt(at - 1), ".,") && isDigit(byteAt(at - 2));
}

export function startsList(at: usize): bool {
  return isAnyOf(byteAt(at - 1 - <usize>(byteAt(at - 1) === MINUS)), "[{");
}

/** The length of the `1,234,` or `12,34,` that makes three more digits one grouped number: 0 for none, or `UNKNOWN`. */
export function lengthOfGroups(at: usize, separator: i32): i32 {
  let start = at;
  let groupSize: usize = 0;
  let run: usize = 0;
  while (byteAt(start - 1) === separator && isDigit(byteAt(start - 2))) {
    if (at - start > LONGEST_GROUPS) return UNKNOWN;
    if (start < at) {
      if (run < 2 || (groupSize && run !== groupSize)) return 0;
      groupSize = run;
    }
    run = digitsBefore(start - 1);
    if (run > 3) return 0;
    start -= run + 1;
  }
  const isValid = start < at && byteAt(start) !== DIGIT_0 && (groupSize !== 2 || run <= 2);
  return isValid && !continuesList(start) ? <i32>(at - start) : 0;
}

/** How many of the 16 bytes before `end` are digits, counting back. */
export function digitsBefore(end: usize): usize {
  return <usize>clz(~(digitBits(end - 16) << 16));
}
