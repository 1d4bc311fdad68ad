// What kind of row a CSV record is, as formats/csv/csv-table.ts has it.

import { SPACE } from "../../../bytes/ascii";
import { UNKNOWN } from "../../layout/memory";
import { OnError, PROGRAM, Program } from "../../layout/program";
import { Question } from "../../layout/questions";
import { byteAt, get, getAddress, isAllBlank, sameBytes, textLength, textStart } from "../base/memory";
import { askOfShape } from "../cells/shapes";
import { fieldCount, fieldEnd, findCell, joinFields, mayHoldEscapes, recordStart } from "./cell";
import { mayBeSplitWrongly, needsCheck } from "./checks";

const UTF8_BOM = 0xbfbbef;

export enum Row {
  Unsure,
  Data,
  /** A blank line, a comment, or a repeat of the header that stays as it is. */
  Filler,
  WrongWidth,
}

/** For the record that cell.ts has entered. */
export function kindOfRow(mayHaveLineEnds: bool): Row {
  const record = recordStart();
  const end = fieldEnd(fieldCount() - 1);
  if (byteAt(record) === get(PROGRAM, Program.Comment)) return Row.Filler;
  const isBlankLine = fieldCount() === 1 && isAllBlank(record, end);
  if ((isBlankLine || <i32>(end - record) === fieldCount() - 1) && get(PROGRAM, Program.WatchesBlankLines))
    return Row.Unsure;
  if (isBlankLine) return Row.Filler;
  if (inline.always(isHeader(record, end))) return get(PROGRAM, Program.PassesHeader) ? Row.Filler : Row.Unsure;
  if (startsWithBom(record)) return Row.Unsure;
  if (fieldCount() > 1 && get(PROGRAM, Program.IsUndelimited)) {
    const isOneNumber = askOfShape(Question.IsOneNumber, record, end);
    if (isOneNumber === UNKNOWN || (isOneNumber && get(PROGRAM, Program.WatchesJoinedLines))) return Row.Unsure;
    if (isOneNumber) joinFields();
  }
  if (inline.always(needsCheck(end, mayHaveLineEnds))) return Row.Unsure;
  if (fieldCount() !== get(PROGRAM, Program.Width) && get(PROGRAM, Program.HasExactWidth))
    return get(PROGRAM, Program.OnError) === OnError.Fail ? Row.Unsure : Row.WrongWidth;
  if (fieldCount() <= get(PROGRAM, Program.Width)) return Row.Data;
  const kind = get(PROGRAM, Program.AllowsWideRows) ? Row.Data : kindOfWideRow();
  return kind === Row.Data && mayBeSplitWrongly(end) ? Row.Unsure : kind;
}

/** A quicker test than `kindOfRow`, for a row of the header's width. */
export function isSurelyData(start: usize, end: usize): bool {
  if (byteAt(start) === get(PROGRAM, Program.Comment)) return false;
  if (startsWithBom(start)) return false;
  const header = getAddress(PROGRAM, Program.Header);
  if (end - start !== textLength(header)) return true;
  return !inline.always(sameBytes(start, textStart(header), end - start));
}

/** A BOM shows where one file was joined to another. */
function startsWithBom(start: usize): bool {
  return (load<u32>(start) & 0xffffff) === UTF8_BOM;
}

function isHeader(start: usize, end: usize): bool {
  const header = getAddress(PROGRAM, Program.Header);
  return end - start === textLength(header) && inline.always(sameBytes(start, textStart(header), end - start));
}

function kindOfWideRow(): Row {
  for (let position = get(PROGRAM, Program.Width); position < fieldCount(); position++) {
    const cell = findCell(position);
    if (!cell || mayHoldEscapes(cell)) return Row.Unsure;
    if (isAllBlank(cell.start, cell.end)) continue;
    return get(PROGRAM, Program.OnError) !== OnError.Fail && hasVisibleByte(cell.start, cell.end)
      ? Row.WrongWidth
      : Row.Unsure;
  }
  return Row.Data;
}

function hasVisibleByte(start: usize, end: usize): bool {
  let at = start;
  while (at < end && (byteAt(at) <= SPACE || byteAt(at) === 0xa0)) at++;
  return at < end;
}
