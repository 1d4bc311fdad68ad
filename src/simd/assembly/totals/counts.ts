// A block may be scanned before it is known to start a record, and a record may yet be handed over.
// So a scan only logs what it counts, and `commit` adds that up once the block's turn has come.

import { WORD } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { COUNT_LOG_SIZE, Task } from "../../layout/task";
import { COUNTER, LIMB_DIGITS, LIMB_PLACES, Tally } from "../../layout/totals";
import { get, getAddress, set } from "../base/memory";
import { task } from "../base/task";
import { Decimal, unitsOf } from "../numbers/decimal";

/** An entry is an address, what to do there, and an amount. */
const ENTRY: usize = 16;
/** More than one cell can log, with what a scan adds at its end. */
const RESERVE: usize = 256 * ENTRY;

enum Action {
  /** A counter has 128 bits, and a field 64. */
  AddToCounter,
  AddToField,
  /** As `AddToField`, but the entry stays when a rejected record's other counts are dropped. */
  AddBadCell,
  RaiseField,
}

export enum Sum {
  Before,
  After,
  FirstCompared,
}

let logEnd: usize = 0;
let logLimit: usize = 0;

export function startCounting(): void {
  logEnd = getAddress(task, Task.CountLog);
  logLimit = logEnd + COUNT_LOG_SIZE - RESERVE;
}

/** A place in the log, to give to `dropCounts`. */
export function countLogEnd(): usize {
  return logEnd;
}

export function canCount(): bool {
  return logEnd < logLimit;
}

export function countCell(tally: usize, field: Tally): void {
  log(tally + <usize>(field * WORD), field === Tally.Bad ? Action.AddBadCell : Action.AddToField, 1);
}

export function countNumber(tally: usize, isChanged: bool, isTie: bool): void {
  const field = <i32>isChanged * Tally.Changed + <i32>isTie * Tally.UnchangedTies;
  log(tally + <usize>(field * WORD), Action.AddToField, 1);
}

/** Counts a result that became zero, and keeps the most digits that any has on each side of its mark. */
export function countResult(tally: usize, isZeroed: bool, wholeDigits: i32, places: i32): void {
  if (isZeroed) countCell(tally, Tally.Zeroed);
  if (wholeDigits > get(tally, Tally.MostWholeDigits))
    log(tally + <usize>(Tally.MostWholeDigits * WORD), Action.RaiseField, wholeDigits);
  if (places > get(tally, Tally.MostPlaces)) log(tally + <usize>(Tally.MostPlaces * WORD), Action.RaiseField, places);
}

export function addToTotal(field: Program, amount: i32): void {
  log(PROGRAM + <usize>(field * WORD), Action.AddToField, amount);
}

/** False if the number is beyond the reach of the tally's limbs. */
export function addToSum(tally: usize, sum: i32, number: Decimal): bool {
  if (number.count === 0) return true;
  const reach = get(tally, Tally.Reach);
  const highest = limbOf(number.point - 1);
  const lowest = limbOf(number.point - number.count);
  if (highest > reach || lowest < -reach) return false;
  for (let limb = lowest; limb <= highest; limb++) {
    const from = number.point + LIMB_PLACES - (limb + 1) * LIMB_DIGITS;
    const units = <i64>inline.always(unitsOf(number, from, LIMB_DIGITS));
    log(inline.always(counterOf(tally, sum, limb)), Action.AddToCounter, number.isNegative ? -units : units);
  }
  return true;
}

/** `units` are those of limb 0. */
export function addUnitsToSum(tally: usize, sum: i32, units: i64): void {
  inline.always(log(inline.always(counterOf(tally, sum, 0)), Action.AddToCounter, units));
}

/** Drops what was logged from `entry` on, but for the bad cells if they are to stay. */
export function dropCounts(entry: usize, keepsBadCells: bool): void {
  const end = logEnd;
  logEnd = entry;
  for (let at = entry; keepsBadCells && at < end; at += ENTRY) {
    if (load<Action>(at, 4) === Action.AddBadCell) log(load<usize>(at), Action.AddBadCell, 1);
  }
}

/** Any thread may call this for any task, in that task's turn. A second call does nothing. */
export function commit(scanned: usize): void {
  const start = getAddress(scanned, Task.CountLog);
  const end = start + getAddress(scanned, Task.Uncommitted);
  for (let entry = start; entry < end; entry += ENTRY) {
    const address = load<usize>(entry);
    const action = load<Action>(entry, 4);
    const amount = load<i64>(entry, 8);
    if (action === Action.AddToCounter) addToCounter(address, amount);
    else if (action === Action.RaiseField) store<i64>(address, max(load<i64>(address), amount));
    else store<i64>(address, load<i64>(address) + amount);
  }
  set(scanned, Task.Uncommitted, 0);
}

function log(address: usize, action: Action, amount: i64): void {
  store<usize>(logEnd, address);
  store<Action>(logEnd, action, 4);
  store<i64>(logEnd, amount, 8);
  logEnd += ENTRY;
}

function counterOf(tally: usize, sum: i32, limb: i32): usize {
  const sums = Sum.FirstCompared + get(PROGRAM, Program.ComparedCount);
  return tally + <usize>(Tally.Count * WORD + ((limb + get(tally, Tally.Reach)) * sums + sum) * COUNTER);
}

/** The limb that has the digit for this power of ten. The shift divides by `LIMB_DIGITS`, rounding down. */
function limbOf(power: i32): i32 {
  return (power + LIMB_PLACES) >> 4;
}

function addToCounter(counter: usize, amount: i64): void {
  const low = load<u64>(counter) + <u64>amount;
  const carry = <i64>(low < <u64>amount);
  store<u64>(counter, low);
  store<i64>(counter, load<i64>(counter, 8) + (amount >> 63) + carry, 8);
}
