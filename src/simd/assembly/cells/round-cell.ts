import { POINT } from "../../../bytes/ascii";
import { ANY_UNIT, Column, MarkState, UNIT_BY_CURRENCY, UNIT_BY_GROUP } from "../../layout/columns";
import { UNKNOWN } from "../../layout/memory";
import { OnError, PROGRAM, Program } from "../../layout/program";
import { BAD_SCALE, NULL_SCALE, Question, Shape, Syntax, Verdict } from "../../layout/questions";
import { Rule, Shortcut } from "../../layout/rules";
import { Tally } from "../../layout/totals";
import { ask } from "../base/driver";
import { get, getAddress, HAND_OVER } from "../base/memory";
import { hasRoom, Scratch } from "../base/task";
import { Decimal, decimalIn, isEqual } from "../numbers/decimal";
import { roundByDigits } from "../numbers/digits-shortcut";
import { lastCase } from "../numbers/round-scale";
import { logsBad } from "../totals/bad-log";
import { addToSum, canCount, countCell, countNumber, countResult, Sum } from "../totals/counts";
import { countBadCell } from "../totals/record";
import { saveTotal } from "../totals/running-totals";
import { DOWN, finishShare, nextDirection, UP } from "../totals/shares";
import { tallyOf } from "./answers";
import { numberPartsIn } from "./number-parts";
import { readNumber } from "./read-number";
import { capped, isShortNumber, placesToShow, roundValue, wasTie } from "./round-value";
import { roundByValue } from "./value-shortcut";
import { writeNumber } from "./write-number";

// What `roundCell` returns for a cell that it has counted, but not written. The copy of the cell is still at `out`.
/** Text, or with no `--col`, a number that is not for rounding. */
export const SKIPPED: usize = 1;
export const NULL: usize = 2;
/** A bad cell stays, unless `OnError.Null` says to empty it. */
export const BAD: usize = 3;
/** The cell's scale is a null, whose spelling is to take its place. */
export const NULLED: usize = 4;

export function isWritten(outcome: usize): bool {
  return outcome > NULLED;
}

/**
 * `out` holds a copy of the cell from `start` to `end`. Makes that the result, and returns its end.
 * `scale` is the rule's own, or what `scaleIn` gave. If the rule has groups, `chooseTotal` or `startShare` comes first.
 */
export function roundCell(column: usize, start: usize, end: usize, out: usize, scale: i32, syntax: Syntax): usize {
  const rule = getAddress(column, Column.Rule);
  const isJsonNumber = syntax === Syntax.JsonNumber;
  const hasMark = isJsonNumber || get(column, Column.MarkState) >= MarkState.Settled;
  const shortcut = get(rule, Rule.Shortcut);
  if (shortcut !== Shortcut.None && hasMark && <u32>abs(scale) < <u32>NULL_SCALE) {
    const mark = isJsonNumber ? POINT : get(column, Column.Mark);
    const outEnd =
      shortcut === Shortcut.ByValue
        ? roundByValue(column, start, end, out, scale, mark)
        : inline.always(roundByDigits(rule, get(rule, Rule.Decisions), start, end, out, scale, mark));
    if (outEnd !== HAND_OVER) return outEnd;
  }
  return roundAnyCell(column, start, end, out, scale, syntax);
}

function roundAnyCell(column: usize, start: usize, end: usize, out: usize, givenScale: i32, syntax: Syntax): usize {
  if (!hasRoom(out, start) || !canCount() || givenScale === UNKNOWN) return HAND_OVER;
  const rule = getAddress(column, Column.Rule);
  // A count of cents is whole.
  const scale = get(rule, Rule.MinorShift) > 0 ? 0 : givenScale;
  const tally = inline.always(tallyOf(column));
  const value = decimalIn(Scratch.Value);
  const result = decimalIn(Scratch.Result);
  const parts = numberPartsIn(Scratch.NumberParts);
  let verdict = inline.always(readNumber(value, parts, column, start, end, syntax));
  if (verdict === Verdict.Number) {
    if (givenScale === NULL_SCALE) return countNull(tally, NULLED);
    if (givenScale === BAD_SCALE) return passOver(Verdict.Bad, tally);
    const shift = get(rule, Rule.Shift) + get(rule, Rule.MinorShift) * givenScale;
    if (shift) {
      if (value.count > 0) value.point += shift;
      parts.places = max(parts.places - shift, 0);
    }
    if (get(rule, Rule.KeepsShortNumbers)) {
      const isShort = isShortNumber(value, parts.places, rule, scale);
      if (isShort === UNKNOWN || (isShort && tally && !countUnchanged(tally, value, parts.places))) return HAND_OVER;
      if (isShort) return out + (end - start);
    }
    verdict = get(rule, Rule.Allocates)
      ? roundShare(result, value, rule, scale)
      : roundValue(result, value, rule, scale, get(rule, Rule.Decisions));
    // Its reason would depend on the running total, which the log lacks.
    if (verdict === Verdict.Bad && get(rule, Rule.KeepsSum) && logsBad()) return HAND_OVER;
  }
  if (verdict !== Verdict.Number) return passOver(verdict, tally);

  const unit = parts.shape ? get(parts.shape, Shape.Unit) : 0;
  if (unit && !mayAddUnit(column, tally, unit)) return HAND_OVER;
  const writtenPlaces = parts.places;
  const places = inline.always(placesToShow(result, rule, scale, writtenPlaces));
  if (tally) countResult(tally, result.count === 0 && value.count > 0, result.count > 0 ? result.point : 0, places);
  if (tally && !addUp(tally, value, result, rule, scale)) return HAND_OVER;
  if (get(rule, Rule.KeepsSum) && !saveTotal(column, unit)) return HAND_OVER;
  if (get(rule, Rule.Allocates) && !finishShare(column, value, capped(scale, rule))) return HAND_OVER;
  return inline.always(writeNumber(result, places, parts, column, start, end, out, syntax));
}

/** A value that may have to go either way is bad unless both results fit its type. */
function roundShare(result: Decimal, value: Decimal, rule: usize, scale: i32): Verdict {
  const direction = nextDirection();
  const other = get(rule, Rule.Below) ? roundValue(result, value, rule, scale, direction ^ UP ^ DOWN) : Verdict.Number;
  return other === Verdict.Number ? roundValue(result, value, rule, scale, direction) : other;
}

/** A sum that adds a second unit draws a warning. `saveTotal` sees to that where each group has its own. */
function mayAddUnit(column: usize, tally: usize, unit: i32): bool {
  let known = get(column, Column.Unit);
  if (known === UNIT_BY_CURRENCY) known = get(tally, Tally.Unit);
  if (known >= 0 && known !== unit) known = ask(Question.Unit, column, tally, 0);
  return known === unit || known === ANY_UNIT || known === UNIT_BY_GROUP;
}

function passOver(verdict: Verdict, tally: usize): usize {
  if (verdict === Verdict.Skipped) return SKIPPED;
  if (verdict === Verdict.Null) return countNull(tally, NULL);
  if (verdict === Verdict.Unsure || get(PROGRAM, Program.OnError) === OnError.Fail) return HAND_OVER;
  countBadCell();
  if (tally) countCell(tally, Tally.Bad);
  return BAD;
}

function countNull(tally: usize, outcome: usize): usize {
  if (tally) countCell(tally, Tally.Nulls);
  return outcome;
}

function addUp(tally: usize, value: Decimal, result: Decimal, rule: usize, scale: i32): bool {
  countNumber(tally, !isEqual(value, result), wasTie());
  if (!addToSum(tally, Sum.Before, value) || !addToSum(tally, Sum.After, result)) return false;
  return get(PROGRAM, Program.ComparedCount) === 0 || countComparedModes(tally, value, result, rule, scale);
}

function countUnchanged(tally: usize, value: Decimal, places: i32): bool {
  countNumber(tally, false, false);
  countResult(tally, false, value.count > 0 ? value.point : 0, places);
  for (let sum = Sum.Before; sum < Sum.FirstCompared + get(PROGRAM, Program.ComparedCount); sum++) {
    if (!addToSum(tally, sum, value)) return false;
  }
  return true;
}

/** For `--compare`. Every other mode gives either the same result or the other neighbour. */
function countComparedModes(tally: usize, value: Decimal, result: Decimal, rule: usize, scale: i32): bool {
  const decisions = get(rule, Rule.Decisions);
  const ownCase = lastCase();
  const other = decimalIn(Scratch.OtherResult);
  if (ownCase && roundValue(other, value, rule, scale, decisions ^ (1 << ownCase)) !== Verdict.Number) return false;
  for (let mode = 0; mode < get(PROGRAM, Program.ComparedCount); mode++) {
    const disagreements = decisions ^ get(getAddress(PROGRAM, Program.ComparedModes), mode);
    if (!addToSum(tally, Sum.FirstCompared + mode, (disagreements >> ownCase) & 1 ? other : result)) return false;
  }
  return true;
}
