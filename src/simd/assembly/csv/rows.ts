// What kind of row a CSV record is, as formats/csv/csv-table.ts has it.

import { SPACE } from "../../../bytes/ascii";
import { OnError, PROGRAM, Program, Question, UNKNOWN } from "../../layout/program";
import { byteAt, get, getAddress, isAllBlank, sameBytes, textLength, textStart } from "../base/memory";
import { askOfShape } from "../cells/shapes";
import { cellEnd, cellStart, fieldEnd, findCell, joinFields, record, width } from "./cell";
import { mayBeSplitWrongly, mayRaiseDoubt } from "./checks";

const UTF8_BOM = 0xbfbbef;

export enum Row {
  Unsure,
  Data,
  /** A blank line, a comment, or a repeat of the header that stays as it is. */
  Filler,
  TooWide,
}

/** For the record that csv-cell.ts has entered. */
export function kindOfRow(mayHaveLineEnds: bool): Row {
  const end = fieldEnd(width - 1);
  if (byteAt(record) === get(PROGRAM, Program.Comment)) return Row.Filler;
  if (width === 1 && isAllBlank(record, end)) return Row.Filler;
  if (inline.always(isHeader(record, end))) return get(PROGRAM, Program.PassesHeader) ? Row.Filler : Row.Unsure;
  if (startsWithBom(record)) return Row.Unsure;
  if (width > 1 && get(PROGRAM, Program.IsUndelimited)) {
    const isOneNumber = askOfShape(Question.IsOneNumber, record, end);
    if (isOneNumber === UNKNOWN) return Row.Unsure;
    if (isOneNumber) joinFields();
  }
  if (inline.always(mayRaiseDoubt(end, mayHaveLineEnds))) return Row.Unsure;
  if (width <= get(PROGRAM, Program.Width)) return Row.Data;
  const kind = get(PROGRAM, Program.AllowsWideRows) ? Row.Data : kindOfWideRow();
  return kind === Row.Data && mayBeSplitWrongly(end) ? Row.Unsure : kind;
}

/** A quicker test than `kindOfRow`, for a row of the header's width. */
export function isSurelyData(start: usize, end: usize): bool {
  if (byteAt(start) === get(PROGRAM, Program.Comment)) return false;
  return !startsWithBom(start) && !inline.always(isHeader(start, end));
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
  for (let position = get(PROGRAM, Program.Width); position < width; position++) {
    if (!findCell(position)) return Row.Unsure;
    if (isAllBlank(cellStart, cellEnd)) continue;
    return get(PROGRAM, Program.OnError) !== OnError.Fail && hasVisibleByte(cellStart, cellEnd)
      ? Row.TooWide
      : Row.Unsure;
  }
  return Row.Data;
}

function hasVisibleByte(start: usize, end: usize): bool {
  let at = start;
  while (at < end && (byteAt(at) <= SPACE || byteAt(at) === 0xa0)) at++;
  return at < end;
}
