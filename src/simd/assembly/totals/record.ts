// What a scan has done, apart from its output. A record counts only once all of it is done, so each
// thing here has a committed value to go back to.

import { OnError, PROGRAM, Program } from "../../layout/program";
import { CHANGE_CAPACITY, Change, Task } from "../../layout/task";
import { copy, get, getAddress, sameBytes, set } from "../base/memory";
import { task } from "../base/task";
import { cutBadLog, loggedBad } from "./bad-log";
import { addToTotal, countLogEnd, dropCounts, startCounting } from "./counts";
import { commitOwed, takeBackOwed } from "./running-totals";
import { commitShares, shareCount, startShares, takeBackShares } from "./shares";

/** It stays the same throughout a scan. */
export let countsChanges = false;

let badRecords = 0;
let badCells = 0;
let recordsWithBadCells = 0;
let changes = 0;
let loggedChanges = 0;
let rejectsEnd: usize = 0;

let committedBadCells = 0;
let committedLoggedBad = 0;
let committedChanges = 0;
let committedLoggedChanges = 0;
let committedCounts: usize = 0;

export function startLogs(): void {
  countsChanges = <bool>get(PROGRAM, Program.CountsChanges);
  badRecords = badCells = recordsWithBadCells = changes = loggedChanges = 0;
  rejectsEnd = getAddress(task, Task.Rejects);
  cutBadLog(0);
  startCounting();
  startShares();
  commitRecord();
}

export function commitRecord(): void {
  committedBadCells = badCells;
  committedLoggedBad = loggedBad();
  committedChanges = changes;
  committedLoggedChanges = loggedChanges;
  committedCounts = countLogEnd();
  commitOwed();
  commitShares();
}

export function takeBackRecord(): void {
  recordsWithBadCells -= <i32>hasBadCell();
  badCells = committedBadCells;
  cutBadLog(committedLoggedBad);
  takeBackGoodCells(false);
}

export function countBadCell(): void {
  recordsWithBadCells += <i32>!hasBadCell();
  badCells++;
}

/** Whether the unfinished record has one. */
export function hasBadCell(): bool {
  return badCells > committedBadCells;
}

export function changeCount(): i32 {
  return changes;
}

export function hasRejects(): bool {
  return get(PROGRAM, Program.OnError) === OnError.Reject;
}

/** Whether the record that has just been rounded must go to the rejects after all. */
export function isRejected(): bool {
  return hasBadCell() && hasRejects();
}

/** Counts a bad record, and copies it to the rejects if there are any. `next` is past its line end. */
export function setAside(record: usize, next: usize): void {
  recordsWithBadCells -= <i32>hasBadCell();
  takeBackGoodCells(true);
  badRecords++;
  if (hasRejects()) rejectsEnd = copy(rejectsEnd, record, next);
}

export function differs(before: usize, beforeEnd: usize, after: usize, afterEnd: usize): bool {
  return beforeEnd - before !== afterEnd - after || !sameBytes(before, after, afterEnd - after);
}

/** Logs a cell that is new or differs from its source. False when the log is full. */
export function logChange(
  column: usize,
  line: i32,
  before: usize,
  beforeEnd: usize,
  after: usize,
  afterEnd: usize,
): bool {
  changes++;
  if (!get(PROGRAM, Program.LogsChanges)) return true;
  if (loggedChanges === CHANGE_CAPACITY) return false;
  const change = getAddress(task, Task.ChangeLog) + <usize>(loggedChanges++ * Change.Count * 4);
  store<usize>(change + Change.Column * 4, column);
  store<i32>(change + Change.Line * 4, line);
  store<usize>(change + Change.Before * 4, before);
  store<usize>(change + Change.BeforeEnd * 4, beforeEnd);
  store<usize>(change + Change.After * 4, after);
  store<usize>(change + Change.AfterEnd * 4, afterEnd);
  return true;
}

/** Takes back the unfinished record, if there is one, and reports how far the task got. */
export function finish(consumedTo: usize, producedTo: usize, lines: i32, records: i32, isDocument: bool = false): void {
  takeBackRecord();
  addToTotal(Program.Records, records);
  addToTotal(Program.BadRecords, badRecords);
  addToTotal(Program.BadCells, badCells);
  addToTotal(Program.RecordsWithBadCells, isDocument ? badCells : recordsWithBadCells);
  addToTotal(Program.Changes, changes);
  set(task, Task.Consumed, consumedTo - getAddress(task, Task.Input));
  set(task, Task.Produced, producedTo - getAddress(task, Task.Output));
  set(task, Task.Rejected, rejectsEnd - getAddress(task, Task.Rejects));
  set(task, Task.Lines, lines);
  set(task, Task.LoggedChanges, loggedChanges);
  set(task, Task.LoggedBad, loggedBad());
  set(task, Task.Shares, shareCount());
  set(task, Task.Uncommitted, countLogEnd() - getAddress(task, Task.CountLog));
}

function takeBackGoodCells(keepsBadCells: bool): void {
  changes = committedChanges;
  loggedChanges = committedLoggedChanges;
  dropCounts(committedCounts, keepsBadCells);
  takeBackOwed();
  takeBackShares();
}
