// A cell's shape is its text with every digit a 1, but for a first 0: `($1,111.111)`. All cells of a
// shape are read alike, so the general form is asked about each shape once.

import { COMMA, DIGIT_0, POINT } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { UNKNOWN } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { Question, Shape, Syntax, Verdict } from "../../layout/questions";
import { LONGEST_NUMBER } from "../../layout/rules";
import { byteAt, get, getAddress, isDigit, lanesFrom, splat } from "../base/memory";
import { Scratch, scratch, selectsAllDecimals } from "../base/task";
import { answerTo, askAndCache, cachedAnswer } from "./answers";
import { NumberParts } from "./number-parts";
import { isSurelyList, isSurelyNoNumber, isSurelyText } from "./plain-text";

/** Where the verdict is `Number`, `parts.shape` is the address of the `Shape` struct. */
export function judgeShape(parts: NumberParts, column: usize, start: usize, end: usize, given: Syntax): Verdict {
  const isSearched = getAddress(column, Column.Inner) !== 0 && given !== Syntax.JsonNumber;
  if (isSearched && isSurelyList(start, end)) return Verdict.Skipped;
  const syntax = isSearched ? Syntax.Optional : given;
  const text = scratch + Scratch.Shape;
  const textEnd = text + (end - start);
  const isShort = end - start <= <usize>LONGEST_NUMBER;
  // The answer depends on the column's decimal mark too.
  const kind = (Question.TextShape + syntax) | (get(column, Column.MarkState) << 8) | (get(column, Column.Mark) << 16);
  let answer = UNKNOWN;
  if (isShort) {
    writeShape(text, start, end);
    answer = cachedAnswer(kind, text, textEnd);
  }
  if (answer === UNKNOWN) {
    // Free text has no end of shapes, so it must be known without asking.
    if (selectsAllDecimals && isSurelyText(start, end)) return Verdict.Skipped;
    if (!selectsAllDecimals && isSurelyNoNumber(start, end))
      return syntax === Syntax.Optional ? Verdict.Skipped : Verdict.Bad;
    if (isShort) answer = askAndCache(kind, column, text, textEnd);
    if (answer === UNKNOWN) return Verdict.Unsure;
  }
  const shape = <usize>answer;
  parts.shape = shape;
  const needsCheck = get(shape, Shape.MayHaveDecimalComma) & get(PROGRAM, Program.WatchesDecimalCommas);
  return needsCheck ? Verdict.Unsure : get(shape, Shape.Verdict);
}

/** The answer to a question about the shape of some text. */
export function askOfShape(question: Question, start: usize, end: usize): i32 {
  const shape = scratch + Scratch.Shape;
  if (end - start > <usize>LONGEST_NUMBER) return UNKNOWN;
  writeShape(shape, start, end);
  return answerTo(question, 0, shape, shape + (end - start));
}

/** A shape cannot tell a `--null` text such as -999 from a number. 1 if the cell is one, 0 if not, or `UNKNOWN`. */
export function isNumericNull(column: usize, start: usize, end: usize): i32 {
  if (!get(PROGRAM, Program.HasNumericNulls)) return 0;
  let first = start;
  while (first < end && !isDigit(byteAt(first))) first++;
  let last = first;
  while (last < end && (isDigit(byteAt(last)) || byteAt(last) === POINT || byteAt(last) === COMMA)) last++;
  return cachedAnswer(Question.NullDigits, first, last) === UNKNOWN ? 0 : answerTo(Question.IsNull, column, start, end);
}

function writeShape(shape: usize, start: usize, end: usize): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let hasMetDigit = false;
  for (let offset: usize = 0; offset < end - start; offset += 16) {
    const bytes = v128.load(start + offset);
    const digits = lanesFrom(bytes, DIGIT_0, 10);
    const first = hasMetDigit ? 32 : ctz(i8x16.bitmask(digits));
    const isFirstZero = v128.and(i8x16.eq(lanes, splat(first)), lanesFrom(bytes, DIGIT_0, 1));
    v128.store(shape + offset, v128.bitselect(splat(DIGIT_0 + 1), bytes, v128.andnot(digits, isFirstZero)));
    hasMetDigit = hasMetDigit || first < 16;
  }
}
