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

/** Up to this many values, finding the largest again and again is quicker than sorting. */
const SMALL_GROUP = 16;

export function shareGridOf(grid: Grid): ShareGrid {
  const step = grid.step && toUnits(grid.step, grid.scale);
  const places = FLOAT64.sureDigits - (step?.toString().length ?? 0);
  return { grid, step: Number(step ?? 1), places, perUnit: 10 ** places };
}

export class ShareGroup {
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
    return this.#numbers[0] as number;
  }

  add(number: number, value: Decimal): void {
    const { grid, places, perUnit } = this.shareGrid;
    const fits = places >= 0 && value.e + grid.scale < FLOAT64.sureDigits && placesOf(value) <= grid.scale + places;
    if (fits && this.mayUseDoubles) {
      const [parts, divisor] = [toUnits(value.abs(), grid.scale + places), BigInt(perUnit)];
      this.addParts(number, isNegative(value), Number(parts / divisor), Number(parts % divisor));
    } else {
      this.#decimals ??= new Map();
      this.#decimals.set(this.#numbers.length, value);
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
    this.#numbers.push(number);
    this.#floors.push(isNegativeValue ? -steps - Number(isBelowItsSteps) : steps);
    this.#rests.push(isBelowItsSteps ? step * perUnit - rest : rest);
  }

  decide(directions: Directions): void {
    const count = this.#decimals ? undefined : this.#countToRaise();
    const raise = (index: number): void => directions.raise(this.#numbers[index] as number);
    if (count === undefined) allocate(this.#asDecimals(), this.shareGrid.grid, this.mode).forEach(raise);
    else if (count > 0) this.#raiseLargest(count, raise);
  }

  /** Undefined where the total is too large for a double. */
  #countToRaise(): number | undefined {
    const unit = this.shareGrid.step * this.shareGrid.perUnit;
    let floors = 0;
    let carried = 0;
    let rest = 0;
    for (let index = 0; index < this.#rests.length; index++) {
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

  #raiseLargest(count: number, raise: (index: number) => void): void {
    const [rests, floors] = [this.#rests, this.#floors];
    const least = nthLargest(rests, count);
    let left = count;
    const raiseIf = (index: number, isDue: boolean): void => {
      if (isDue && left-- > 0) raise(index);
    };
    for (let index = 0; index < rests.length; index++) raiseIf(index, (rests[index] as number) > least);
    for (let index = 0; index < rests.length && left > 0; index++)
      raiseIf(index, rests[index] === least && (floors[index] as number) >= 0);
    for (let index = rests.length - 1; index >= 0 && left > 0; index--)
      raiseIf(index, rests[index] === least && (floors[index] as number) < 0);
  }

  #asDecimals(): Decimal[] {
    const { grid, step, places, perUnit } = this.shareGrid;
    const partsOf = (floor: number, rest = 0): bigint => BigInt(floor) * BigInt(step * perUnit) + BigInt(rest);
    return this.#floors.map(
      (floor, index) =>
        this.#decimals?.get(index) ?? fromUnits(partsOf(floor, this.#rests[index]), grid.scale + places),
    );
  }
}

function nthLargest(numbers: readonly number[], rank: number): number {
  if (numbers.length > SMALL_GROUP) return Float64Array.from(numbers).sort()[numbers.length - rank] as number;
  let found = Infinity;
  for (let passed = 0; passed < rank; ) {
    const ceiling = found;
    found = 0;
    for (const number of numbers) if (number < ceiling && number > found) found = number;
    for (const number of numbers) if (number === found) passed++;
  }
  return found;
}
