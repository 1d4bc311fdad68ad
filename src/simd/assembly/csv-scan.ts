// Walks the records that csv-index.ts has found, and splices rounded cells between copied bytes.

import { CR, LF, SPACE } from "../../formats/ascii";
import { Column, Program, Task, WORD } from "../layout";
import { hasQuotedLineEnds, indexWindow } from "./csv-index";
import { byteAt, copy, get, getAddress, HAND_OVER, sameBytes, textLength, textStart } from "./memory";
import { lookUp, UNKNOWN } from "./phrasebook";
import { isSurelyText, mayHaveFraction } from "./plain-text";
import { roundCell } from "./round-cell";
import { commitRecord, finish, hasRoom, isAutomatic, logChange, logsChanges, program, task } from "./task";

const COLUMN: usize = Column.Words * WORD;
const UTF8_BOM = 0xbfbbef;

/** The input is in the output up to here. Copying waits for the next cell, to do it in one piece. */
let copied: usize = 0;

export function scanCsv(): void {
  const end = getAddress(task, Task.InputEnd);
  let start = getAddress(task, Task.Input);
  let out = getAddress(task, Task.Output);
  let lines = 0;
  let records = 0;
  let isStopped = false;
  copied = start;

  while (start < end && !isStopped) {
    const windowStart = start;
    const listEnd = indexWindow(start, end);
    let fields = getAddress(task, Task.FieldEnds);
    let windowLines = 0;
    for (let entry = getAddress(task, Task.RecordEnds); entry < listEnd; entry += 4) {
      const fieldsEnd = <usize>load<u32>(entry);
      const recordEnd = <usize>load<u32>(fieldsEnd - 4);
      if (recordEnd > start) {
        const copiedBefore = copied;
        const outAfter = roundRecord(start, recordEnd, fields, <i32>(fieldsEnd - fields) >> 2, out);
        isStopped = outAfter === HAND_OVER;
        if (isStopped) {
          copied = copiedBefore;
          break;
        }
        out = outAfter;
        records++;
        commitRecord();
      }
      const isCrLf = <usize>(load<u16>(recordEnd) === (CR | (LF << 8)) && recordEnd + 1 < end);
      start = recordEnd + 1 + isCrLf;
      fields = fieldsEnd + isCrLf * 4;
      entry += isCrLf * 4;
      windowLines++;
    }
    lines += hasQuotedLineEnds ? countLineEnds(windowStart, start) : windowLines;
    if (start === windowStart) break;
  }
  finish(start, copy(out, copied, start), lines, records);
}

function roundRecord(start: usize, end: usize, fields: usize, width: i32, outStart: usize): usize {
  if (mayNotBeData(start, end, width) || hasSurplus(end, fields, width)) return HAND_OVER;
  const newColumns = getAddress(program, Program.NewColumns);
  let out = outStart;
  for (let column = getAddress(program, Program.Columns); column < newColumns; column += COLUMN) {
    if (get(column, Column.Position) >= width) break;
    out = roundInPlace(column, start, fields, width, out);
    if (out === HAND_OVER) return HAND_OVER;
  }
  return newColumns < getAddress(program, Program.ColumnsEnd) ? addNewCells(start, fields, width, out) : out;
}

/** A comment, a blank line, a repeat of the header, or a record over the limit. */
function mayNotBeData(start: usize, end: usize, width: i32): bool {
  const header = getAddress(program, Program.Header);
  const length = end - start;
  const firstBytes = load<u32>(start);
  return (
    length > getAddress(program, Program.MaxRecordSize) ||
    (firstBytes & 0xff) === <u32>get(program, Program.Comment) ||
    (firstBytes & 0xffffff) === UTF8_BOM ||
    (byteAt(start) <= SPACE && byteAt(end - 1) <= SPACE && width === 1) ||
    (length === textLength(header) && sameBytes(start, textStart(header), length))
  );
}

/** Whether the cells beyond the header's width need the general form. */
function hasSurplus(end: usize, fields: usize, width: i32): bool {
  const surplus = width - get(program, Program.Width);
  if (surplus <= 0) return false;
  const start = fieldEnd(fields, width - surplus - 1);
  if (end - start === <usize>surplus) return false;
  return isAutomatic ? mayHaveFraction(start + 1, end) : !get(program, Program.AllowsWideRows);
}

function roundInPlace(column: usize, record: usize, fields: usize, width: i32, outStart: usize): usize {
  const position = get(column, Column.Position);
  const outerStart = fieldStart(record, fields, position);
  const quoted = isQuoted(outerStart);
  const start = outerStart + quoted;
  const end = fieldEnd(fields, position) - quoted;
  if (isAutomatic && !mayHaveFraction(start, end)) return outStart;

  const out = copy(outStart, copied, start);
  const scale = scaleOf(column, record, fields, width);
  const outEnd = scale === UNKNOWN ? HAND_OVER : roundCell(column, start, end, out, scale, false);
  if (outEnd === HAND_OVER) return isAutomatic && isSurelyText(column, start, end) ? outStart : HAND_OVER;
  copied = end;
  if (get(column, Column.Mark) === get(program, Program.Delimiter) && !quoted && holdsDelimiter(out, outEnd))
    return HAND_OVER;
  return logsChanges && !logChange(column, record, start, end, out, outEnd, false) ? HAND_OVER : outEnd;
}

function addNewCells(record: usize, fields: usize, width: i32, outStart: usize): usize {
  const headerWidth = get(program, Program.Width);
  if (width < headerWidth) return HAND_OVER;
  const rowEnd = fieldEnd(fields, headerWidth - 1);
  let out = copy(outStart, copied, rowEnd);
  copied = rowEnd;

  for (
    let column = getAddress(program, Program.NewColumns);
    column < getAddress(program, Program.ColumnsEnd);
    column += COLUMN
  ) {
    const outerStart = fieldStart(record, fields, get(column, Column.Position));
    const start = outerStart + isQuoted(outerStart);
    const end = fieldEnd(fields, get(column, Column.Position)) - isQuoted(outerStart);
    const scale = scaleOf(column, record, fields, width);
    if (scale === UNKNOWN || !hasRoom(out, rowEnd)) return HAND_OVER;
    store<u8>(out, get(program, Program.Delimiter));
    let cell = out + 1;
    let cellEnd = roundCell(column, start, end, cell, scale, false);
    if (cellEnd === HAND_OVER) return HAND_OVER;

    const needsQuotes = <usize>holdsDelimiter(cell, cellEnd);
    if (needsQuotes) {
      if (get(program, Program.Quote) < 0) return HAND_OVER;
      memory.copy(cell + 1, cell, cellEnd - cell);
      store<u8>(cell++, get(program, Program.Quote));
      store<u8>(++cellEnd, get(program, Program.Quote));
    }
    if (logsChanges && !logChange(column, record, start, end, cell, cellEnd, true)) return HAND_OVER;
    out = cellEnd + needsQuotes;
  }
  return out;
}

function scaleOf(column: usize, record: usize, fields: usize, width: i32): i32 {
  const kind = get(column, Column.ReferenceKind);
  if (!kind) return get(column, Column.Scale);
  const position = get(column, Column.Reference);
  if (position >= width) return UNKNOWN;
  const start = fieldStart(record, fields, position);
  return lookUp(kind, start + isQuoted(start), fieldEnd(fields, position) - isQuoted(start));
}

function fieldStart(record: usize, fields: usize, position: i32): usize {
  return position === 0 ? record : fieldEnd(fields, position - 1) + 1;
}

function fieldEnd(fields: usize, position: i32): usize {
  return <usize>load<u32>(fields + <usize>position * 4);
}

/** 1 or 0: the length of the quote at each end of the field. */
function isQuoted(start: usize): usize {
  return <usize>(byteAt(start) === get(program, Program.Quote));
}

function holdsDelimiter(start: usize, end: usize): bool {
  const delimiter = i8x16.splat(<i8>get(program, Program.Delimiter));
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
