// ClickHouse's number types, and values of each that are hard to round.

import Big from "big.js";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const BUCKET_FUNCTIONS = ["roundDown", "roundAge", "roundDuration", "roundToExp2"];

/**
 * - `share`: its part of all the values.
 * - `bucketFunctions`: those that ClickHouse has for the type.
 * - `scales`: within ±19, beyond which roundx does not follow the engine.
 */
export const TYPES = [
  ...[8, 16, 32, 64, 128, 256].flatMap((bits) => [integer("Int", bits), integer("UInt", bits)]),
  decimal(9, 3),
  decimal(18, 6),
  decimal(38, 12),
  decimal(76, 19),
  float(32, 9),
  float(64, 17),
];

/** Digits down to the scale, then mostly a tie or a hair to either side of one. */
export function makeValue(type, scale, { below, pick }) {
  const digits = (count) => Array.from({ length: count }, () => pick("012345678999")).join("");
  while (true) {
    const hair = below(type.digits);
    const rest = pick(["5", "5", "5", `5${"0".repeat(hair)}1`, `4${"9".repeat(hair)}`, digits(hair), ""]);
    const made = Big(`${pick(["", "-"])}0${digits(below(type.digits + 1))}.${rest}e${-scale}`);
    const value = below(20) === 0 ? Big(pick(type.edges)) : made;
    const stored = value.round(type.places, Big.roundDown);
    if (type.fits(stored)) return stored.eq(0) ? "0" : stored.toFixed();
  }
}

function integer(kind, bits) {
  const least =
    kind === "Int"
      ? Big(2)
          .pow(bits - 1)
          .neg()
      : Big(0);
  const greatest = least.plus(Big(2).pow(bits)).minus(1);
  const digits = greatest.toFixed().length;
  return {
    sql: kind + bits,
    share: 1,
    digits,
    places: 0,
    scales: range(-Math.min(digits - 1, 19), 1),
    edges: [least, least.plus(1), greatest.minus(1), greatest, ...aroundBuckets(0)],
    fits: (value) => value.gte(least) && value.lte(greatest),
    bucketFunctions: bits <= 64 ? BUCKET_FUNCTIONS : ["roundAge", "roundDuration"],
  };
}

function decimal(digits, places) {
  const limit = Big(10).pow(digits - places);
  const greatest = limit.minus(`1e-${places}`);
  return {
    sql: `Decimal(${digits},${places})`,
    share: 3,
    digits,
    places,
    scales: range(-Math.min(digits - places - 1, 19), Math.min(places + 1, 19)),
    edges: [greatest, greatest.neg(), ...aroundBuckets(places)],
    fits: (value) => value.abs().lt(limit),
    bucketFunctions: ["roundDown"],
  };
}

function float(bits, digits) {
  return {
    sql: `Float${bits}`,
    share: 12,
    digits,
    places: 60,
    scales: range(-19, 19),
    edges: aroundBuckets(digits),
    fits: (value) => value.abs().lt(bits === 32 ? "1e38" : "1e308"),
    bucketFunctions: BUCKET_FUNCTIONS,
  };
}

function aroundBuckets(places) {
  const bounds = [0, 1, 3, 10, 18, 25, 30, 35, 45, 50, 55, 64, 100, 600, 1024, 18000, 36000];
  return bounds.flatMap((bound) => [Big(bound), Big(bound).minus(`1e-${places}`)]);
}
