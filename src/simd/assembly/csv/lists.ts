// The structure of some records, as two lists of 32-bit entries. `Task.FieldEnds` has the address of each field's end.
// `Task.RecordEnds` has, for each record, the address just past its last entry in the first list.
// The LF of a CRLF counts as a record of its own.

import { Task } from "../../layout/task";
import { getAddress } from "../base/memory";
import { task } from "../base/task";

let hasInnerLineEnd = false;

/** Empties the lists for the records from `start` on. Returns where the first field's end is to go. */
export function startLists(start: usize): usize {
  const fields = getAddress(task, Task.FieldEnds);
  // So that every field, the first too, starts just after the entry before its own.
  store<usize>(fields, start - 1);
  hasInnerLineEnd = false;
  return fields + 4;
}

export function noteInnerLineEnd(): void {
  hasInnerLineEnd = true;
}

/** Whether a record in the lists may take up several lines. */
export function hasLongRecords(): bool {
  return hasInnerLineEnd;
}
