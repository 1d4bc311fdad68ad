// Has the general form read a cell's shape, and puts what it found in the terms of the SIMD code.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { prefixWithoutSign, suffixWithoutSign } from "../../../cells/affixes.js";
import { AS_IT_IS, type Column, makeCell } from "../../../cells/cell.js";
import { readNumberText } from "../../../cells/number-text.js";
import { type NumberCell, readNumberCell } from "../../../cells/round-cell.js";
import { numberUnderMark } from "../../../cells/settle-mark.js";
import { unitOf } from "../../../cells/sums/units.js";
import { hasValueWord } from "../../../cells/value-words.js";
import type { Plan } from "../../../options/plan.js";
import { NumberSign, Shape, Syntax, Verdict } from "../../layout/questions.js";
import type { Fields, Heap } from "../memory/heap.js";
import type { UnitNumbers } from "./unit-numbers.js";

const VERDICTS = { skipped: Verdict.Skipped, null: Verdict.Null, bad: Verdict.Bad };
const SIGNS = { none: NumberSign.None, negative: NumberSign.Negative, plus: NumberSign.Plus };
const UNSURE: Fields = { [Shape.Verdict]: Verdict.Unsure };

/** The verdict is `Unsure` where the cell would settle its column's decimal mark, which only a real cell may do. */
export function shapeFields(
  shape: ByteString,
  column: Column,
  syntax: Syntax,
  plan: Plan,
  heap: Heap,
  units: UnitNumbers,
): Fields {
  if (dependsOnDigits(shape, plan) || dependsOnRule(shape, plan)) return UNSURE;
  const cell = makeCell(column, shape, {
    isOptional: syntax === Syntax.Optional || plan.selectsAllDecimals,
    syntax: { ...AS_IT_IS, isJsonNumber: syntax === Syntax.JsonNumber },
  });
  const number = numberUnderMark(cell, plan);
  if (number && column.mark.isMovedBy(number)) return UNSURE;
  const outcome = readNumberCell(cell, plan);
  if (outcome.kind === "number") {
    return { ...numberFields(shape, outcome, plan, heap), [Shape.Unit]: units.numberOf(unitOf(shape, plan.codec)) };
  }
  const { ".": byPoint, ",": byComma } = readNumberText(shape, plan.codec)?.readings ?? {};
  // `1,234` is bad only until the mark is firm, which it may be by the turn of a block that was scanned ahead.
  const awaitsMark = (byPoint || byComma) && /[.,]/.test(shape) && !column.mark.isFirm && syntax !== Syntax.JsonNumber;
  if (outcome.kind === "bad" && awaitsMark) return UNSURE;
  return {
    [Shape.Verdict]: VERDICTS[outcome.kind],
    [Shape.MayHaveDecimalComma]: !byPoint && Boolean(byComma?.fraction),
  };
}

/** A shape does not show whether `1e-1` has a negative exponent, nor which character has digits among its bytes in GB 18030. */
function dependsOnDigits(shape: ByteString, { selectsAllDecimals, codec }: Plan): boolean {
  if (selectsAllDecimals && /\d[.,]?[ed]-\d/i.test(shape) && !/[.,]\d/.test(shape)) return true;
  return codec.legacyEncoding.startsWith("gb") && /[\x80-\xff]\d[\x80-\xff]\d/.test(shape);
}

/** All columns share an answer, but `1.1 DR` is bad only under a rule that drops words. */
function dependsOnRule(shape: ByteString, { rules, codec }: Plan): boolean {
  const number = readNumberText(shape, codec);
  const kinds = new Set(rules.map(({ numberFormat }) => numberFormat?.keepsAffixes ?? true));
  return kinds.size > 1 && number !== undefined && hasValueWord(number.affixes, codec);
}

function numberFields(shape: ByteString, { number, reading }: NumberCell, { codec }: Plan, heap: Heap): Fields {
  const { prefix, suffix, sign } = number.affixes;
  const { fraction, grouping } = reading;
  const exponentEnd = shape.length - suffix.length;
  const fractionEnd = exponentEnd - number.exponent.length;
  return {
    [Shape.Verdict]: Verdict.Number,
    [Shape.WholeStart]: prefix.length,
    [Shape.WholeEnd]: fraction === undefined ? fractionEnd : fractionEnd - fraction.length - 1,
    [Shape.FractionEnd]: fractionEnd,
    [Shape.ExponentEnd]: exponentEnd,
    [Shape.Sign]: SIGNS[sign],
    [Shape.Separator]: grouping && heap.addText(grouping.separator),
    [Shape.GroupSize]: grouping?.size,
    [Shape.UnsignedPrefix]: heap.addText(prefixWithoutSign(prefix, codec)),
    [Shape.UnsignedSuffix]: /\d/.test(suffix) ? 0 : heap.addText(suffixWithoutSign(suffix, codec)),
  };
}
