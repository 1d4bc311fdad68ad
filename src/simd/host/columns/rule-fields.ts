// Puts a rule in the terms of the SIMD code.

import { shareGridOf } from "../../../cells/sums/share-group.js";
import { leastFigures } from "../../../cells/write-number.js";
import { castPlaces, type FloatCast } from "../../../kernels/cast-float.js";
import { type Decimal, isNegative, toUnits } from "../../../kernels/decimal.js";
import { type GridMode, goesAway, POSITIONS } from "../../../kernels/modes.js";
import { nearestFloat } from "../../../kernels/round-float.js";
import { type Rounding, typePlaces } from "../../../kernels/round-number.js";
import { type Rule as PlanRule, referenceOf } from "../../../options/rules.js";
import { WORD } from "../../layout/memory.js";
import { Question } from "../../layout/questions.js";
import {
  DECIMAL_SIZE,
  Floats,
  LONGEST_NUMBER,
  MAX_UNIT_DIGITS,
  Method,
  Notation,
  POSITION_STRIDE,
  Rule,
  Shortcut,
  Zeros,
} from "../../layout/rules.js";
import type { Fields, Heap } from "../memory/heap.js";

/** What the job wants to know of each cell, beyond its result. */
interface JobNeeds {
  keepsTallies: boolean;
  hasNumericNulls: boolean;
  comparedModes: readonly GridMode[];
}

const FLOATS = { exact: Floats.Exact, scaled: Floats.Scaled, shortest: Floats.Shortest };
const CASTS = { "sure-digits": Floats.CastToDigits, "fixed-places": Floats.CastToPlaces };
const MINOR_SHIFTS = { "from-minor": -1, "to-minor": 1 };
const ZEROS = { pad: Zeros.Pad, trim: Zeros.Trim, keep: Zeros.Keep, cap: Zeros.Cap, "one-place": Zeros.OnePlace };
const NOTATIONS = { plain: Notation.Plain, keep: Notation.Keep, scientific: Notation.Scientific };
const QUESTIONS = { scale: Question.Scale, currency: Question.Currency };
/** Where the unit varies from cell to cell, it may be from a hundred thousand down to this many places. */
const VARYING_OWED_PLACES = 12;

/** Undefined for a step or a bound that is too long, and where `--compare` has modes that cast a float differently. */
export function ruleFields(rule: PlanRule, heap: Heap, needs: JobNeeds): Fields | undefined {
  const { rounding, precision, shift, numberFormat } = rule;
  const reference = referenceOf(rule);
  const method = methodFields(rule, heap);
  const casts = new Set([rounding.mode, ...needs.comparedModes].map((mode) => castOf({ ...rounding, mode })));
  if (!method || casts.size > 1) return undefined;
  return {
    [Rule.Shortcut]: shortcutFor(rule, needs),
    [Rule.ReferenceKind]: reference && QUESTIONS[reference.holds],
    [Rule.LeastSignificant]: "minSig" in precision ? precision.minSig : 0,
    [Rule.Shift]: typeof shift === "number" ? shift : 0,
    [Rule.MinorShift]: typeof shift === "number" ? 0 : MINOR_SHIFTS[shift],
    [Rule.Zeros]: ZEROS[rounding.zeros],
    [Rule.KeepsShortNumbers]: rule.keepsShortNumbers,
    [Rule.KeepsSum]: rule.keepSum,
    [Rule.Allocates]: rule.allocation !== undefined,
    [Rule.HasGroups]: rule.keepSum || rule.allocation !== undefined,
    [Rule.SharePlaces]: shareGridOf("scale" in precision ? precision : { scale: 0 }).places,
    [Rule.OwedPlaces]: owedPlaces(rule),
    [Rule.Notation]: NOTATIONS[rule.notation],
    [Rule.LeastFigures]: leastFigures(rule),
    [Rule.FormatMark]: numberFormat?.mark.charCodeAt(0),
    [Rule.FormatSeparator]: numberFormat?.grouping && heap.addText(numberFormat.grouping.separator),
    [Rule.FormatGroupSize]: numberFormat?.grouping?.size,
    [Rule.DropsAffixes]: numberFormat?.keepsAffixes === false,
    ...typeFields(rounding, heap),
    ...method,
  };
}

export function decisionTable(mode: GridMode): number {
  let table = 0;
  for (const [index, position] of POSITIONS.entries()) {
    for (const signAndParity of [0, 1, 2, 3]) {
      const away = goesAway(mode, position, signAndParity >= 2, signAndParity % 2 === 1);
      table |= Number(away) << (index * POSITION_STRIDE + signAndParity);
    }
  }
  return table;
}

function castOf({ mode, type, dialect }: Rounding): FloatCast | undefined {
  return type.kind === "float" ? dialect.castUnder(mode) : undefined;
}

function hasMinSig({ precision }: PlanRule): boolean {
  return "minSig" in precision && precision.minSig !== undefined;
}

function shortcutFor(rule: PlanRule, needs: JobNeeds): Shortcut {
  const { rounding, precision, shift, keepSum, notation, numberFormat } = rule;
  const { mode, type, zeros } = rounding;
  const isToScale = mode.kind === "grid" && !("step" in precision) && !("significant" in precision);
  const isPlain = zeros !== "keep" && notation !== "scientific" && !numberFormat;
  // A float32 has too few sure digits for most numbers.
  const isDouble = type.kind === "float" && type.format.bits === 64;
  if (!isToScale || !isPlain || needs.hasNumericNulls || !(isDouble || type.name === "decimal")) return Shortcut.None;
  if (rule.allocation) return Shortcut.None;
  if (shift !== 0) return typeof shift === "number" && !isDouble && zeros === "pad" ? Shortcut.ByValue : Shortcut.None;
  return isDouble || keepSum || hasMinSig(rule) || needs.keepsTallies ? Shortcut.ByValue : Shortcut.ByDigits;
}

/** The finest places in which a unit of the grid still fits 64 bits. */
function owedPlaces(rule: PlanRule): number {
  const { precision, rounding } = rule;
  if (!("scale" in precision) || hasMinSig(rule)) return VARYING_OWED_PLACES;
  const scale = Math.min(precision.scale, typePlaces(rounding.type) ?? precision.scale);
  return MAX_UNIT_DIGITS - 1 - (precision.step?.e ?? -scale);
}

function typeFields({ mode, type, dialect }: Rounding, heap: Heap): Fields {
  if (type.kind === "float") {
    const { bits } = type.format;
    const cast = dialect.castUnder(mode);
    return {
      [Rule.TypePlaces]: (cast && castPlaces(type.format, cast)) ?? -1,
      [Rule.Floats]: cast ? CASTS[cast.keeps] : FLOATS[dialect.floats],
      [Rule.CastDecisions]: cast && decisionTable(cast.mode),
      [Rule.FloatBits]: bits,
      [Rule.WorkBits]: Math.max(bits, dialect.float32.work),
      [Rule.ResultBits]: Math.max(bits, dialect.float32.result),
      [Rule.KeepsNegativeZero]:
        dialect.keepsNegativeZero && (mode.kind === "grid" || (mode.kind === "exp2" && dialect.exp2ClearsMantissa)),
    };
  }
  return {
    [Rule.TypePlaces]: type.places ?? -1,
    [Rule.IsInteger]: type.kind === "int",
    [Rule.Above]: type.range && addDecimal(heap, type.range.above),
    [Rule.Below]: type.range && addDecimal(heap, type.range.below),
    [Rule.AllowsCarry]: type.kind === "decimal" && dialect.allowsCarry,
    [Rule.PadsPastType]: type.kind === "decimal" && dialect.padsPastType,
  };
}

function methodFields({ rounding, precision }: PlanRule, heap: Heap): Fields | undefined {
  const { mode, type, dialect } = rounding;
  if (mode.kind === "exp2") {
    const clearsMantissa = type.kind === "float" && dialect.exp2ClearsMantissa;
    return { [Rule.Method]: clearsMantissa ? Method.ClearMantissa : Method.PowerOfTwo };
  }
  if (mode.kind === "buckets") {
    const bounds = (mode.steps ?? []).flatMap(({ from, result }) => [from, result]);
    const comparesFloats = type.kind === "float" && !castOf(rounding);
    return bucketFields(comparesFloats ? bounds.map((bound) => nearestFloat(bound, type.format)) : bounds, heap);
  }
  const step = "scale" in precision && precision.step ? toUnits(precision.step, precision.scale) : 0n;
  if (step >= 10n ** BigInt(MAX_UNIT_DIGITS)) return undefined;
  return {
    [Rule.Method]: Method.Grid,
    [Rule.Decisions]: decisionTable(mode),
    [Rule.Scale]: "scale" in precision ? precision.scale : 0,
    [Rule.Significant]: "significant" in precision ? precision.significant : 0,
    [Rule.Step]: step,
  };
}

function bucketFields(bounds: (Decimal | undefined)[], heap: Heap): Fields | undefined {
  if (!bounds.every((bound) => bound !== undefined) || bounds.some(({ c }) => c.length > LONGEST_NUMBER))
    return undefined;
  const buckets = heap.addList(bounds.map((bound) => addDecimal(heap, bound)));
  return { [Rule.Method]: Method.Buckets, [Rule.Buckets]: buckets, [Rule.BucketsEnd]: buckets + bounds.length * WORD };
}

function addDecimal(heap: Heap, value: Decimal): number {
  const address = heap.allocateZeros(DECIMAL_SIZE + value.c.length);
  const digits = address + DECIMAL_SIZE;
  const end = digits + heap.bytes.write(value.c.join(""), digits, "latin1");
  heap.instance.defineDecimal(address, digits, end, value.e + 1, isNegative(value));
  return address;
}
