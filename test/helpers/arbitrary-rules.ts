import fc from "fast-check";
import { RoundxError } from "../../src/errors.js";
import { DIALECTS } from "../../src/kernels/dialects.js";
import { MODES } from "../../src/kernels/modes.js";
import { TYPE_NAMES } from "../../src/kernels/number-types.js";
import { ZEROS_CHOICES } from "../../src/kernels/zeros.js";
import { makePlan } from "../../src/options/plan.js";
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

/** The columns `d`, `cur` and `g` hold scales, currencies and groups. */
const precision = weighted(
  [8, fc.record({ scale })],
  [1, fc.record({ step })],
  [1, fc.record({ sig: fc.integer({ min: 1, max: 19 }) })],
  [1, fc.constant({ scaleCol: "d" })],
  [1, fc.constant({ currencyCol: "cur" })],
);

const shift = weighted(
  [8, fc.integer({ min: -4, max: 4 })],
  [1, fc.integer({ min: -20, max: 20 })],
  [4, fc.constantFrom("from-minor", "to-minor")],
);

const sumOptions = fc.constantFrom(
  { keepSum: true },
  { keepSum: true },
  { keepSumBy: "g" },
  { allocate: true },
  { allocateBy: "g" },
  { allocateAcross: true },
);

const onGrid = fc
  .tuple(
    fc.record({
      mode: weighted([9, gridMode], [1, fc.constant("round")]),
      zeros: rarely(3, fc.constantFrom(...ZEROS_CHOICES)),
    }),
    precision,
    rarely(8, fc.record({ minSig: fc.integer({ min: 1, max: 6 }) })),
    rarely(6, fc.record({ shift })),
    rarely(5, sumOptions),
  )
  .map((parts) => Object.assign({}, ...parts));

const inBuckets = fc.oneof(
  fc.record({ mode: fc.constantFrom("age", "duration", "exp2") }),
  fc.record({
    mode: fc.constant("round-down"),
    bounds: fc.constantFrom(["3", "-5", "100"], ["0.1", "-0.25", "9.95"], ["1e20", "0"]),
  }),
);

/** Options of any mode, type and dialect, for the given columns. Some of them conflict: see `isUsable`. */
export function ruleFor(columns) {
  const common = fc.record({
    col: columns,
    type,
    dialect: rarely(3, fc.constantFrom(...Object.keys(DIALECTS))),
    notation: rarely(4, fc.constantFrom(...NOTATIONS)),
    numberFormat: rarely(4, fc.constantFrom("bare", "1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1,23,456.7")),
    into: rarely(7, fc.constantFrom("{}_r", "{}_r", "{} é", "g")),
  });
  return fc
    .tuple(common, weighted([7, onGrid], [1, inBuckets]))
    .map((parts) => withoutUndefined(Object.assign({}, ...parts)));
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
