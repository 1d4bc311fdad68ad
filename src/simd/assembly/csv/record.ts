// Rounds the CSV record that cell.ts has entered.

import { COLUMN_SIZE, Column } from "../../layout/columns";
import { UNKNOWN } from "../../layout/memory";
import { OnError, PROGRAM, Program, Splitting } from "../../layout/program";
import { Question, Syntax } from "../../layout/questions";
import { Rule } from "../../layout/rules";
import {
  byteAt,
  copy,
  copyText,
  get,
  getAddress,
  HAND_OVER,
  isBlank,
  sameBytes,
  textLength,
  textStart,
} from "../base/memory";
import { hasRoom, Scratch, scratch, selectsAllDecimals } from "../base/task";
import { answerTo, scaleIn } from "../cells/answers";
import { mayHaveFraction } from "../cells/plain-text";
import { BAD, isWritten, NULLED, roundCell, SKIPPED } from "../cells/round-cell";
import { roundInside } from "../inside/round-inside";
import { logBad, logsBad } from "../totals/bad-log";
import { countsChanges, differs, logChange } from "../totals/record";
import { chooseTotal } from "../totals/running-totals";
import { startShare } from "../totals/shares";
import {
  Cell,
  fieldCount,
  fieldEnd,
  fieldStart,
  findCell,
  findText,
  holdsDelimiter,
  mayHoldEscapes,
  needsEscapes,
  spellField,
} from "./cell";

let copiedTo: usize = 0;
/** The record's line, counted from the scan's first. */
let line = 0;

/** The input is at `output` up to `copied`. Returns the output's new end. */
export function roundRecord(recordLine: i32, copied: usize, output: usize): usize {
  const newColumns = getAddress(PROGRAM, Program.NewColumns);
  let out = output;
  line = recordLine;
  copiedTo = copied;
  for (let column = getAddress(PROGRAM, Program.Columns); column < newColumns; column += COLUMN_SIZE) {
    const position = get(column, Column.Position);
    if (position >= fieldCount()) break;
    if (selectsAllDecimals && !inline.always(mayHaveFraction(fieldStart(position), fieldEnd(position)))) continue;
    out = inline.always(roundInPlace(column, out));
    if (out === HAND_OVER) return HAND_OVER;
  }
  if (selectsAllDecimals && fieldCount() > get(PROGRAM, Program.Width)) return roundSurplus(out);
  return newColumns < getAddress(PROGRAM, Program.ColumnsEnd) ? addNewCells(out) : out;
}

/** How far into the input the output of the last `roundRecord` reaches. */
export function lastCopied(): usize {
  return copiedTo;
}

/** With no `--col`, the cells past the table's width are rounded too. */
function roundSurplus(outStart: usize): usize {
  const key = scratch + Scratch.Temporary;
  let out = outStart;
  for (let position = get(PROGRAM, Program.Width); position < fieldCount() && out !== HAND_OVER; position++) {
    if (!mayHaveFraction(fieldStart(position), fieldEnd(position))) continue;
    store<i32>(key, position);
    const column = answerTo(Question.SurplusColumn, <usize>position, key, key + 4);
    out = column === UNKNOWN ? HAND_OVER : roundInPlace(<usize>column, out);
  }
  return out;
}

function roundInPlace(column: usize, outStart: usize): usize {
  const scale = inline.always(readScaleAndGroup(column));
  const cell = inline.always(findCell(get(column, Column.Position)));
  if (!cell) return HAND_OVER;
  const start = cell.start;
  const end = cell.end;
  const quotes = cell.quoteLength;
  const out = inline.always(copy(outStart, copiedTo, end)) - (end - start);
  let outEnd = inline.always(
    roundCell(column, start, end, out, scale, selectsAllDecimals ? Syntax.Optional : Syntax.Text),
  );
  if (!isWritten(outEnd)) {
    if (outEnd === HAND_OVER || (outEnd === BAD && !takeBadCell(column, cell))) return HAND_OVER;
    if (outEnd === SKIPPED && getAddress(column, Column.Inner)) {
      if (mayBeHeader(cell)) return HAND_OVER;
      copiedTo = end;
      return roundInside(column, start, end, out, scale, line);
    }
    if (outEnd === NULLED) {
      copiedTo = end + quotes;
      return copyReference(column, start, end, out - quotes);
    }
    if (!isEmptied(outEnd)) return outStart;
    if (countsChanges && mayHoldEscapes(cell)) return HAND_OVER;
    outEnd = out;
  }

  copiedTo = end;
  const length = outEnd - out;
  const isSpelled = quotes || (length > 0 && !mayGainDelimiter(column));
  const spelledEnd = isSpelled ? outEnd : spellField(out, outEnd);
  if (!countsChanges || spelledEnd === HAND_OVER) return spelledEnd;
  const text = out + <usize>(length > 0 && spelledEnd > outEnd);
  return !differs(start, end, text, text + length) || logChange(column, line, start, end, text, text + length)
    ? spelledEnd
    : HAND_OVER;
}

/** A bare cell holds no delimiter, and its result has no new byte but digits and those of its format. */
function mayGainDelimiter(column: usize): bool {
  if (get(PROGRAM, Program.Splitting) !== Splitting.OneByte) return true;
  const hasFormat = get(getAddress(column, Column.Rule), Rule.FormatMark) !== 0;
  return hasFormat || get(column, Column.Mark) === get(PROGRAM, Program.Delimiter);
}

/** The new cells go after the last of the header's columns, so a short row is padded first. */
function addNewCells(outStart: usize): usize {
  const headerWidth = get(PROGRAM, Program.Width);
  const delimiter = getAddress(PROGRAM, Program.DelimiterText);
  let end = fieldEnd(min(fieldCount(), headerWidth) - 1);
  if (get(PROGRAM, Program.Splitting) === Splitting.Whitespace) while (isBlank(byteAt(end - 1))) end--;
  let out = copy(outStart, copiedTo, end);
  copiedTo = end;
  for (let position = fieldCount(); position < headerWidth; position++) {
    if (!hasRoom(out, end)) return HAND_OVER;
    out = copyText(copyText(out, delimiter), getAddress(PROGRAM, Program.EmptyField));
  }
  const columnsEnd = getAddress(PROGRAM, Program.ColumnsEnd);
  for (let column = getAddress(PROGRAM, Program.NewColumns); column < columnsEnd; column += COLUMN_SIZE) {
    out = addNewCell(column, copyText(out, delimiter));
    if (out === HAND_OVER) return HAND_OVER;
  }
  return out;
}

function addNewCell(column: usize, out: usize): usize {
  const scale = readScaleAndGroup(column);
  const cell = findCell(get(column, Column.Position));
  if (!cell) return HAND_OVER;
  const start = cell.start;
  const end = cell.end;
  if (!hasRoom(out + (end - start), copiedTo) || mayHoldEscapes(cell) || needsEscapes(start, end)) return HAND_OVER;
  const copyEnd = copy(out, start, end);
  let outEnd = roundCell(column, start, end, out, scale, Syntax.Text);
  if (!isWritten(outEnd)) {
    if (outEnd === HAND_OVER || (outEnd === BAD && !takeBadCell(column, cell))) return HAND_OVER;
    if (outEnd === NULLED) return copyReference(column, start, end, out);
    const isSearched = outEnd === SKIPPED && getAddress(column, Column.Inner) !== 0;
    if (isSearched) outEnd = mayBeHeader(cell) ? HAND_OVER : searchNewCell(column, start, end, out, scale);
    else outEnd = isEmptied(outEnd) ? out : copyEnd;
    if (outEnd === HAND_OVER) return HAND_OVER;
  }

  // Where an empty field is no null, an empty cell is copied as it is.
  const staysEmpty =
    start === end &&
    get(column, Column.Position) < fieldCount() &&
    get(PROGRAM, Program.Splitting) === Splitting.Escaped;
  const spelledEnd = staysEmpty ? out : spellField(out, outEnd);
  if (!countsChanges || spelledEnd === HAND_OVER) return spelledEnd;
  const quotes = <usize>(outEnd > out && spelledEnd > outEnd);
  return logChange(column, line, start, end, out + quotes, outEnd + quotes) ? spelledEnd : HAND_OVER;
}

/** The general form reports each decimal in a new cell, changed or not, and quotes the cell before it is rounded. */
function searchNewCell(column: usize, start: usize, end: usize, out: usize, scale: i32): usize {
  const outEnd = countsChanges ? HAND_OVER : roundInside(column, start, end, out, scale, line);
  return outEnd !== HAND_OVER && holdsDelimiter(start, end) === holdsDelimiter(out, outEnd) ? outEnd : HAND_OVER;
}

/** Returns a cell's scale, which `--scale-col` or `--currency-col` takes from another cell, and chooses its group, if any. */
export function readScaleAndGroup(column: usize): i32 {
  const rule = getAddress(column, Column.Rule);
  if (!(get(rule, Rule.ReferenceKind) | get(rule, Rule.HasGroups))) return get(rule, Rule.Scale);
  return readOtherCells(column, rule);
}

function readOtherCells(column: usize, rule: usize): i32 {
  let scale = get(rule, Rule.Scale);
  let reference: usize = 0;
  let referenceEnd: usize = 0;
  if (get(rule, Rule.ReferenceKind)) {
    const cell = findCell(get(column, Column.Reference));
    if (!cell || mayHoldEscapes(cell)) return UNKNOWN;
    reference = cell.start;
    referenceEnd = cell.end;
    scale = scaleIn(column, reference, referenceEnd);
  }
  if (!get(rule, Rule.HasGroups)) return scale;
  const group = findText(get(column, Column.Group));
  if (!group) return UNKNOWN;
  const isChosen = get(rule, Rule.Allocates)
    ? startShare(line, reference, referenceEnd, group.start, group.end)
    : chooseTotal(column, reference, referenceEnd, group.start, group.end);
  return isChosen ? scale : UNKNOWN;
}

/** Writes a null scale as it is spelled, in place of the cell from `start` to `end`. */
function copyReference(column: usize, start: usize, end: usize, out: usize): usize {
  const cell = findCell(get(column, Column.Reference));
  if (!cell || (cell.start === cell.end && textLength(getAddress(PROGRAM, Program.EmptyField)) > 0)) return HAND_OVER;
  const spelledEnd = copy(out, cell.start - cell.quoteLength, cell.end + cell.quoteLength);
  if (!countsChanges) return spelledEnd;
  return logChange(column, line, start, end, out + cell.quoteLength, spelledEnd - cell.quoteLength)
    ? spelledEnd
    : HAND_OVER;
}

function isEmptied(outcome: usize): bool {
  return outcome === BAD && get(PROGRAM, Program.OnError) === OnError.Null;
}

/** False if its record must be handed over. */
function takeBadCell(column: usize, cell: Cell): bool {
  if (mayBeHeader(cell) || (logsBad() && mayHoldEscapes(cell))) return false;
  return logBad(column, line, cell.start, cell.end);
}

/** Whether a cell of text may be its column's name, in a header that is repeated with other quotes. */
function mayBeHeader(cell: Cell): bool {
  const name = getAddress(PROGRAM, Program.SelectedName);
  if (!name || cell.end - cell.start < textLength(name)) return false;
  if (!sameBytes(cell.start, textStart(name), textLength(name))) return false;
  const rest = cell.start + textLength(name);
  return (
    rest === cell.end ||
    mayHoldEscapes(cell) ||
    byteAt(rest) === get(PROGRAM, Program.Quote) ||
    byteAt(rest) === get(PROGRAM, Program.Escape)
  );
}
