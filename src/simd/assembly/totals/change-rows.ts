// Writes logged changes between plain numbers as CSV rows, which need no quotes.

import { COMMA, DIGIT_0, LF, MINUS, POINT } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { CHANGE_ROWS_SIZE, Change, Task } from "../../layout/task";
import { byteAt, copy, copyText, get, getAddress, lanesFrom, lanesOf, textLength, textStart } from "../base/memory";
import { digitCount, writeUnits } from "../numbers/arithmetic";

const LONGEST_PLAIN: usize = 48;
/** For a line's number, two cells and the commas. */
const ROOM_BESIDE_NAMES: usize = 32 + 2 * LONGEST_PLAIN;

/** Makes a text of the rows for a task's changes from an index on, and returns the index of the first that it has left. */
export function writeChangeRows(task: usize, from: i32, source: usize, firstLine: f64, rows: usize): i32 {
  let out = textStart(rows);
  let index = from;
  for (; index < get(task, Task.LoggedChanges); index++) {
    const change = getAddress(task, Task.ChangeLog) + <usize>(index * Change.Count * 4);
    const name = getAddress(fieldOf(change, Change.Column), Column.Name);
    if (!name || out + textLength(source) + textLength(name) + ROOM_BESIDE_NAMES > rows + CHANGE_ROWS_SIZE) break;
    const before = fieldOf(change, Change.Before);
    const beforeEnd = fieldOf(change, Change.BeforeEnd);
    const after = fieldOf(change, Change.After);
    const afterEnd = fieldOf(change, Change.AfterEnd);
    if (!isPlain(before, beforeEnd) || !isPlain(after, afterEnd)) break;

    const line = <u64>firstLine + <u64>fieldOf(change, Change.Line);
    out = endField(copyText(out, source), COMMA);
    out = endField(writeUnits(out, line, digitCount(line)), COMMA);
    out = endField(copyText(out, name), COMMA);
    out = endField(copy(out, before, beforeEnd), COMMA);
    out = endField(copy(out, after, afterEnd), LF);
  }
  store<usize>(rows, out - textStart(rows));
  return index;
}

function fieldOf(change: usize, field: Change): usize {
  return load<usize>(change + <usize>field * 4);
}

/** Digits and points, perhaps after a minus. */
function isPlain(start: usize, end: usize): bool {
  if (end - start > LONGEST_PLAIN) return false;
  for (let at = start + <usize>(end > start + 1 && byteAt(start) === MINUS); at < end; at += 16) {
    const bytes = v128.load(at);
    const run = <usize>ctz(~i8x16.bitmask(v128.or(lanesFrom(bytes, DIGIT_0, 10), lanesOf(bytes, POINT))));
    if (run < 16) return at + run >= end;
  }
  return true;
}

function endField(out: usize, byte: i32): usize {
  store<u8>(out, byte);
  return out + 1;
}
