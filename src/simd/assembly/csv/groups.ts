// Looks ahead at the groups of `--keep-sum-by`, once there are too many for the processor's cache. It changes no result.

import {
  COLUMN_SIZE,
  Column,
  Dictionary,
  PROGRAM,
  Program,
  Question,
  Rule,
  SCRATCH_SIZE,
  Task,
} from "../../layout/program";
import { hashOf, prefetch } from "../base/dictionary";
import { get, getAddress } from "../base/memory";
import { Scratch, scratch, task } from "../base/task";
import { cellEnd, cellStart, enterRecord, findCell } from "./cell";

const MOST_CACHED_GROUPS = 16384;

/** For the records that have just been listed, of which the first begins at `start`. */
export function prefetchGroups(start: usize, listEnd: usize): void {
  const ledger = getAddress(PROGRAM, Program.Ledger);
  if (get(ledger, Dictionary.Entries) <= MOST_CACHED_GROUPS) return;
  const hashes = scratch + Scratch.Key;
  const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
  for (let column = getAddress(PROGRAM, Program.Columns); column < columnsEnd; column += COLUMN_SIZE) {
    // A currency is part of the ledger's key, so the group's own hash would fetch the wrong entry.
    const hasCurrency = get(getAddress(column, Column.Rule), Rule.ReferenceKind) === Question.Currency;
    if (get(column, Column.Group) < 0 || hasCurrency) continue;
    // The sum is stored only so that the compiler keeps the loads.
    store<u32>(hashes, prefetch(ledger, hashes, listHashes(hashes, column, start, listEnd)));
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
    findCell(get(column, Column.Group));
    store<u32>(out, inline.always(hashOf(<i32>column, cellStart, cellEnd)));
    out += 4;
    record = load<usize>(fieldsEnd - 4) + 1;
    fields = fieldsEnd;
  }
  return out;
}
