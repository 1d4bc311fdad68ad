// `--keep-sum`: for each column and group, what rounding has taken from the running total. Each
// result depends on those before it, so such a job has one thread, and writes here as it goes.

import { LOWER_A, LOWER_CASE_BIT } from "../../../bytes/ascii";
import { Column, UNIT_BY_GROUP } from "../../layout/columns";
import { OVERRUN, UNKNOWN, WORD } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { Question } from "../../layout/questions";
import { MAX_UNIT_DIGITS, Position, Rule } from "../../layout/rules";
import { SCRATCH_SIZE, Task, UNDO_LOG_SIZE } from "../../layout/task";
import { HELD_OUTSIDE, LIMB_PLACES, Owed } from "../../layout/totals";
import { add, find } from "../base/dictionary";
import { ask } from "../base/driver";
import { byteAt, copy, get, getAddress, getWide, set } from "../base/memory";
import { Scratch, scratch, task } from "../base/task";
import { canShift, powerOfTen } from "../numbers/arithmetic";
import { Decimal, unitsOf } from "../numbers/decimal";

const ONE: i64 = 1000000000000000000;
/** An entry of the undo log is what a total was before the record, and its address. */
const UNDO_ENTRY: usize = (Owed.Count + 1) * WORD;

/** The total that the next cell belongs to: its key, and its entry if it has one yet. */
let key: usize = 0;
let keyEnd: usize = 0;
let entry: usize = 0;
/** The total as it stands, then the cell's distance from its lower neighbour, and then the new total. */
let high: i64 = 0;
let low: i64 = 0;
let unit: i64 = 0;
let undoLength: usize = 0;

/** To be called before each cell of a rule that keeps a sum. False if the record must be handed over. */
export function chooseTotal(column: usize, currency: usize, currencyEnd: usize, group: usize, groupEnd: usize): bool {
  key = group;
  keyEnd = groupEnd;
  if (get(getAddress(column, Column.Rule), Rule.ReferenceKind) === Question.Currency) {
    if (currencyEnd - currency + groupEnd - group > <usize>(SCRATCH_SIZE - Scratch.Temporary - OVERRUN)) return false;
    key = scratch + Scratch.Temporary;
    keyEnd = copy(copyCapitals(key, currency, currencyEnd), group, groupEnd);
  }
  entry = find(getAddress(PROGRAM, Program.RunningTotals), <i32>column, key, keyEnd);
  inline.always(loadTotal());
  return low !== HELD_OUTSIDE && undoLength < <usize>UNDO_LOG_SIZE;
}

/** Where the running total would land between the value's neighbours, or `UNKNOWN`. `rest` and `step` are in units of the scale. */
export function positionWithOwed(value: Decimal, rule: usize, scale: i32, rest: u64, step: u64): Position {
  const kept = value.point + scale;
  const shift = get(rule, Rule.OwedPlaces) - scale;
  if (shift < 0 || !canShift(step, shift) || value.count > kept + shift + MAX_UNIT_DIGITS) return UNKNOWN;
  unit = <i64>(step * powerOfTen(shift));
  const highRest = rest * powerOfTen(shift) + unitsOf(value, kept, shift);
  return positionOnAdding(value.isNegative, highRest, unitsOf(value, kept + shift, MAX_UNIT_DIGITS));
}

/** As `positionWithOwed`, for a value that is `rest` times 10^-8 past its lower neighbour, at a scale that is no finer. */
export function positionWithRest(isNegative: bool, rest: u64, rule: usize, scale: i32): Position {
  const places = get(rule, Rule.OwedPlaces);
  unit = <i64>powerOfTen(places - scale);
  return inline.always(positionOnAdding(isNegative, rest * powerOfTen(places - LIMB_PLACES), 0));
}

function positionOnAdding(isNegative: bool, highRest: u64, lowRest: u64): Position {
  // A shortcut that has declined may have been here before.
  inline.always(loadTotal());
  if (isNegative) negate();
  high += <i64>highRest;
  low += <i64>lowRest;
  if (low >= ONE) {
    low -= ONE;
    high++;
  }
  const doubled = 2 * high + <i64>(2 * low >= ONE);
  const isHalf = doubled === unit && (low === 0 || 2 * low === ONE);
  return Position.BelowHalf + 2 * <i32>(doubled >= unit) - <i32>isHalf;
}

/** Follows `positionWithOwed` or `positionWithRest`, once the mode has decided. */
export function oweRest(isNegative: bool, away: bool): void {
  high -= <i64>away * unit;
  if (isNegative) negate();
}

/** Stores the new total, once a cell has been rounded. False if its group is one too many, or has had another unit. */
export function saveTotal(column: usize, cellUnit: i32): bool {
  if (!entry) {
    const groups = get(column, Column.Groups);
    if (groups >= get(PROGRAM, Program.MaxGroups)) return false;
    entry = add(getAddress(PROGRAM, Program.RunningTotals), <i32>column, key, keyEnd);
    if (!entry) return false;
    set(column, Column.Groups, groups + 1);
  }
  const groupUnit = get(entry, Owed.Unit);
  const mixesUnits = groupUnit !== 0 && cellUnit !== 0 && groupUnit !== cellUnit;
  if (mixesUnits && ask(Question.Unit, column, 0, 0) === UNIT_BY_GROUP) return false;
  const saved = getAddress(task, Task.UndoLog) + undoLength;
  undoLength += UNDO_ENTRY;
  copyTotal(saved, entry);
  set(saved, Owed.Count, entry);
  set(entry, Owed.High, high);
  set(entry, Owed.Low, low);
  if (!groupUnit) set(entry, Owed.Unit, cellUnit);
  return true;
}

export function commitOwed(): void {
  undoLength = 0;
}

export function takeBackOwed(): void {
  while (undoLength > 0) {
    undoLength -= UNDO_ENTRY;
    const saved = getAddress(task, Task.UndoLog) + undoLength;
    copyTotal(getAddress(saved, Owed.Count), saved);
  }
}

function loadTotal(): void {
  high = entry ? <i64>getWide(entry, Owed.High) : 0;
  low = entry ? <i64>getWide(entry, Owed.Low) : 0;
}

function copyTotal(to: usize, from: usize): void {
  for (let field = 0; field < Owed.Count; field++) set(to, field, getWide(from, field));
}

function negate(): void {
  high = -high - <i64>(low > 0);
  low = low > 0 ? ONE - low : 0;
}

function copyCapitals(out: usize, start: usize, end: usize): usize {
  let next = out;
  for (let at = start; at < end; at++) {
    store<u8>(next, byteAt(at) & ~LOWER_CASE_BIT);
    next += <usize>(<u32>((byteAt(at) | LOWER_CASE_BIT) - LOWER_A) < 26);
  }
  return next;
}
