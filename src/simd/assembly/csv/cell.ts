// Finds a cell within its field, as formats/csv/fields.ts does, and spells a new one.

import { BACKSLASH, CR, LF, SPACE, TAB, UPPER_N } from "../../../bytes/ascii";
import { NO_BYTE, PROGRAM, Program, Question, Splitting, UNKNOWN } from "../../layout/program";
import {
  byteAt,
  copyText,
  findByte,
  get,
  getAddress,
  HAND_OVER,
  holdsByte,
  isBlank,
  textLength,
  textStart,
} from "../base/memory";
import { meaningOf } from "../cells/answers";
import { isDelimiterAt } from "./locate";

// The record: its first byte, the address of its first field's end in the list, and how many it has.
export let record: usize = 0;
export let fields: usize = 0;
export let width = 0;
let isUndelimited = false;

// The last cell that was found. It is a field without its quotes, or the spaces outside them.
export let cellStart: usize = 0;
export let cellEnd: usize = 0;
export let quoteLength: usize = 0;

export function enterRecord(start: usize, firstField: usize, fieldCount: i32): void {
  record = start;
  fields = firstField;
  width = fieldCount;
  isUndelimited = false;
}

/** Takes the record as one field, commas and all. */
export function joinFields(): void {
  fields += <usize>(width - 1) * 4;
  width = 1;
  isUndelimited = true;
}

export function fieldEnd(position: i32): usize {
  return load<usize>(fields + <usize>position * 4);
}

export function fieldStart(position: i32): usize {
  return position === 0 ? record : fieldEnd(position - 1) + textLength(getAddress(PROGRAM, Program.DelimiterText));
}

/** A cell that the record lacks is empty. False if only the general form can tell where the cell is. */
export function findCell(position: i32): bool {
  cellStart = cellEnd = record;
  quoteLength = 0;
  if (<u32>position >= <u32>width) return true;
  cellStart = fieldStart(position);
  cellEnd = fieldEnd(position);
  let first = cellStart;
  let last = cellEnd;
  while (first < last && isBlank(byteAt(first))) first++;
  const quote = get(PROGRAM, Program.Quote);
  const isQuoted = first < last && byteAt(first) === quote;
  if (!isQuoted && get(PROGRAM, Program.Splitting) !== Splitting.Whitespace) return true;

  while (last > first && isBlank(byteAt(last - 1))) last--;
  quoteLength = <usize>isQuoted;
  cellStart = first + quoteLength;
  cellEnd = last - quoteLength;
  return !isQuoted || (byteAt(cellEnd) === quote && cellEnd >= cellStart);
}

/** Whether the cell's bytes may differ from its text. */
export function mayHoldEscapes(): bool {
  if (get(PROGRAM, Program.Splitting) === Splitting.Escaped) {
    const isNull = cellEnd - cellStart === 2 && load<u16>(cellStart) === (BACKSLASH | (UPPER_N << 8));
    return !isNull && holdsByte(cellStart, cellEnd, BACKSLASH);
  }
  if (!quoteLength) return false;
  return (
    holdsByte(cellStart, cellEnd, get(PROGRAM, Program.Quote)) ||
    holdsByte(cellStart, cellEnd, get(PROGRAM, Program.Escape))
  );
}

/** Like `findCell`, but a cell with escapes is swapped for its text. */
export function findText(position: i32): bool {
  if (!findCell(position)) return false;
  if (!mayHoldEscapes()) return true;
  const text = meaningOf(Question.Unescaped, 0, cellStart, cellEnd);
  if (text === UNKNOWN) return false;
  cellStart = textStart(<usize>text);
  cellEnd = cellStart + textLength(<usize>text);
  return true;
}

/** Whether text would need more than a pair of quotes to stand in a new field. */
export function needsEscapes(start: usize, end: usize): bool {
  return holdsByte(start, end, get(PROGRAM, Program.Quote)) || holdsByte(start, end, LF) || holdsByte(start, end, CR);
}

/** Makes a field of the text from `out` to `end`, and returns its new end. The text then starts at `out + quoteLength`. */
export function spellField(out: usize, end: usize): usize {
  quoteLength = 0;
  if (end === out) return copyText(out, getAddress(PROGRAM, Program.EmptyField));
  if (isUndelimited || !inline.always(holdsDelimiter(out, end))) return end;
  if (get(PROGRAM, Program.Quote) === NO_BYTE) return HAND_OVER;
  if (holdsByte(out, end, get(PROGRAM, Program.Escape))) return HAND_OVER;
  for (let at = end; at > out; at--) store<u8>(at, byteAt(at - 1));
  store<u8>(out, get(PROGRAM, Program.Quote));
  store<u8>(end + 1, get(PROGRAM, Program.Quote));
  quoteLength = 1;
  return end + 2;
}

function holdsDelimiter(start: usize, end: usize): bool {
  if (get(PROGRAM, Program.Splitting) === Splitting.Whitespace)
    return holdsByte(start, end, SPACE) || holdsByte(start, end, TAB);
  if (get(PROGRAM, Program.Splitting) === Splitting.Escaped && holdsByte(start, end, TAB)) return true;
  const delimiter = get(PROGRAM, Program.Delimiter);
  const lastStart = end + 1 - textLength(getAddress(PROGRAM, Program.DelimiterText));
  for (
    let at = inline.always(findByte(start, lastStart, delimiter));
    at < lastStart;
    at = findByte(at + 1, lastStart, delimiter)
  ) {
    if (isDelimiterAt(at)) return true;
  }
  return false;
}
