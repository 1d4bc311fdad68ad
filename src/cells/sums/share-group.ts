// The values that are allocated together, held as plain numbers where they fit. kernels/allocate.ts defines the
// result, and does the work for any group that does not fit.

import { allocate } from "../../kernels/allocate.js";
import { type Decimal, fromUnits, isNegative, placesOf, toUnits } from "../../kernels/decimal.js";
import { FLOAT64 } from "../../kernels/floats.js";
import type { Grid } from "../../kernels/grid.js";
import { type GridMode, goesAway, type Position } from "../../kernels/modes.js";
import type { Directions } from "./directions.js";

/** A grid in the terms in which a value fits two doubles. */
export interface ShareGrid {
  grid: Grid;
  /** In units of the scale. */
  step: number;
  /** How many places past the scale a value may have. With these, a step has 15 digits or so. */
  places: number;
  /** 10^places. */
  perUnit: number;
}

/** Up to this many values, comparing each with each is quicker than sorting. */
const SMALL_GROUP = 16;

export function shareGridOf(grid: Grid): ShareGrid {
  const step = grid.step && toUnits(grid.step, grid.scale);
  const places = FLOAT64.sureDigits - (step?.toString().length ?? 0);
  return { grid, step: Number(step ?? 1), places, perUnit: 10 ** places };
}

export class ShareGroup {
  /** How many values it has. The lists below may be longer, from an earlier use. */
  #size = 0;
  /** Each value's number in `Directions`. */
  readonly #numbers: number[] = [];
  /** Each value is `floor` steps, and `rest` parts of which a step has `step * perUnit`. */
  readonly #floors: number[] = [];
  readonly #rests: number[] = [];
  /** By index: the values that do not fit those. */
  #decimals: Map<number, Decimal> | undefined;

  constructor(
    private readonly shareGrid: ShareGrid,
    private readonly mode: GridMode,
    private readonly mayUseDoubles: boolean,
  ) {}

  get firstNumber(): number {
    return this.#size > 0 ? (this.#numbers[0] as number) : Infinity;
  }

  add(number: number, value: Decimal): void {
    const { grid, places, perUnit } = this.shareGrid;
    const fits = places >= 0 && value.e + grid.scale < FLOAT64.sureDigits && placesOf(value) <= grid.scale + places;
    if (fits && this.mayUseDoubles) {
      const [parts, divisor] = [toUnits(value.abs(), grid.scale + places), BigInt(perUnit)];
      this.addParts(number, isNegative(value), Number(parts / divisor), Number(parts % divisor));
    } else {
      this.#decimals ??= new Map();
      this.#decimals.set(this.#size, value);
      this.addParts(number, false, 0, 0);
    }
  }

  /** The magnitude is `units` of the scale, and `fraction` in the places after it. */
  addParts(number: number, isNegativeValue: boolean, units: number, fraction: number): void {
    const { step, perUnit } = this.shareGrid;
    const leftOver = step === 1 ? 0 : units % step;
    const steps = (units - leftOver) / step;
    const rest = leftOver * perUnit + fraction;
    const isBelowItsSteps = isNegativeValue && rest > 0;
    const index = this.#size++;
    this.#numbers[index] = number;
    this.#floors[index] = isNegativeValue ? -steps - Number(isBelowItsSteps) : steps;
    this.#rests[index] = isBelowItsSteps ? step * perUnit - rest : rest;
  }

  /** Gives each value its direction, and leaves the group empty. */
  decide(directions: Directions): void {
    const count = this.#decimals ? undefined : this.#countToRaise();
    if (count === undefined) {
      const raised = allocate(this.#asDecimals(), this.shareGrid.grid, this.mode);
      for (const index of raised) directions.raise(this.#numbers[index] as number);
    } else if (count > 0) {
      this.#raiseLargest(count, directions);
    }
    this.#size = 0;
    this.#decimals = undefined;
  }

  /** Undefined where the total is too large for a double. */
  #countToRaise(): number | undefined {
    const unit = this.shareGrid.step * this.shareGrid.perUnit;
    let floors = 0;
    let carried = 0;
    let rest = 0;
    for (let index = 0; index < this.#size; index++) {
      floors += this.#floors[index] as number;
      rest += this.#rests[index] as number;
      if (rest >= unit) {
        rest -= unit;
        carried++;
      }
      if (Math.abs(floors) > Number.MAX_SAFE_INTEGER / 2) return undefined;
    }
    if (rest === 0) return carried;
    // A mode speaks of the neighbour nearer zero, which for a negative total is the upper one.
    const isNegativeTotal = floors + carried < 0;
    const distance = isNegativeTotal ? unit - rest : rest;
    const position: Position = 2 * distance === unit ? "half" : 2 * distance < unit ? "below-half" : "above-half";
    const isOdd = (floors + carried + Number(isNegativeTotal)) % 2 !== 0;
    return carried + Number(goesAway(this.mode, position, isNegativeTotal, isOdd) !== isNegativeTotal);
  }

  #raiseLargest(count: number, directions: Directions): void {
    const rests = this.#rests;
    const least = nthLargest(rests, this.#size, count);
    let left = count;
    for (let index = 0; index < this.#size; index++) {
      if ((rests[index] as number) <= least) continue;
      directions.raise(this.#numbers[index] as number);
      left--;
    }
    // Among equal remainders: forward through the positive values, and then back through the negative ones.
    for (let turn = 0; left > 0; turn++) {
      const isGoingBack = turn >= this.#size;
      const index = isGoingBack ? 2 * this.#size - 1 - turn : turn;
      if (rests[index] !== least || (this.#floors[index] as number) < 0 !== isGoingBack) continue;
      directions.raise(this.#numbers[index] as number);
      left--;
    }
  }

  #asDecimals(): Decimal[] {
    const { grid, step, places, perUnit } = this.shareGrid;
    const partsOf = (floor: number, rest = 0): bigint => BigInt(floor) * BigInt(step * perUnit) + BigInt(rest);
    return this.#floors
      .slice(0, this.#size)
      .map(
        (floor, index) =>
          this.#decimals?.get(index) ?? fromUnits(partsOf(floor, this.#rests[index]), grid.scale + places),
      );
  }
}

/** Of the first `size` numbers, none of which is negative. */
function nthLargest(numbers: readonly number[], size: number, rank: number): number {
  if (size > SMALL_GROUP) return Float64Array.from(numbers.slice(0, size)).sort()[size - rank] as number;
  let found = 0;
  for (let index = 0; index < size; index++) {
    const number = numbers[index] as number;
    let atLeastAsLarge = 0;
    for (let other = 0; other < size; other++) atLeastAsLarge += Number((numbers[other] as number) >= number);
    if (atLeastAsLarge >= rank) found = Math.max(found, number);
  }
  return found;
}
