// Walks the records that csv-index.ts has found, and splices rounded cells between copied bytes.

import { CR, LF, SPACE } from "../../formats/ascii";
import { Column, PROGRAM, Program, Task, WORD } from "../layout";
import { hasQuotedLineEnds, indexWindow } from "./csv-index";
import { byteAt, copy, get, getAddress, HAND_OVER, sameBytes, textLength, textStart } from "./memory";
import { lookUp, UNKNOWN } from "./phrasebook";
import { isSurelyText, mayHaveFraction } from "./plain-text";
import { roundCell } from "./round-cell";
import { commitRecord, finish, hasRoom, isAutomatic, logChange, logsChanges, task } from "./task";

const COLUMN: usize = Column.Words * WORD;
const UTF8_BOM = 0xbfbbef;
/** Small enough to stay in the first-level cache, and to waste little when a record is handed over. */
const FIRST_WINDOW: usize = 4096;

let record: usize = 0;
/** The input is in the output up to here. Copying waits for the next cell, to do it in one piece. */
let copied: usize = 0;
/** The output's end, as the last whole record left it. */
let output: usize = 0;
let lines = 0;
let records = 0;

export function scanCsv(): void {
  const end = getAddress(task, Task.InputEnd);
  // A record over the limit never fits a window, and so is left to the general form.
  const largestWindow = getAddress(PROGRAM, Program.MaxRecordSize) + 1;
  let window = min(FIRST_WINDOW, largestWindow);
  record = copied = getAddress(task, Task.Input);
  output = getAddress(task, Task.Output);
  lines = records = 0;

  while (record < end) {
    const start = record;
    const linesBefore = lines;
    const isDone = roundWindow(indexWindow(start, start + min(window, end - start)), end);
    if (hasQuotedLineEnds) lines = linesBefore + countLineEnds(start, record);
    if (!isDone) break;
    if (record > start) continue;
    if (window >= min(largestWindow, end - start)) break;
    window = min(window * 4, largestWindow);
  }
  finish(record, copy(output, copied, record), lines, records);
}

/** False if it stopped at a record that has to be handed over. */
function roundWindow(listEnd: usize, inputEnd: usize): bool {
  let fields = getAddress(task, Task.FieldEnds);
  for (let entry = getAddress(task, Task.RecordEnds); entry < listEnd; entry += 4) {
    const fieldsEnd = <usize>load<u32>(entry);
    const end = <usize>load<u32>(fieldsEnd - 4);
    if (end > record) {
      const copiedBefore = copied;
      const out = inline.always(roundRecord(end, fields, <i32>((fieldsEnd - fields) >> 2)));
      if (out === HAND_OVER) {
        copied = copiedBefore;
        return false;
      }
      output = out;
      records++;
      commitRecord();
    }
    lines++;
    record = end + 1;
    fields = fieldsEnd;
    if (load<u16>(end) !== (CR | (LF << 8)) || record === inputEnd) continue;
    record++;
    fields += 4;
    entry += 4;
  }
  return true;
}

function roundRecord(end: usize, fields: usize, width: i32): usize {
  if (inline.always(mayNotBeData(end, width))) return HAND_OVER;
  if (width > get(PROGRAM, Program.Width) && hasSurplus(end, fields, width)) return HAND_OVER;
  const newColumns = getAddress(PROGRAM, Program.NewColumns);
  let out = output;
  for (let column = getAddress(PROGRAM, Program.Columns); column < newColumns; column += COLUMN) {
    if (get(column, Column.Position) >= width) break;
    out = inline.always(roundInPlace(column, fields, width, out));
    if (out === HAND_OVER) return HAND_OVER;
  }
  return newColumns < getAddress(PROGRAM, Program.ColumnsEnd) ? addNewCells(fields, width, out) : out;
}

/** A comment, a blank line, or a repeat of the header. */
function mayNotBeData(end: usize, width: i32): bool {
  const header = getAddress(PROGRAM, Program.Header);
  if (byteAt(record) === get(PROGRAM, Program.Comment)) return true;
  if ((load<u32>(record) & 0xffffff) === UTF8_BOM) return true;
  if (width === 1 && byteAt(record) <= SPACE && byteAt(end - 1) <= SPACE) return true;
  return end - record === textLength(header) && sameBytes(record, textStart(header), end - record);
}

/** Whether the cells beyond the header's width need the general form. */
function hasSurplus(end: usize, fields: usize, width: i32): bool {
  const surplus = width - get(PROGRAM, Program.Width);
  const start = fieldEnd(fields, width - surplus - 1);
  if (end - start === <usize>surplus) return false;
  return isAutomatic ? mayHaveFraction(start + 1, end) : !get(PROGRAM, Program.AllowsWideRows);
}

function roundInPlace(column: usize, fields: usize, width: i32, outStart: usize): usize {
  const position = get(column, Column.Position);
  const outerStart = fieldStart(fields, position);
  const quoted = isQuoted(outerStart);
  const start = outerStart + quoted;
  const end = fieldEnd(fields, position) - quoted;
  if (isAutomatic && !inline.always(mayHaveFraction(start, end))) return outStart;

  const out = inline.always(copy(outStart, copied, end)) - (end - start);
  const scale = get(column, Column.ReferenceKind) ? scaleOf(column, fields, width) : get(column, Column.Scale);
  const outEnd = scale === UNKNOWN ? HAND_OVER : inline.always(roundCell(column, start, end, out, scale, false));
  if (outEnd === HAND_OVER) return isAutomatic && isSurelyText(column, start, end) ? outStart : HAND_OVER;
  copied = end;
  if (get(column, Column.Mark) === get(PROGRAM, Program.Delimiter) && !quoted && holdsDelimiter(out, outEnd))
    return HAND_OVER;
  return logsChanges && !logChange(column, record, start, end, out, outEnd, false) ? HAND_OVER : outEnd;
}

function addNewCells(fields: usize, width: i32, outStart: usize): usize {
  const headerWidth = get(PROGRAM, Program.Width);
  if (width < headerWidth) return HAND_OVER;
  const rowEnd = fieldEnd(fields, headerWidth - 1);
  let out = copy(outStart, copied, rowEnd);
  copied = rowEnd;

  for (
    let column = getAddress(PROGRAM, Program.NewColumns);
    column < getAddress(PROGRAM, Program.ColumnsEnd);
    column += COLUMN
  ) {
    const outerStart = fieldStart(fields, get(column, Column.Position));
    const start = outerStart + isQuoted(outerStart);
    const end = fieldEnd(fields, get(column, Column.Position)) - isQuoted(outerStart);
    const scale = scaleOf(column, fields, width);
    if (scale === UNKNOWN || !hasRoom(out + (end - start), rowEnd)) return HAND_OVER;
    store<u8>(out, get(PROGRAM, Program.Delimiter));
    let cell = out + 1;
    copy(cell, start, end);
    let cellEnd = roundCell(column, start, end, cell, scale, false);
    if (cellEnd === HAND_OVER) return HAND_OVER;

    const needsQuotes = <usize>holdsDelimiter(cell, cellEnd);
    if (needsQuotes) {
      if (get(PROGRAM, Program.Quote) < 0) return HAND_OVER;
      memory.copy(cell + 1, cell, cellEnd - cell);
      store<u8>(cell++, get(PROGRAM, Program.Quote));
      store<u8>(++cellEnd, get(PROGRAM, Program.Quote));
    }
    if (logsChanges && !logChange(column, record, start, end, cell, cellEnd, true)) return HAND_OVER;
    out = cellEnd + needsQuotes;
  }
  return out;
}

function scaleOf(column: usize, fields: usize, width: i32): i32 {
  const kind = get(column, Column.ReferenceKind);
  if (!kind) return get(column, Column.Scale);
  const position = get(column, Column.Reference);
  if (position >= width) return UNKNOWN;
  const start = fieldStart(fields, position);
  return lookUp(kind, start + isQuoted(start), fieldEnd(fields, position) - isQuoted(start));
}

function fieldStart(fields: usize, position: i32): usize {
  return position === 0 ? record : fieldEnd(fields, position - 1) + 1;
}

function fieldEnd(fields: usize, position: i32): usize {
  return <usize>load<u32>(fields + <usize>position * 4);
}

/** 1 or 0: the length of the quote at each end of the field. */
function isQuoted(start: usize): usize {
  return <usize>(byteAt(start) === get(PROGRAM, Program.Quote));
}

function holdsDelimiter(start: usize, end: usize): bool {
  const delimiter = i8x16.splat(<i8>get(PROGRAM, Program.Delimiter));
  for (let at = start; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(at), delimiter));
    if (found) return at + <usize>ctz(found) < end;
  }
  return false;
}

function countLineEnds(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at++) {
    count += <i32>(byteAt(at) === LF || (byteAt(at) === CR && (at + 1 === end || byteAt(at + 1) !== LF)));
  }
  return count;
}
