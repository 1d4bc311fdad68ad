// Rounds the CSV record that csv-cell.ts has entered.

import {
  COLUMN_SIZE,
  Column,
  OnError,
  PROGRAM,
  Program,
  Question,
  Rule,
  Splitting,
  Syntax,
  UNKNOWN,
} from "../../layout/program";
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
import { hasRoom, isAutomatic, Scratch, scratch } from "../base/task";
import { meaningOf, scaleIn } from "../cells/answers";
import { mayHaveFraction } from "../cells/plain-text";
import { BAD, isWritten, NULLED, roundCell } from "../cells/round-cell";
import { countsChanges, differs, logChange } from "../totals/record";
import { chooseTotal } from "../totals/running-totals";
import {
  cellEnd,
  cellStart,
  fieldEnd,
  fieldStart,
  findCell,
  findText,
  mayHoldEscapes,
  needsEscapes,
  quoteLength,
  spellField,
  width,
} from "./cell";

/** How far into the input the last record's output reaches. */
export let copiedTo: usize = 0;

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
    if (position >= width) break;
    if (isAutomatic && !inline.always(mayHaveFraction(fieldStart(position), fieldEnd(position)))) continue;
    out = inline.always(roundInPlace(column, out));
    if (out === HAND_OVER) return HAND_OVER;
  }
  if (isAutomatic && width > get(PROGRAM, Program.Width)) return roundSurplus(out);
  return newColumns < getAddress(PROGRAM, Program.ColumnsEnd) ? addNewCells(out) : out;
}

/** With no `--col`, the cells past the table's width are rounded too. */
function roundSurplus(outStart: usize): usize {
  const key = scratch + Scratch.Key;
  let out = outStart;
  for (let position = get(PROGRAM, Program.Width); position < width && out !== HAND_OVER; position++) {
    if (!mayHaveFraction(fieldStart(position), fieldEnd(position))) continue;
    store<i32>(key, position);
    const column = meaningOf(Question.SurplusColumn, <usize>position, key, key + 4);
    out = column === UNKNOWN ? HAND_OVER : roundInPlace(<usize>column, out);
  }
  return out;
}

function roundInPlace(column: usize, outStart: usize): usize {
  const scale = inline.always(consult(column));
  if (!inline.always(findCell(get(column, Column.Position)))) return HAND_OVER;
  const start = cellStart;
  const end = cellEnd;
  const quotes = quoteLength;
  const out = inline.always(copy(outStart, copiedTo, end)) - (end - start);
  let outEnd = inline.always(roundCell(column, start, end, out, scale, isAutomatic ? Syntax.Optional : Syntax.Text));
  if (!isWritten(outEnd)) {
    if (outEnd === HAND_OVER || (outEnd === BAD && mayBeHeader())) return HAND_OVER;
    if (outEnd === NULLED) {
      copiedTo = end + quotes;
      return copyReference(column, start, end, out - quotes);
    }
    if (!isEmptied(outEnd)) return outStart;
    if (countsChanges && mayHoldEscapes()) return HAND_OVER;
    outEnd = out;
  }

  copiedTo = end;
  const length = outEnd - out;
  const isSpelled = quotes || (length > 0 && !mayGainDelimiter(column));
  const spelledEnd = isSpelled ? outEnd : spellField(out, outEnd);
  if (!countsChanges || spelledEnd === HAND_OVER) return spelledEnd;
  const text = isSpelled ? out : out + quoteLength;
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

/** They go after the last of the header's columns, so a short row is padded first. */
function addNewCells(outStart: usize): usize {
  const headerWidth = get(PROGRAM, Program.Width);
  const delimiter = getAddress(PROGRAM, Program.DelimiterText);
  let end = fieldEnd(min(width, headerWidth) - 1);
  if (get(PROGRAM, Program.Splitting) === Splitting.Whitespace) while (isBlank(byteAt(end - 1))) end--;
  let out = copy(outStart, copiedTo, end);
  copiedTo = end;
  for (let position = width; position < headerWidth; position++) {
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
  const scale = consult(column);
  if (!findCell(get(column, Column.Position))) return HAND_OVER;
  const start = cellStart;
  const end = cellEnd;
  if (!hasRoom(out + (end - start), copiedTo) || mayHoldEscapes() || needsEscapes(start, end)) return HAND_OVER;
  const copyEnd = copy(out, start, end);
  let outEnd = roundCell(column, start, end, out, scale, Syntax.Text);
  if (!isWritten(outEnd)) {
    if (outEnd === HAND_OVER || (outEnd === BAD && mayBeHeader())) return HAND_OVER;
    if (outEnd === NULLED) return copyReference(column, start, end, out);
    outEnd = isEmptied(outEnd) ? out : copyEnd;
  }

  // Where an empty field is no null, an empty cell is copied as it is.
  const staysEmpty =
    start === end && get(column, Column.Position) < width && get(PROGRAM, Program.Splitting) === Splitting.Escaped;
  const spelledEnd = staysEmpty ? out : spellField(out, outEnd);
  if (!countsChanges || spelledEnd === HAND_OVER) return spelledEnd;
  return logChange(column, line, start, end, out + quoteLength, outEnd + quoteLength) ? spelledEnd : HAND_OVER;
}

/** Reads the other cells that the column's rule depends on, and returns its scale. */
export function consult(column: usize): i32 {
  const rule = getAddress(column, Column.Rule);
  if (!(get(rule, Rule.ReferenceKind) | get(rule, Rule.KeepsSum))) return get(rule, Rule.Scale);
  return consultCells(column, rule);
}

function consultCells(column: usize, rule: usize): i32 {
  if (!findCell(get(column, Column.Reference)) || mayHoldEscapes()) return UNKNOWN;
  const reference = cellStart;
  const referenceEnd = cellEnd;
  const scale = get(rule, Rule.ReferenceKind) ? scaleIn(column, reference, referenceEnd) : get(rule, Rule.Scale);
  if (!get(rule, Rule.KeepsSum)) return scale;
  if (!findText(get(column, Column.Group))) return UNKNOWN;
  return chooseTotal(column, reference, referenceEnd, cellStart, cellEnd) ? scale : UNKNOWN;
}

/** Writes a null scale as it is spelled, in place of the cell from `start` to `end`. */
function copyReference(column: usize, start: usize, end: usize, out: usize): usize {
  findCell(get(column, Column.Reference));
  if (cellStart === cellEnd && textLength(getAddress(PROGRAM, Program.EmptyField)) > 0) return HAND_OVER;
  const spelledEnd = copy(out, cellStart - quoteLength, cellEnd + quoteLength);
  const text = out + quoteLength;
  return !countsChanges || logChange(column, line, start, end, text, text + (cellEnd - cellStart))
    ? spelledEnd
    : HAND_OVER;
}

function isEmptied(outcome: usize): bool {
  return outcome === BAD && get(PROGRAM, Program.OnError) === OnError.Null;
}

/** For a bad cell: a header may be repeated with other quotes. */
function mayBeHeader(): bool {
  const witness = getAddress(PROGRAM, Program.Witness);
  if (!witness || cellEnd - cellStart < textLength(witness)) return false;
  if (!sameBytes(cellStart, textStart(witness), textLength(witness))) return false;
  const rest = cellStart + textLength(witness);
  return (
    rest === cellEnd ||
    mayHoldEscapes() ||
    byteAt(rest) === get(PROGRAM, Program.Quote) ||
    byteAt(rest) === get(PROGRAM, Program.Escape)
  );
}
