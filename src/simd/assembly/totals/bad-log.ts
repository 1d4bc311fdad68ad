// Where the bad cells and records are. Why they are bad is for the general form to say: see host/columns/bad-log.ts.

import { PROGRAM, Program } from "../../layout/program";
import { BAD_CAPACITY, Bad, Task } from "../../layout/task";
import { get, getAddress } from "../base/memory";
import { task } from "../base/task";

let logged = 0;
let reference: usize = 0;
let referenceEnd: usize = 0;

export function logsBad(): bool {
  return <bool>get(PROGRAM, Program.LogsBad);
}

export function loggedBad(): i32 {
  return logged;
}

/** Keeps only so many entries. */
export function cutBadLog(count: i32): void {
  logged = count;
}

/** Takes note of the cell that gives the next one its scale. */
export function noteReference(start: usize, end: usize): void {
  reference = start;
  referenceEnd = end;
}

/** Logs a cell, or with no column a record, if anyone wants to know. False when the log is full. */
export function logBad(column: usize, line: i32, start: usize, end: usize, isJsonNumber: bool = false): bool {
  if (!logsBad()) return true;
  if (logged === BAD_CAPACITY) return false;
  const entry = getAddress(task, Task.BadLog) + <usize>(logged++ * Bad.Count * 4);
  store<usize>(entry + Bad.Column * 4, column);
  store<i32>(entry + Bad.Line * 4, line);
  store<usize>(entry + Bad.Start * 4, start);
  store<usize>(entry + Bad.End * 4, end);
  store<i32>(entry + Bad.IsJsonNumber * 4, <i32>isJsonNumber);
  store<usize>(entry + Bad.Reference * 4, reference);
  store<usize>(entry + Bad.ReferenceEnd * 4, referenceEnd);
  return true;
}
