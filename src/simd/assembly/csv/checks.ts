// The records that the general form's checks must see, as `CsvWatch` describes them.

import { BACKSLASH, COMMA, LOWER_CASE_BIT, LOWER_E, MINUS, PLUS, POINT } from "../../../bytes/ascii";
import { COLUMN_SIZE, Column } from "../../layout/columns";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { isLineEnd } from "../base/lines";
import { byteAt, get, getAddress, holdsByte, isAllBlank, isBlank, isDigit, textLength } from "../base/memory";
import { isSurelyNoNumber } from "../cells/plain-text";
import { fieldCount, recordStart } from "./cell";
import { isDelimiterAt } from "./locate";

/** For the record that cell.ts has entered. */
export function needsCheck(end: usize, mayHaveLineEnds: bool): bool {
  const width = fieldCount();
  const tableWidth = get(PROGRAM, Program.Width);
  if (get(PROGRAM, Program.WatchesOddRows) && (width !== tableWidth || (width === 1 && !isBareNumber(end))))
    return true;
  if (width < tableWidth && byteAt(end - 1) === BACKSLASH) return true;
  return mayHaveLineEnds && get(PROGRAM, Program.WatchesQuotedLines) !== 0 && mayBeSeveralRows(end);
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
