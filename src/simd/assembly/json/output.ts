// Splices rounded values between copied bytes, and keeps the last place at which the scan can stop.

import { COMMA, POINT, QUOTE } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { Frame, Json, Node, Place } from "../../layout/json";
import { UNKNOWN } from "../../layout/memory";
import { OnError, PROGRAM, Program } from "../../layout/program";
import { Syntax } from "../../layout/questions";
import { Rule, Shortcut } from "../../layout/rules";
import { MAX_CELL_OUTPUT, Task } from "../../layout/task";
import { countLineEnds } from "../base/lines";
import { byteAt, copy, copyText, get, getAddress, HAND_OVER, textLength, textStart } from "../base/memory";
import { hasRoom, Scratch, task } from "../base/task";
import { scaleIn } from "../cells/answers";
import { BAD, isWritten, NULLED, roundCell, SKIPPED } from "../cells/round-cell";
import { roundInside } from "../inside/round-inside";
import { roundByDigits } from "../numbers/digits-shortcut";
import { logBad, logsBad } from "../totals/bad-log";
import { commitRecord, countsChanges, differs, finish, logChange } from "../totals/record";
import { chooseTotal } from "../totals/running-totals";
import { startShare } from "../totals/shares";
import { isEscapedText } from "./escaped-text";
import { jsonField } from "./nodes";
import { readSibling, tokenIn } from "./siblings";
import { lastEscape } from "./strings";
import { findNumberEnd, isDocument, skipSpace } from "./tokens";

/** The input is in the output up to `copied`, which is at `out` there. */
let copied: usize = 0;
let out: usize = 0;
/** The last place where the scan can stop, and `copied` and `out` as they were there. */
let stop: usize = 0;
let copiedAtStop: usize = 0;
let outAtStop: usize = 0;

let lines = 0;
/** In a document, lines are counted only when they are needed, and up to here. */
let counted: usize = 0;
/** Within a value that `--into` copies, every cell counts as on the line where that value starts. */
let copyDepth = 0;

let plainItems = 0;

export function startOutput(): void {
  copied = counted = getAddress(task, Task.Input);
  out = getAddress(task, Task.Output);
  lines = copyDepth = 0;
  markStop(copied);
}

export function markStop(at: usize): void {
  stop = at;
  copiedAtStop = copied;
  outAtStop = out;
  inline.always(commitRecord());
}

export function countLine(): void {
  lines++;
}

/** Forgets the output since the last stop. */
export function rewindOutput(): void {
  copied = copiedAtStop;
  out = outAtStop;
  copyDepth = 0;
}

/** Leaves the input from the last stop to `end` out of the output. */
export function omitTo(end: usize): void {
  out = copy(out, copied, stop);
  copied = end;
}

export function finishOutput(records: i32): void {
  rewindOutput();
  if (isDocument) lines = countLineEnds(getAddress(task, Task.Input), stop);
  finish(stop, copy(out, copied, stop), lines, records, isDocument);
}

export function startCopies(value: usize): void {
  if (countsChanges || logsBad() || getAddress(PROGRAM, Program.ShareLog)) lineOf(value);
  copyDepth++;
}

export function endCopies(): void {
  copyDepth--;
}

/** Writes a new key after the value from `start` to `end`, and goes back to take that value once more. */
export function repeatValue(prefix: usize, start: usize, end: usize): bool {
  out = copy(out, copied, end);
  if (!hasRoom(out + textLength(prefix), start)) return false;
  out = copyText(out, prefix);
  copied = start;
  return true;
}

/** Rounds a word, or the text between a string's quotes. */
export function roundScalar(node: usize, frame: usize, start: usize, end: usize, isString: bool): bool {
  const column = getAddress(node, Node.Column);
  const scale = inline.always(scaleOf(column, node, frame, start));
  if (scale === UNKNOWN) return false;
  const syntax = !isString ? Syntax.JsonNumber : get(node, Node.Place) === Place.Value ? Syntax.Text : Syntax.Optional;
  const cell = inline.always(copy(out, copied, end)) - (end - start);
  const outcome = roundCell(column, start, end, cell, scale, syntax);
  copied = end;
  out = outcome;
  return isWritten(outcome) && !countsChanges ? true : finishCell(node, start, end, cell, outcome, <usize>isString);
}

/** `--inside`: rounds the string that was last passed as a number if it is one, and else the decimals in it. */
export function roundString(node: usize, frame: usize, start: usize, end: usize): bool {
  const column = getAddress(node, Node.Column);
  const scale = scaleOf(column, node, frame, start);
  // The general form reports each decimal in a new key, changed or not.
  if (scale === UNKNOWN || (countsChanges && get(node, Node.IsCopy))) return false;
  if (lastEscape() && get(PROGRAM, Program.HasNumericNulls)) return false;
  const cell = copy(out, copied, end) - (end - start);
  let outcome = SKIPPED;
  if (get(node, Node.Place) !== Place.Nested) {
    if (!lastEscape()) outcome = roundCell(column, start, end, cell, scale, Syntax.Optional);
    else if (!isEscapedText(column, start, end)) return false;
  }
  copied = end;
  out = outcome === SKIPPED ? roundInside(column, start, end, cell, scale, countsChanges ? lineOf(start) : 0) : outcome;
  return outcome === SKIPPED ? out !== HAND_OVER : finishCell(node, start, end, cell, outcome, 1);
}

function scaleOf(column: usize, node: usize, frame: usize, cell: usize): i32 {
  const rule = getAddress(column, Column.Rule);
  const needsSiblings = get(rule, Rule.ReferenceKind) | get(rule, Rule.HasGroups);
  return needsSiblings ? consultSiblings(column, holderOf(node, frame), cell) : get(rule, Rule.Scale);
}

/**
 * A shortcut through an array's first items, for as long as they are plain numbers that
 * `roundByDigits` takes. Returns the end of the last.
 */
export function roundPlainItems(start: usize, array: usize): usize {
  plainItems = 0;
  const item = getAddress(array, Node.OtherItems);
  if (!item || !get(item, Node.Column) || get(array, Node.FirstIndex) || countsChanges) return start;
  const rule = getAddress(getAddress(item, Node.Column), Column.Rule);
  if (get(rule, Rule.Shortcut) !== Shortcut.ByDigits || get(rule, Rule.ReferenceKind)) return start;

  let done = start;
  let at = start;
  do {
    const number = skipSpace(at);
    const end = inline.always(findNumberEnd(number));
    const cell = inline.always(copy(out, copied, end)) - (end - number);
    const cellEnd = inline.always(
      roundByDigits(rule, get(rule, Rule.Decisions), number, end, cell, get(rule, Rule.Scale), POINT),
    );
    if (cellEnd === HAND_OVER) {
      // What is copied stays so, or a run of such arrays would copy it again and again.
      out = cell;
      copied = number;
      break;
    }
    out = cellEnd;
    copied = done = end;
    plainItems++;
    at = end + 1;
  } while (byteAt(done) === COMMA);
  return done;
}

/** How many items the last `roundPlainItems` got through. */
export function plainItemCount(): i32 {
  return plainItems;
}

/** `frame` is the container in which the value stands. */
export function holderOf(node: usize, frame: usize): usize {
  return getAddress(frame, get(node, Node.IsSelected) ? Frame.Nearest : Frame.Holder);
}

/** Returns the cell's scale, and chooses its running total. The scale or currency is left in `Scratch.JsonReference`. */
function consultSiblings(column: usize, holder: usize, cell: usize): i32 {
  const rule = getAddress(column, Column.Rule);
  const reference = tokenIn(Scratch.JsonReference);
  let scale = get(rule, Rule.Scale);
  if (get(rule, Rule.ReferenceKind)) {
    if (!readSibling(reference, holder, get(column, Column.Reference))) return UNKNOWN;
    scale = scaleIn(column, reference.content, reference.contentEnd);
  } else {
    reference.content = reference.contentEnd = 0;
  }
  if (!get(rule, Rule.HasGroups)) return scale;
  const group = tokenIn(Scratch.JsonGroup);
  if (get(column, Column.Group) < 0) group.content = group.contentEnd = 0;
  else if (!readSibling(group, holder, get(column, Column.Group))) return UNKNOWN;
  const isChosen = get(rule, Rule.Allocates)
    ? startShare(lineOf(cell), reference.content, reference.contentEnd, group.content, group.contentEnd)
    : chooseTotal(column, reference.content, reference.contentEnd, group.content, group.contentEnd);
  return isChosen ? scale : UNKNOWN;
}

/** Writes what `roundCell` has not, and logs a change. */
function finishCell(node: usize, start: usize, end: usize, cell: usize, outcome: usize, quotes: usize): bool {
  if (outcome === HAND_OVER) return false;
  if (outcome === BAD && !logBad(getAddress(node, Node.Column), lineOf(start), start, end, !quotes)) return false;
  if (!isWritten(outcome)) out = cell + (end - start);
  if (outcome === SKIPPED) return true;
  if (outcome === NULLED) {
    const reference = tokenIn(Scratch.JsonReference);
    const isSame = !differs(start - quotes, end + quotes, reference.start, reference.end);
    const nullQuotes = <usize>(byteAt(reference.start) === QUOTE);
    const hasEscapes = reference.content !== reference.start + nullQuotes;
    if (hasEscapes || !replace(cell - quotes, end + quotes, reference.start, reference.end)) return false;
    return noteChange(node, !isSame, start, end, cell - quotes + nullQuotes, out - nullQuotes);
  }
  if (outcome === BAD && get(PROGRAM, Program.OnError) === OnError.Null) {
    const empty = textStart(jsonField(Json.Null));
    return replace(cell - quotes, end + quotes, empty, empty + 4) && noteChange(node, true, start, end, out, out);
  }
  return noteChange(node, differs(start, end, cell, out), start, end, cell, out);
}

function replace(at: usize, sourceEnd: usize, start: usize, end: usize): bool {
  if (end - start > <usize>MAX_CELL_OUTPUT / 2) return false;
  out = copy(at, start, end);
  copied = sourceEnd;
  return true;
}

function noteChange(
  node: usize,
  isChanged: bool,
  before: usize,
  beforeEnd: usize,
  after: usize,
  afterEnd: usize,
): bool {
  if (!countsChanges || !(isChanged || get(node, Node.IsCopy))) return true;
  return logChange(getAddress(node, Node.Column), lineOf(before), before, beforeEnd, after, afterEnd);
}

export function lineOf(at: usize): i32 {
  if (isDocument && copyDepth === 0) {
    lines += countLineEnds(counted, at);
    counted = at;
  }
  return lines;
}
