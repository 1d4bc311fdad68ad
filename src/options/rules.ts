import { Problem, show, usageError } from "../errors.js";
import { DIALECTS, type Dialect, NO_DIALECT } from "../kernels/dialects.js";
import { findMode, foldModeName, MODES, type Mode, stepsAt } from "../kernels/modes.js";
import { findType, type NumberType } from "../kernels/number-types.js";
import { type Precision, type Rounding, typePlaces } from "../kernels/round-number.js";
import type { Shift } from "../kernels/shift.js";
import { foldTypeName } from "../kernels/type-spellings.js";
import type { Zeros } from "../kernels/zeros.js";
import { type NumberFormat, readNumberFormat } from "./number-format.js";
import { fitToType, type Reference, readPrecision, withShift } from "./precision.js";
import { ALLOCATE_KEYS, givenFlags, KEEP_SUM_KEYS, readSumOptions, type SumOptions } from "./sums.js";
import { PRECISION_KEYS, type RuleValues } from "./table.js";
import type { Notation } from "./types.js";

export interface Rule extends SumOptions {
  /** Empty when there is no `--col`, and every number with a fraction is rounded. */
  selectors: string[];
  rounding: Rounding;
  precision: Precision | Reference;
  /** It is a word only where the currency comes from a column. */
  shift: Shift;
  notation: Notation;
  /** Undefined where each cell keeps its own. */
  numberFormat: NumberFormat | undefined;
  into: string | undefined;
  /** For `--inside` and text: the rule for the decimals that are found in a cell that is no number. */
  inside: Rule | undefined;
  /** A number with no more places than the precision stays byte for byte. */
  keepsShortNumbers: boolean;
  /** The options that it was made from, defaults included. */
  options: RuleValues;
  /** What the options may not mean as the user thinks. */
  warnings: Problem[];
}

const AMBIGUOUS_MODES: Record<string, string> = {
  up: "ceil (toward +∞), away (from zero) or half-up (nearest, ties away from zero)",
  down: "floor (toward −∞), trunc (toward zero), half-down (nearest, ties toward zero) or round-down (to --bounds)",
};

const NOT_FOR_INSIDE = [...KEEP_SUM_KEYS, ...ALLOCATE_KEYS, "shift", "numberFormat"] as const;
const INSIDE_HINT = "only decimals are found in text, so its whole numbers would be missed";

/** Lays `upper` over `lower`. A precision or a mode takes with it what belonged to the one it replaces. */
export function overlay<T extends RuleValues>(lower: T, upper: T): T {
  const kept = { ...lower };
  const mode = upper.mode === undefined ? undefined : findMode(upper.mode);
  const isBucketMode = mode?.kind === "buckets" || mode?.kind === "exp2";
  if (isBucketMode || PRECISION_KEYS.some((key) => upper[key] !== undefined)) {
    for (const key of PRECISION_KEYS) delete kept[key];
  }
  if (givenFlags(upper, ALLOCATE_KEYS).length > 0)
    for (const key of [...ALLOCATE_KEYS, ...KEEP_SUM_KEYS]) delete kept[key];
  if (givenFlags(upper, KEEP_SUM_KEYS).length > 0) for (const key of ALLOCATE_KEYS) delete kept[key];
  if (isBucketMode) delete kept.zeros;
  if (isBucketMode || upper.sig !== undefined || upper.step !== undefined) delete kept.minSig;
  if (mode && lower.mode !== undefined && mode !== findMode(lower.mode)) delete kept.bounds;
  return { ...kept, ...upper };
}

export function makeRule(options: RuleValues): Rule {
  const rule = makeCellRule(options);
  if (!options.inside) return rule;
  const conflict = findInsideConflict(rule);
  if (conflict) throw usageError(`${conflict} cannot go with --inside or --format text`, INSIDE_HINT);
  const { zeros, notation } = options;
  const inner = makeCellRule({ ...options, zeros: zeros ?? "cap", notation: notation ?? "keep", into: undefined });
  return { ...rule, inside: { ...inner, keepsShortNumbers: zeros === undefined && notation === undefined } };
}

/** The option that would give a wrong result in text, where whole numbers are not touched. */
export function findInsideConflict({ options, rounding }: Rule): string | undefined {
  if ((options.scale ?? 0) < 0) return "a negative --scale";
  if (rounding.mode.kind !== "grid") return `--mode ${rounding.mode.name}`;
  return givenFlags(options, NOT_FOR_INSIDE)[0];
}

function makeCellRule(options: RuleValues): Rule {
  const dialect = options.dialect ? DIALECTS[options.dialect] : NO_DIALECT;
  const type = readType(options, dialect);
  const mode = readMode(options, type, dialect);
  return {
    ...readSumOptions(options, mode, type),
    selectors: options.col ?? [],
    rounding: { mode, type, dialect, zeros: readZeros(options, mode, type, dialect) },
    ...withShift(options, mode, readPrecision(options, mode, type, dialect)),
    notation: options.notation ?? "plain",
    numberFormat: options.numberFormat === undefined ? undefined : readNumberFormat(options.numberFormat),
    into: options.into,
    inside: undefined,
    keepsShortNumbers: false,
    options,
    warnings: [floatWidthWarning(options, dialect), declaredScaleWarning(options, type)].filter(
      (warning) => warning !== undefined,
    ),
  };
}

export function allocates(rules: readonly Rule[]): boolean {
  return rules.some(({ allocation }) => allocation);
}

export function referenceOf({ precision }: Rule): Reference | undefined {
  return "holds" in precision ? precision : undefined;
}

/** The selectors of the columns that a rule reads without rounding them. */
export function consultedSelectors(rule: Rule): string[] {
  return [referenceOf(rule)?.selector, rule.groupBy].filter((selector) => selector !== undefined);
}

/** The items of a `--col` such as `price,tax`. */
export function splitList(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}

export function newName(into: string, sourceName: string): string {
  return into.split("{}").join(sourceName);
}

function floatWidthWarning({ type = "", dialect: engine }: RuleValues, dialect: Dialect): Problem | undefined {
  if (foldTypeName(type) !== "float" || dialect.bits.float === 64) return undefined;
  const reason = `--type float has 64 bits, but a FLOAT column in ${engine} has 32`;
  return new Problem(reason, "use --type float32 for a FLOAT column, or --type float64 for a DOUBLE");
}

/** A mode or a dialect shows that the user means SQL's `round(x)`, and not a cast to the type. */
function declaredScaleWarning(options: RuleValues, type: NumberType): Problem | undefined {
  const places = typePlaces(type);
  if (!places || [...PRECISION_KEYS, "mode" as const, "dialect" as const].some((key) => options[key] !== undefined))
    return undefined;
  return new Problem(
    `--type ${type.name} does not set the scale, so values are rounded to whole numbers`,
    `--scale ${places} keeps the type's places; --scale 0 says that whole numbers are meant`,
  );
}

function readType(options: RuleValues, dialect: Dialect): NumberType {
  const { type: given = "decimal" } = options;
  const spelling = dialect.hasOnlyDoubles && foldTypeName(given) === "decimal" ? "float64" : given;
  const type = findType(spelling, dialect);
  if (type && dialect.hasOnlyDoubles && type.name !== "float64")
    throw usageError(`--type ${type.name} cannot go with --dialect ${options.dialect}, which has only doubles`);
  if (type) return type;
  const hint = "use decimal, decimal(P,S) with S ≤ P ≤ 1000, int, int8…int256, uint8…uint256, float64 or float32";
  throw usageError(`--type ${show(spelling)} is not a type`, hint);
}

function readMode(options: RuleValues, type: NumberType, dialect: Dialect): Mode {
  const { mode: spelling = dialect.defaultMode.name, bounds } = options;
  const mode = findMode(spelling);
  if (!mode) {
    const folded = foldModeName(spelling).replace(/^round/, "");
    if (Object.hasOwn(AMBIGUOUS_MODES, folded))
      throw usageError(`--mode ${spelling} is ambiguous`, `use ${AMBIGUOUS_MODES[folded]}`);
    throw usageError(
      `--mode ${show(spelling)} is not a mode`,
      `use one of ${MODES.map(({ name }) => name).join(", ")}`,
    );
  }
  if (mode.kind === "buckets" && !mode.steps) {
    const hint = "list the buckets, as in --bounds 0,10,100; the ROUND_DOWN of Python, Java and Excel is --mode trunc";
    if (!bounds) throw usageError(`--mode ${mode.name} needs --bounds`, hint);
    return { ...mode, steps: stepsAt(bounds.map((bound) => fitToType("--bounds", bound, type))) };
  }
  if (bounds) throw usageError(`--bounds goes with --mode round-down, not with --mode ${mode.name}`);
  if (mode.kind !== "sql-round") return mode;
  return type.kind === "float" ? dialect.round.float : dialect.round.exact;
}

function readZeros(options: RuleValues, mode: Mode, type: NumberType, dialect: Dialect): Zeros {
  if (mode.kind !== "grid") {
    if ((options.zeros ?? "trim") === "trim") return "trim";
    throw usageError(`--mode ${mode.name} prints no trailing zeros, so it cannot go with --zeros ${options.zeros}`);
  }
  if (options.zeros) return options.zeros;
  if (type.kind === "float" && !dialect.castUnder(mode)) return dialect.zeros.float;
  return options.scaleCol === undefined ? dialect.zeros.decimal : dialect.zeros.decimalWithScaleColumn;
}

/** Whether any rule has `--inside`. */
export function searchesText(rules: readonly Rule[]): boolean {
  return rules.some(({ inside }) => inside);
}
