// The records that the general form's checks must see, as `CsvWatch` describes them.

import { BACKSLASH, COMMA, LOWER_CASE_BIT, LOWER_E, MINUS, PLUS, POINT, SPACE } from "../../../bytes/ascii";
import { COLUMN_SIZE, Column } from "../../layout/columns";
import { NO_BYTE, WORD } from "../../layout/memory";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { countLineEnds, isLineEnd } from "../base/lines";
import {
  byteAt,
  findByte,
  get,
  getAddress,
  holdsByte,
  isAllBlank,
  isAlphanumeric,
  isBlank,
  isDigit,
  lanesOf,
  splat,
  textLength,
  textStart,
} from "../base/memory";
import { isSurelyNoNumber } from "../cells/plain-text";
import { fieldCount, recordStart } from "./cell";
import { isDelimiterAt } from "./locate";

/** For the record that cell.ts has entered. */
export function needsCheck(end: usize, mayHaveLineEnds: bool): bool {
  const width = fieldCount();
  const tableWidth = get(PROGRAM, Program.Width);
  if (get(PROGRAM, Program.WatchesOddRows) && (width !== tableWidth || (width === 1 && !isBareNumber(end))))
    return true;
  if (width < tableWidth && (byteAt(end - 1) === BACKSLASH || mayHaveEscapedQuote(end))) return true;
  if (width !== tableWidth && mayBeLaterHeader(end)) return true;
  if (!mayHaveLineEnds || !get(PROGRAM, Program.WatchesQuotedLines)) return false;
  return mayBeSeveralRows(end) || (mayHaveEscapedQuote(end) && countLineEnds(recordStart(), end) > 0);
}

/** Whether the record has a selected name as a word, or half of the header's names as cells, in any case. */
export function mayBeLaterHeader(end: usize): bool {
  let names = 0;
  let held = 0;
  for (let entry = getAddress(PROGRAM, Program.WatchedNames); load<usize>(entry); entry += WORD) {
    const isSelected = names++ < get(PROGRAM, Program.SelectedNameCount);
    if (!holdsWord(recordStart(), end, load<usize>(entry), !isSelected)) continue;
    if (isSelected) return true;
    held++;
  }
  return held > 0 && 2 * held >= names;
}

function holdsWord(start: usize, end: usize, word: usize, mustEndCell: bool): bool {
  const first = byteAt(textStart(word)) | LOWER_CASE_BIT;
  for (let chunk = start; chunk < end; chunk += 16) {
    let found = i8x16.bitmask(lanesOf(v128.or(v128.load(chunk), splat(LOWER_CASE_BIT)), first));
    for (; found; found &= found - 1) {
      const at = chunk + <usize>ctz(found);
      const wordEnd = at + textLength(word);
      if (wordEnd > end || !isWordAt(at, word) || (at > start && isAlphanumeric(byteAt(at - 1)))) continue;
      if (!mustEndCell || mayEndCell(byteAt(wordEnd))) return true;
    }
  }
  return false;
}

function mayEndCell(byte: i32): bool {
  return byte <= SPACE || byte === get(PROGRAM, Program.Delimiter) || byte === get(PROGRAM, Program.Quote);
}

function isWordAt(at: usize, word: usize): bool {
  for (let offset: usize = 0; offset < textLength(word); offset++) {
    if ((byteAt(at + offset) ^ byteAt(textStart(word) + offset)) & ~LOWER_CASE_BIT) return false;
  }
  return !isAlphanumeric(byteAt(at + textLength(word)));
}

/** Spark writes a quote within quotes as `\"`. Read without that escape, the field ends too early or too late. */
function mayHaveEscapedQuote(end: usize): bool {
  const start = recordStart();
  for (let at = findByte(start, end, BACKSLASH); at < end; at = findByte(at + 1, end, BACKSLASH)) {
    if (byteAt(at + 1) === get(PROGRAM, Program.Quote)) return get(PROGRAM, Program.Escape) === NO_BYTE;
  }
  return false;
}

/** As `needsCheck`, for a record that is not set aside in any case. */
export function mayBeSplitWrongly(end: usize): bool {
  if (fieldCount() <= get(PROGRAM, Program.WatchesWideAbove)) return false;
  if (holdsByte(recordStart(), end, BACKSLASH)) return true;
  if (get(PROGRAM, Program.Delimiter) !== COMMA) return false;
  for (let at = recordStart() + 1; at < end; at++) {
    if (byteAt(at) === COMMA && isDigit(byteAt(at - 1)) && isDigit(byteAt(at + 1))) return true;
  }
  return false;
}

function isBareNumber(end: usize): bool {
  for (let at = recordStart(); at < end; at++) {
    const byte = byteAt(at);
    if (!isDigit(byte) && byte !== POINT && byte !== MINUS && byte !== PLUS && (byte | LOWER_CASE_BIT) !== LOWER_E)
      return false;
  }
  return true;
}

/** Whether the record's lines are each as wide as the table if quotes are plain text, and a selected cell above the last may be a value. */
function mayBeSeveralRows(end: usize): bool {
  let mayHaveValue = false;
  for (let start = recordStart(); start < end; ) {
    let lineEnd = start;
    while (!isLineEnd(byteAt(lineEnd))) lineEnd++;
    if (lineEnd === end && !mayHaveValue) return false;
    if (!isAllBlank(start, lineEnd)) {
      if (countFields(start, lineEnd) !== get(PROGRAM, Program.Width)) return false;
      mayHaveValue = mayHaveValue || hasSelectedValue(start, lineEnd);
    }
    start = lineEnd + 1;
  }
  return mayHaveValue;
}

function countFields(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = firstField(start); at <= end; at = nextField(endOfField(at, end), end)) count++;
  return count;
}

function hasSelectedValue(start: usize, end: usize): bool {
  const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
  let position = 0;
  for (let at = firstField(start); at <= end; at = nextField(endOfField(at, end), end), position++) {
    const fieldEnd = endOfField(at, end);
    if (isAllBlank(at, fieldEnd) || (isSurelyNoNumber(at, fieldEnd) && !get(PROGRAM, Program.HasNumericNulls)))
      continue;
    for (let column = getAddress(PROGRAM, Program.Columns); column < columnsEnd; column += COLUMN_SIZE) {
      if (get(column, Column.Position) === position) return true;
    }
  }
  return false;
}

function splitsAtBlanks(): bool {
  return get(PROGRAM, Program.Splitting) === Splitting.Whitespace;
}

function firstField(start: usize): usize {
  let at = start;
  while (splitsAtBlanks() && isBlank(byteAt(at))) at++;
  return at;
}

function endOfField(start: usize, lineEnd: usize): usize {
  let at = start;
  while (at < lineEnd && !(splitsAtBlanks() ? isBlank(byteAt(at)) : isDelimiterAt(at))) at++;
  return at;
}

/** Past the line's end if there is none. */
function nextField(fieldEnd: usize, lineEnd: usize): usize {
  if (!splitsAtBlanks()) return fieldEnd + textLength(getAddress(PROGRAM, Program.DelimiterText));
  const next = firstField(fieldEnd);
  return next + <usize>(next === lineEnd);
}
