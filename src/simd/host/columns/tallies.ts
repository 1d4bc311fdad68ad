// A column's counts and sums in the SIMD code's memory.

import type { Tally as ColumnTally } from "../../../cells/totals.js";
import { type Decimal, fromUnits } from "../../../kernels/decimal.js";
import { WORD } from "../../layout/memory.js";
import { COUNTER, LIMB_DIGITS, LIMB_PLACES, Tally } from "../../layout/totals.js";
import type { Heap } from "../memory/heap.js";

/** The limbs on each side of the middle one: enough for any float in the first columns, and for 24 digits in the rest. */
const WIDE_REACH = 26;
const NARROW_REACH = 1;
const WIDE_TALLIES = 1024;

/** `index` counts the tallies before this one. */
export function addTally(heap: Heap, { comparedModes }: ColumnTally, index: number): number {
  return addTallyOfReach(heap, index < WIDE_TALLIES ? WIDE_REACH : NARROW_REACH, comparedModes.length);
}

export function addTallyOfReach(heap: Heap, reach: number, comparedCount: number): number {
  const address = heap.allocateZeros(Tally.Count * WORD + (2 * reach + 1) * (2 + comparedCount) * COUNTER);
  heap.set(address, Tally.Reach, reach);
  return address;
}

/** Moves what has been counted to the column's own tally. */
export function fetchTally(heap: Heap, address: number, tally: ColumnTally): void {
  const take = (field: Tally): number => heap.take(address, field);
  const [unchangedTies, changedTies] = [take(Tally.UnchangedTies), take(Tally.ChangedTies)];
  const [changed, nulls, bad] = [take(Tally.Changed) + changedTies, take(Tally.Nulls), take(Tally.Bad)];
  const cells = take(Tally.Unchanged) + unchangedTies + changed + nulls + bad;
  if (cells === 0) return;
  tally.cells += cells;
  tally.changed += changed;
  tally.ties += unchangedTies + changedTies;
  tally.nulls += nulls;
  tally.bad += bad;
  tally.zeroed += take(Tally.Zeroed);
  tally.mostWholeDigits = Math.max(tally.mostWholeDigits, take(Tally.MostWholeDigits));
  tally.mostPlaces = Math.max(tally.mostPlaces, take(Tally.MostPlaces));

  const reach = heap.get(address, Tally.Reach);
  let counter = address + Tally.Count * WORD;
  const addNext = (sum: Decimal, limb: number): Decimal => {
    const units = takeCounter(heap, counter);
    counter += COUNTER;
    return units === 0n ? sum : sum.plus(fromUnits(units, LIMB_PLACES - limb * LIMB_DIGITS));
  };
  for (let limb = -reach; limb <= reach; limb++) {
    tally.sumBefore = addNext(tally.sumBefore, limb);
    tally.sumAfter = addNext(tally.sumAfter, limb);
    for (const sums of tally.comparedModes) sums.sumAfter = addNext(sums.sumAfter, limb);
  }
}

function takeCounter(heap: Heap, counter: number): bigint {
  const units = BigInt.asUintN(64, heap.getWide(counter, 0)) + (heap.getWide(counter, 1) << 64n);
  if (units !== 0n) heap.bytes.fill(0, counter, counter + COUNTER);
  return units;
}
