// Looks ahead at the groups of `--keep-sum-by`, once there are too many for the processor's cache. It changes no result.

import { COLUMN_SIZE, Column } from "../../layout/columns";
import { Dictionary } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { Question } from "../../layout/questions";
import { Rule } from "../../layout/rules";
import { SCRATCH_SIZE, Task } from "../../layout/task";
import { hashOf, prefetch } from "../base/dictionary";
import { get, getAddress } from "../base/memory";
import { Scratch, scratch, task } from "../base/task";
import { enterRecord, findCell } from "./cell";

const MOST_CACHED_GROUPS = 16384;

/** Prefetches for the records that have just been listed, of which the first begins at `start`. */
export function prefetchGroups(start: usize, listEnd: usize): void {
  const totals = getAddress(PROGRAM, Program.RunningTotals);
  if (get(totals, Dictionary.Entries) <= MOST_CACHED_GROUPS) return;
  const hashes = scratch + Scratch.Temporary;
  const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
  for (let column = getAddress(PROGRAM, Program.Columns); column < columnsEnd; column += COLUMN_SIZE) {
    // A currency is part of a total's key, so the group's own hash would fetch the wrong entry.
    const hasCurrency = get(getAddress(column, Column.Rule), Rule.ReferenceKind) === Question.Currency;
    if (get(column, Column.Group) < 0 || hasCurrency) continue;
    // The sum is stored only so that the compiler keeps the loads.
    store<u32>(hashes, prefetch(totals, hashes, listHashes(hashes, column, start, listEnd)));
  }
}

/** Returns the end of the hashes. */
function listHashes(hashes: usize, column: usize, start: usize, listEnd: usize): usize {
  let out = hashes;
  let record = start;
  let fields = getAddress(task, Task.FieldEnds) + 4;
  for (let entry = getAddress(task, Task.RecordEnds); entry < listEnd && out < scratch + SCRATCH_SIZE; entry += 4) {
    const fieldsEnd = load<usize>(entry);
    enterRecord(record, fields, <i32>((fieldsEnd - fields) >> 2));
    const group = findCell(get(column, Column.Group));
    store<u32>(out, group ? hashOf(<i32>column, group.start, group.end) : 0);
    out += 4;
    record = load<usize>(fieldsEnd - 4) + 1;
    fields = fieldsEnd;
  }
  return out;
}
