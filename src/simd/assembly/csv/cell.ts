// Finds a cell within its field, as formats/csv/fields.ts does, and spells a new one.

import { BACKSLASH, CR, LF, SPACE, TAB, UPPER_N } from "../../../bytes/ascii";
import { NO_BYTE, UNKNOWN } from "../../layout/memory";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { Question } from "../../layout/questions";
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
import { Scratch, scratch } from "../base/task";
import { answerTo } from "../cells/answers";
import { isDelimiterAt } from "./locate";

/** A field without its quotes, or the spaces outside them. */
@unmanaged
export class Cell {
  start: usize;
  end: usize;
  /** 1 if the field is quoted, and else 0. */
  quoteLength: usize;
}

// The record that was last entered: its first byte, the address of its first field's end in the list, and how many it has.
let record: usize = 0;
let fields: usize = 0;
let width = 0;
let isUndelimited = false;

export function enterRecord(start: usize, firstField: usize, count: i32): void {
  record = start;
  fields = firstField;
  width = count;
  isUndelimited = false;
}

/** Takes the record as one field, commas and all. */
export function joinFields(): void {
  fields += <usize>(width - 1) * 4;
  width = 1;
  isUndelimited = true;
}

export function recordStart(): usize {
  return record;
}

export function fieldCount(): i32 {
  return width;
}

export function fieldEnd(position: i32): usize {
  return load<usize>(fields + <usize>position * 4);
}

export function fieldStart(position: i32): usize {
  return position === 0 ? record : fieldEnd(position - 1) + textLength(getAddress(PROGRAM, Program.DelimiterText));
}

/**
 * Null if only the general form can tell where the cell is. A cell that the record lacks is empty.
 * Each call overwrites the `Cell` that the one before returned.
 */
export function findCell(position: i32): Cell | null {
  if (<u32>position >= <u32>width) return cellOf(record, record, 0);
  const start = fieldStart(position);
  const end = fieldEnd(position);
  let first = start;
  let last = end;
  while (first < last && isBlank(byteAt(first))) first++;
  const quote = get(PROGRAM, Program.Quote);
  const isQuoted = first < last && byteAt(first) === quote;
  if (!isQuoted && get(PROGRAM, Program.Splitting) !== Splitting.Whitespace)
    return inline.always(cellOf(start, end, 0));

  while (last > first && isBlank(byteAt(last - 1))) last--;
  if (isQuoted && (byteAt(last - 1) !== quote || last - first < 2)) return null;
  return inline.always(cellOf(first + <usize>isQuoted, last - <usize>isQuoted, <usize>isQuoted));
}

function cellOf(start: usize, end: usize, quoteLength: usize): Cell {
  const cell = changetype<Cell>(scratch + Scratch.Cell);
  cell.start = start;
  cell.end = end;
  cell.quoteLength = quoteLength;
  return cell;
}

/** Whether the cell's bytes may differ from its text. */
export function mayHoldEscapes(cell: Cell): bool {
  const start = cell.start;
  const end = cell.end;
  if (get(PROGRAM, Program.Splitting) === Splitting.Escaped) {
    const isNull = end - start === 2 && load<u16>(start) === (BACKSLASH | (UPPER_N << 8));
    return !isNull && holdsByte(start, end, BACKSLASH);
  }
  if (!cell.quoteLength) return false;
  return holdsByte(start, end, get(PROGRAM, Program.Quote)) || holdsByte(start, end, get(PROGRAM, Program.Escape));
}

/** Like `findCell`, but a cell with escapes is swapped for its text. */
export function findText(position: i32): Cell | null {
  const cell = findCell(position);
  if (!cell || !mayHoldEscapes(cell)) return cell;
  const text = answerTo(Question.Unescaped, 0, cell.start, cell.end);
  return text === UNKNOWN ? null : cellOf(textStart(text), textStart(text) + textLength(text), 0);
}

/** Whether text would need more than a pair of quotes to stand in a new field. */
export function needsEscapes(start: usize, end: usize): bool {
  return holdsByte(start, end, get(PROGRAM, Program.Quote)) || holdsByte(start, end, LF) || holdsByte(start, end, CR);
}

/** Makes a field of the text from `out` to `end`, and returns its new end. It is longer only if it has gained quotes, or was empty. */
export function spellField(out: usize, end: usize): usize {
  if (end === out) return copyText(out, getAddress(PROGRAM, Program.EmptyField));
  if (isUndelimited || !inline.always(holdsDelimiter(out, end))) return end;
  if (get(PROGRAM, Program.Quote) === NO_BYTE) return HAND_OVER;
  if (holdsByte(out, end, get(PROGRAM, Program.Escape))) return HAND_OVER;
  for (let at = end; at > out; at--) store<u8>(at, byteAt(at - 1));
  store<u8>(out, get(PROGRAM, Program.Quote));
  store<u8>(end + 1, get(PROGRAM, Program.Quote));
  return end + 2;
}

export function holdsDelimiter(start: usize, end: usize): bool {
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
