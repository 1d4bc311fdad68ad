// Rounds the decimals in a cell that is no number, or in a line of text, as cells/round-inside.ts does.

import { COMMA, MINUS } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { UNKNOWN } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { NULL_SCALE, Syntax } from "../../layout/questions";
import { Notation, Rule, Shortcut } from "../../layout/rules";
import { byteAt, copy, get, getAddress, HAND_OVER, sameBytes } from "../base/memory";
import { Scratch, scratch } from "../base/task";
import { isWritten, roundCell } from "../cells/round-cell";
import { isNumericNull } from "../cells/shapes";
import { roundByDigits } from "../numbers/digits-shortcut";
import { countsChanges, differs, logChange } from "../totals/record";
import { DecimalKind, FoundDecimal, findNextDecimal, startSearch } from "./find-decimals";
import { behind } from "./look-behind";
import { mayNeedSign } from "./neighbours";

/** Each pair of bits in `Rule.Decisions` that is for positive values. The pair above it is for negative ones. */
const POSITIVE_CASES = 0x3333;

/**
 * Writes the text from `start` to `end` at `output`, with its decimals rounded, and returns the new end.
 * Each decimal counts as a cell of the column, on this line.
 */
export function roundInside(column: usize, start: usize, end: usize, output: usize, scale: i32, line: i32): usize {
  const isNull = isNumericNull(column, start, end);
  if (isNull === UNKNOWN) return HAND_OVER;
  const inner = getAddress(column, Column.Inner);
  const found = changetype<FoundDecimal>(scratch + Scratch.FoundDecimal);
  let copied = start;
  let out = output;
  startSearch(start, isNull ? start : end, get(inner, Column.Mark));
  while (true) {
    const kind = inline.always(findNextDecimal(found));
    if (kind === DecimalKind.None) return inline.always(copy(out, copied, end));
    if (kind === DecimalKind.Unsure || <u32>abs(scale) >= <u32>NULL_SCALE) return HAND_OVER;
    const numberStart = found.start;
    const numberEnd = found.end;
    const cell = out + (numberStart - copied);
    inline.always(copy(out, copied, numberEnd));
    out = inline.always(roundFound(inner, found, cell, scale));
    if (out === HAND_OVER) return HAND_OVER;
    // Signs come and go at random, so this branches only on the rare result that starts otherwise than its number.
    const losesSign = byteAt(cell) !== byteAt(numberStart) && byteAt(numberStart) === MINUS;
    if (losesSign && mayNeedSign(behind(numberStart), get(inner, Column.Mark))) return HAND_OVER;
    copied = numberEnd;
    if (countsChanges && differs(numberStart, numberEnd, cell, out)) {
      if (!logChange(column, line, numberStart, numberEnd, cell, out)) return HAND_OVER;
    }
  }
}

/** `out` holds a copy of the number. */
function roundFound(inner: usize, found: FoundDecimal, out: usize, scale: i32): usize {
  const start = found.start;
  const end = found.end;
  const rule = getAddress(inner, Column.Rule);
  if (get(rule, Rule.Shortcut) === Shortcut.ByDigits && !found.lastOfList) {
    const rounded = inline.always(
      roundByDigits(rule, get(rule, Rule.Decisions), start, end, out, scale, get(inner, Column.Mark)),
    );
    if (rounded !== HAND_OVER) return rounded;
    copy(out, start, end);
  }
  // A number that gains a comma may need quotes.
  if (!found.hasMark && get(inner, Column.Mark) === COMMA) return HAND_OVER;
  if (get(PROGRAM, Program.HasNumericNulls)) {
    const isNull = isNumericNull(inner, start, end);
    if (isNull) return isNull === UNKNOWN ? HAND_OVER : out + (end - start);
  }
  const outEnd = roundCell(inner, start, end, out, scale, Syntax.Text);
  if (!isWritten(outEnd)) return HAND_OVER;
  return !found.lastOfList || isSameAsList(rule, found, out) ? outEnd : HAND_OVER;
}

/** True only if `-1,234.567`, whose result is at `out`, would come out the same as the list of `-1` and `234.567`. */
function isSameAsList(rule: usize, found: FoundDecimal, out: usize): bool {
  const decisions = get(rule, Rule.Decisions);
  const ignoresSign = (decisions & POSITIVE_CASES) === ((decisions >> 2) & POSITIVE_CASES);
  const isByDigits = !(
    get(rule, Rule.Significant) |
    get(rule, Rule.LeastSignificant) |
    get(rule, Rule.Step) |
    get(rule, Rule.Floats)
  );
  if (!isByDigits || get(rule, Rule.Notation) === Notation.Scientific || get(PROGRAM, Program.HasNumericNulls))
    return false;
  const start = found.start;
  return (ignoresSign || byteAt(start) !== MINUS) && sameBytes(start, out, found.lastOfList - start);
}
