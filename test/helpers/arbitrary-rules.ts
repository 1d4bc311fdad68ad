import fc from "fast-check";
import { RoundxError } from "../../src/errors.js";
import { DIALECTS } from "../../src/kernels/dialects.js";
import { MODES } from "../../src/kernels/modes.js";
import { TYPE_NAMES } from "../../src/kernels/number-types.js";
import { ZEROS_CHOICES } from "../../src/kernels/zeros.js";
import { makePlan } from "../../src/options/plan.js";
import type { RuleValues } from "../../src/options/table.js";
import { NOTATIONS } from "../../src/options/types.js";
import { rarely, weighted } from "./property.js";

const namesOf = (test) => fc.constantFrom(...MODES.filter(test).map(({ name }) => name));

export const gridMode = namesOf(({ kind }) => kind === "grid");
export const nearestMode = namesOf(({ nearest }) => nearest);
export const scale = weighted([9, fc.integer({ min: -2, max: 4 })], [1, fc.integer({ min: -22, max: 40 })]);
export const step = fc.constantFrom("0.05", "0.25", "0.10", "5", "3", "0.007", "1e3", "12.5");

const type = weighted(
  [6, fc.constant("decimal")],
  [3, fc.constant("float64")],
  [2, fc.constant("float32")],
  [1, fc.constantFrom("decimal(5,2)", "decimal(18,4)", "decimal(38,10)", "decimal(9,0)", "decimal(3,3)")],
  [1, fc.constantFrom(...TYPE_NAMES)],
);

const yes = fc.constant(true);

/** A value for each rule option. The columns `d`, `cur` and `g` hold scales, currencies and groups. */
export const OPTION_VALUES = {
  mode: weighted([9, gridMode], [1, fc.constant("round")]),
  scale,
  scaleCol: fc.constant("d"),
  step,
  sig: fc.integer({ min: 1, max: 19 }),
  currency: fc.constantFrom("USD", "JPY", "KWD"),
  currencyCol: fc.constant("cur"),
  minSig: rarely(8, fc.integer({ min: 1, max: 6 })),
  shift: rarely(
    6,
    weighted(
      [8, fc.integer({ min: -4, max: 4 })],
      [1, fc.integer({ min: -20, max: 20 })],
      [4, fc.constantFrom("from-minor", "to-minor")],
    ),
  ),
  type,
  dialect: rarely(3, fc.constantFrom(...Object.keys(DIALECTS))),
  zeros: rarely(3, fc.constantFrom(...ZEROS_CHOICES)),
  notation: rarely(4, fc.constantFrom(...NOTATIONS)),
  numberFormat: rarely(4, fc.constantFrom("bare", "1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1,23,456.7")),
  bounds: fc.constantFrom(["3", "-5", "100"], ["0.1", "-0.25", "9.95"], ["1e20", "0"]),
  into: rarely(7, fc.constantFrom("{}_r", "{}_r", "{} é", "g")),
  inside: rarely(12, yes),
  allocate: yes,
  allocateBy: fc.constant("g"),
  allocateAcross: yes,
  keepSum: yes,
  keepSumBy: fc.constant("g"),
} satisfies Record<Exclude<keyof RuleValues, "col">, fc.Arbitrary<unknown>>;

// Some options exclude each other, and these give their odds. Any option that is not named here goes into every rule.
const PRECISIONS = { scale: 16, step: 2, sig: 2, scaleCol: 2, currency: 1, currencyCol: 2 };
const SUMS = { keepSum: 2, keepSumBy: 1, allocate: 1, allocateBy: 1, allocateAcross: 1 };
const ON_GRID = ["mode", "zeros", "minSig", "shift"];
const placed = [...Object.keys({ ...PRECISIONS, ...SUMS }), ...ON_GRID, "bounds"];

const allOf = (keys) => fc.record(Object.fromEntries(keys.map((key) => [key, OPTION_VALUES[key]])));
const oneOf = (odds) => weighted(...Object.entries(odds).map(([key, weight]) => [weight, allOf([key])]));
const merged = (...parts) => fc.tuple(...parts).map((options) => withoutUndefined(Object.assign({}, ...options)));

const onGrid = merged(allOf(ON_GRID), oneOf(PRECISIONS), rarely(5, oneOf(SUMS)));
const inBuckets = fc.oneof(
  fc.record({ mode: fc.constantFrom("age", "duration", "exp2") }),
  fc.record({ mode: fc.constant("round-down"), bounds: OPTION_VALUES.bounds }),
);

/** Options of any mode, type and dialect, for the given columns. Some of them conflict: see `isUsable`. */
export function ruleFor(columns) {
  const common = allOf(Object.keys(OPTION_VALUES).filter((key) => !placed.includes(key)));
  return merged(fc.record({ col: columns }), common, weighted([7, onGrid], [1, inBuckets]));
}

export function isUsable(options) {
  try {
    return Boolean(makePlan(options));
  } catch (error) {
    if (error instanceof RoundxError && error.code === "usage") return false;
    throw error;
  }
}

export function withoutUndefined(options) {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
