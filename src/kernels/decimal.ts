import Big from "big.js";

/** A constructor of our own, since big.js keeps its settings on the constructor. */
export const Decimal: Big.BigConstructor = Big();
export type Decimal = Big;

export const ZERO: Decimal = new Decimal(0);

export function isZero(value: Decimal): boolean {
  return value.c[0] === 0;
}

export function isNegative(value: Decimal): boolean {
  return value.s < 0 && !isZero(value);
}

/** The fewest decimal places that show the value in full. */
export function placesOf(value: Decimal): number {
  return Math.max(0, value.c.length - value.e - 1);
}

export function powerOfTen(exponent: number): Decimal {
  return new Decimal(`1e${exponent}`);
}

/** The value in units of 10^-places, with any further digits cut off. */
export function toUnits(value: Decimal, places: number): bigint {
  return BigInt(value.times(powerOfTen(places)).toFixed(0, Decimal.roundDown));
}

export function fromUnits(units: bigint, places: number): Decimal {
  return new Decimal(`${units}e${-places}`);
}
