// Walks the records that index-window.ts or locate.ts has found, and splices rounded cells between copied bytes.

import { POINT } from "../../../bytes/ascii";
import { COLUMN_SIZE, Column, MarkState } from "../../layout/columns";
import { NO_BYTE } from "../../layout/memory";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { Rule, Shortcut } from "../../layout/rules";
import { Task } from "../../layout/task";
import { CRLF, countLineEnds } from "../base/lines";
import { copy, get, getAddress, HAND_OVER } from "../base/memory";
import { selectsAllDecimals, task } from "../base/task";
import { holdsDigit, mayHaveFraction } from "../cells/plain-text";
import { roundByValue } from "../cells/value-shortcut";
import { roundByDigits } from "../numbers/digits-shortcut";
import { logBad } from "../totals/bad-log";
import {
  commitRecord,
  countsChanges,
  finish,
  hasBadCell,
  hasRejects,
  isRejected,
  setAside,
  takeBackRecord,
} from "../totals/record";
import { enterRecord } from "./cell";
import { mayBeLaterHeader } from "./checks";
import { prefetchGroups } from "./groups";
import { indexWindow } from "./index-window";
import { hasLongRecords } from "./lists";
import { locateRecords } from "./locate";
import { lastCopied, readScaleAndGroup, roundRecord } from "./record";
import { isSurelyData, kindOfRow, Row } from "./rows";

/** Small enough to stay in the first-level cache, and to waste little when a record is handed over. */
const FIRST_WINDOW: usize = 8192;
/** After a record that the index cannot take, this many are located one by one, in case more such follow. */
const RECORDS_AFTER_A_STOP = 4;
/** Once the shortcut has declined so many records in a row, it is not tried again in that window. */
const MOST_MISSES = 5;

/** The next record's first byte. */
let record: usize = 0;
/** Where that record's entries start in `Task.FieldEnds`, and where its one entry is in `Task.RecordEnds`: see lists.ts. */
let fieldEntry: usize = 0;
let recordEntry: usize = 0;
/** The input is in the output up to `copied`, which is at `output` there. The rest waits for the next cell. */
let copied: usize = 0;
let output: usize = 0;
let lines = 0;
let records = 0;

export function scanCsv(): void {
  const end = getAddress(task, Task.InputEnd);
  const shortcut = shortcutForAll();
  // A record over the limit never fits a window, and so is left to the general form.
  const largestWindow = getAddress(PROGRAM, Program.MaxRecordSize) + 1;
  let window = min(FIRST_WINDOW, largestWindow);
  record = copied = getAddress(task, Task.Input);
  output = getAddress(task, Task.Output);
  lines = records = 0;

  while (record < end) {
    const start = record;
    const listEnd = findRecords(start + min(window, end - start));
    prefetchGroups(start, listEnd);
    if (!roundRecords(listEnd, hasLongRecords() ? Shortcut.None : shortcut)) break;
    if (record > start) continue;
    if (window >= min(largestWindow, end - start)) break;
    window = min(window * 4, largestWindow);
  }
  finish(record, copy(output, copied, record), lines, records);
}

/** Returns the end of the list of records. */
function findRecords(end: usize): usize {
  fieldEntry = getAddress(task, Task.FieldEnds) + 4;
  recordEntry = getAddress(task, Task.RecordEnds);
  const canIndex = get(PROGRAM, Program.Splitting) !== Splitting.SeveralBytes;
  let listEnd = canIndex ? indexWindow(record, end) : recordEntry;
  // The index does not know that a quote in a comment opens nothing.
  if (listEnd === recordEntry || (hasLongRecords() && get(PROGRAM, Program.Comment) !== NO_BYTE)) {
    const hasStopped = canIndex && listEnd === recordEntry;
    listEnd = locateRecords(record, end, hasStopped ? RECORDS_AFTER_A_STOP : i32.MAX_VALUE);
  }
  return listEnd;
}

/** False if it stopped at a record that has to be handed over. */
function roundRecords(listEnd: usize, shortcut: Shortcut): bool {
  const byDigits = mayPassText() ? roundFractionsByDigits : roundRecordsByDigits;
  const roundPlainly = shortcut === Shortcut.ByValue ? roundRecordsByValue : byDigits;
  let misses = shortcut === Shortcut.None ? MOST_MISSES : 0;
  while (true) {
    if (misses < MOST_MISSES) {
      const linesBefore = lines;
      roundPlainly(listEnd);
      records += lines - linesBefore;
      misses = lines > linesBefore ? 0 : misses + 1;
    }
    if (recordEntry >= listEnd) return true;
    const end = recordEnd();
    if (end === record ? get(PROGRAM, Program.WatchesBlankLines) : !inline.always(roundAnyRecord(end))) return false;
    if (hasLongRecords()) lines += countLineEnds(record, end);
    inline.always(passLineEnd(end));
  }
}

function roundAnyRecord(end: usize): bool {
  enterRecord(record, fieldEntry, recordWidth());
  const kind = inline.always(kindOfRow(hasLongRecords()));
  if (kind === Row.Filler || kind === Row.Unsure) return kind === Row.Filler;
  const out = kind === Row.Data ? inline.always(roundRecord(lines, copied, output)) : output;
  if (out === HAND_OVER || (hasBadCell() && mayBeLaterHeader(end))) return false;
  if (kind === Row.WrongWidth && !logBad(0, lines, record, end)) return false;
  if (kind === Row.WrongWidth || isRejected()) {
    const next = end + 1 + <usize>isCrlf(end);
    setAside(record, next);
    if (hasRejects()) {
      output = copy(output, copied, record);
      copied = next;
    }
  } else {
    copied = lastCopied();
    output = out;
  }
  records++;
  inline.always(commitRecord());
  return true;
}

// Three copies of one loop. They are called indirectly, which keeps them from being inlined into one function:
// V8 then optimizes only the one that runs, and so has it ready sooner.

function roundRecordsByDigits(listEnd: usize): void {
  inline.always(roundPlainRecords(listEnd, false, false));
}

function roundFractionsByDigits(listEnd: usize): void {
  inline.always(roundPlainRecords(listEnd, false, true));
}

function roundRecordsByValue(listEnd: usize): void {
  inline.always(roundPlainRecords(listEnd, true, mayPassText()));
  takeBackRecord();
}

/** A shortcut through `roundAnyRecord`. It stops at any surprise. Under `passesText`, cells with no fraction stay. */
function roundPlainRecords(listEnd: usize, needsValues: bool, passesText: bool): void {
  while (recordEntry < listEnd) {
    const end = recordEnd();
    if (recordWidth() !== get(PROGRAM, Program.Width)) return;
    if (!inline.always(isSurelyData(record, end))) return;
    if (needsValues) enterRecord(record, fieldEntry, recordWidth());
    let from = copied;
    let out = output;
    const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
    for (let column = getAddress(PROGRAM, Program.Columns); column < columnsEnd; column += COLUMN_SIZE) {
      const ends = fieldEntry + getAddress(column, Column.Position) * 4;
      const start = load<usize>(ends - 4) + 1;
      const stop = load<usize>(ends);
      if (passesText && !inline.always(mayHaveFraction(start, stop))) continue;
      const cell = out + (start - from);
      inline.always(copy(out, from, stop));
      const cellEnd = inline.always(roundPlainCell(column, start, stop, cell, needsValues));
      if (cellEnd !== HAND_OVER) {
        from = stop;
        out = cellEnd;
      } else if (!passesText || inline.always(holdsDigit(start, stop))) return;
    }
    copied = from;
    output = out;
    if (needsValues) inline.always(commitRecord());
    inline.always(passLineEnd(end));
  }
}

function mayPassText(): bool {
  return selectsAllDecimals && get(PROGRAM, Program.Width) > 1;
}

function roundPlainCell(column: usize, start: usize, end: usize, out: usize, needsValue: bool): usize {
  const rule = getAddress(column, Column.Rule);
  const mark = get(column, Column.Mark);
  if (needsValue) return roundByValue(column, start, end, out, inline.always(readScaleAndGroup(column)), mark);
  return inline.always(roundByDigits(rule, get(rule, Rule.Decisions), start, end, out, get(rule, Rule.Scale), mark));
}

/** The shortcut that serves for every column, if the records need nothing else. */
function shortcutForAll(): Shortcut {
  const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
  let shortcut = Shortcut.ByDigits;
  for (let column = getAddress(PROGRAM, Program.Columns); column < columnsEnd; column += COLUMN_SIZE) {
    const rule = getAddress(column, Column.Rule);
    // A column of text or integers never gets a mark. Where those pass, the shortcut declines its first decimal.
    const state = get(column, Column.MarkState);
    const canRound = state >= MarkState.Settled || (state === MarkState.Open && mayPassText());
    if (get(rule, Rule.Shortcut) === Shortcut.None || !canRound) return Shortcut.None;
    if (get(column, Column.Mark) === get(PROGRAM, Program.Delimiter)) return Shortcut.None;
    if (get(rule, Rule.Shortcut) === Shortcut.ByValue || get(rule, Rule.ReferenceKind)) shortcut = Shortcut.ByValue;
  }
  const splitting = get(PROGRAM, Program.Splitting);
  if (splitting === Splitting.SeveralBytes || splitting === Splitting.Whitespace) return Shortcut.None;
  if (get(PROGRAM, Program.Width) === 1 && !takesWholeLines()) return Shortcut.None;
  return countsChanges || getAddress(PROGRAM, Program.NewColumns) < columnsEnd ? Shortcut.None : shortcut;
}

/** In a single column, a line may be blank or need a check, unless it has been rounded as a number with a point. */
function takesWholeLines(): bool {
  const column = getAddress(PROGRAM, Program.Columns);
  return column < getAddress(PROGRAM, Program.ColumnsEnd) && get(column, Column.Mark) === POINT;
}

function recordEnd(): usize {
  return load<usize>(load<usize>(recordEntry) - 4);
}

function recordWidth(): i32 {
  return <i32>((load<usize>(recordEntry) - fieldEntry) >> 2);
}

function isCrlf(end: usize): bool {
  return load<u16>(end) === CRLF && end + 1 < getAddress(task, Task.InputEnd);
}

function passLineEnd(end: usize): void {
  const listed = recordEntry;
  lines++;
  record = end + 1;
  fieldEntry = load<usize>(listed);
  recordEntry = listed + 4;
  if (load<u16>(end) !== CRLF) return;
  const skipped = <usize>inline.always(isCrlf(end));
  record += skipped;
  fieldEntry += 4 * skipped;
  recordEntry += 4 * skipped;
}
