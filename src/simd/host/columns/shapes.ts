// Has the general form read a cell's shape, and puts what it found in the terms of the SIMD code.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { withoutSign } from "../../../cells/affixes.js";
import type { Column } from "../../../cells/cell.js";
import { WAIT } from "../../../cells/column-mark.js";
import { readNumberText } from "../../../cells/number-text.js";
import { type NumberCell, readNumberCell } from "../../../cells/round-cell.js";
import { unitOf } from "../../../cells/units.js";
import type { Plan } from "../../../options/plan.js";
import { Lesson, Sign, Syntax, Verdict } from "../../layout/program.js";
import type { Fields, Heap } from "../memory/heap.js";
import type { UnitNumbers } from "./unit-numbers.js";

const VERDICTS = { skipped: Verdict.Skipped, null: Verdict.Null, bad: Verdict.Bad };
const SIGNS = { none: Sign.None, negative: Sign.Negative, plus: Sign.Plus };
const UNSURE: Fields = { [Lesson.Verdict]: Verdict.Unsure };

/** Unsure of any cell that would change what is known of its column, which only a real cell may do. */
export function lessonFor(
  shape: ByteString,
  column: Column,
  syntax: Syntax,
  plan: Plan,
  heap: Heap,
  units: UnitNumbers,
): Fields {
  if (dependsOnDigits(shape, plan)) return UNSURE;
  const mark = column.mark.copy();
  const cell = {
    content: shape,
    text: shape,
    column: { ...column, mark },
    isOptional: syntax === Syntax.Optional || plan.automatic,
    syntax: { isJsonNumber: syntax === Syntax.JsonNumber },
  };
  const outcome = readNumberCell(cell, { plan, lookAhead: () => WAIT, onGuessedPoint: () => {} });
  if (outcome === WAIT || mark.state !== column.mark.state) return UNSURE;
  if (outcome.kind === "number") {
    return { ...numberLesson(shape, outcome, plan, heap), [Lesson.Unit]: units.numberOf(unitOf(shape, plan.codec)) };
  }
  const { ".": byPoint, ",": byComma } = readNumberText(shape, plan.codec)?.readings ?? {};
  return {
    [Lesson.Verdict]: VERDICTS[outcome.kind],
    [Lesson.MayHaveDecimalComma]: !byPoint && Boolean(byComma?.fraction),
  };
}

/** A shape does not show whether `1e-1` has a negative exponent, nor which character has digits among its bytes in GB 18030. */
function dependsOnDigits(shape: ByteString, { automatic, codec }: Plan): boolean {
  if (automatic && /\d[.,]?[ed]-\d/i.test(shape) && !/[.,]\d/.test(shape)) return true;
  return codec.legacyEncoding.startsWith("gb") && /[\x80-\xff]\d[\x80-\xff]\d/.test(shape);
}

function numberLesson(shape: ByteString, { number, reading }: NumberCell, { codec }: Plan, heap: Heap): Fields {
  const { prefix, suffix, sign } = number.affixes;
  const { fraction, grouping } = reading;
  const exponentEnd = shape.length - suffix.length;
  const fractionEnd = exponentEnd - number.exponent.length;
  return {
    [Lesson.Verdict]: Verdict.Number,
    [Lesson.WholeStart]: prefix.length,
    [Lesson.WholeEnd]: fraction === undefined ? fractionEnd : fractionEnd - fraction.length - 1,
    [Lesson.FractionEnd]: fractionEnd,
    [Lesson.ExponentEnd]: exponentEnd,
    [Lesson.Sign]: SIGNS[sign],
    [Lesson.Separator]: grouping && heap.addText(grouping.separator),
    [Lesson.GroupSize]: grouping?.size,
    [Lesson.UnsignedPrefix]: heap.addText(withoutSign(prefix, codec)),
    [Lesson.UnsignedSuffix]: /\d/.test(suffix) ? 0 : heap.addText(withoutSign(suffix, codec)),
  };
}
