// The two ways through JSON: line by line, or through a part of a document.

import { LOWER_CASE_BIT, OPEN_BRACE, QUOTE, SPACE } from "../../../bytes/ascii";
import { FRAME_SIZE, Frame, Json } from "../../layout/json";
import { OnError, PROGRAM, Program } from "../../layout/program";
import { Task } from "../../layout/task";
import { CRLF, findLineEnd, isLineEnd } from "../base/lines";
import { byteAt, get, getAddress, HAND_OVER, set } from "../base/memory";
import { task } from "../base/task";
import { logBad } from "../totals/bad-log";
import { hasRejects, isRejected, setAside, takeBackRecord } from "../totals/record";
import { allowQuestions, hasHeldQuestion, jsonField } from "./nodes";
import { countLine, finishOutput, lineOf, markStop, omitTo, rewindOutput, startOutput } from "./output";
import { startSiblings } from "./siblings";
import { skipValue } from "./skip";
import { listStops, seekStops } from "./strings";
import { findWordEnd, isDocument, isJsonWord, setDocument, skipSpace } from "./tokens";
import { lastStopFrame, scanRest, scanValue, startValues, stopCount, stopIn } from "./values";

const RECORD_SEPARATOR = 0x1e;
const FIRST_BYTE_OF_BOM = 0xef;

export function scanJson(): void {
  const top = getAddress(task, Task.Frames);
  const start = getAddress(task, Task.Input);
  set(top, Frame.Nearest, top);
  set(top, Frame.Holder, top);
  setDocument(<bool>jsonField(Json.IsDocument));
  startValues(isDocument ? 0 : top);
  allowQuestions(isDocument);
  startOutput();
  listStops(start);
  finishOutput(isDocument ? scanDocument(start, top) : scanLines(start, top));
}

/** Returns the number of records, as does `scanDocument`. */
function scanLines(start: usize, top: usize): i32 {
  const inputEnd = getAddress(task, Task.InputEnd);
  let records = 0;
  for (let line = start; line < inputEnd; ) {
    const value = skipSpace(line);
    const isBlank = isLineEnd(byteAt(value));
    let end = isBlank ? value : inline.always(scanLine(value, jsonField(Json.Top), top));
    if (end === HAND_OVER && hasHeldQuestion()) end = scanLineAgain(value, top);
    const isBroken = end === HAND_OVER && get(PROGRAM, Program.OnError) !== OnError.Fail && isSurelyBroken(value);
    if (isBroken) {
      takeBackRecord();
      end = findLineEnd(value);
      if (!logBad(0, lineOf(line), line, end)) break;
    }
    if (end === HAND_OVER || end - line > getAddress(PROGRAM, Program.MaxRecordSize)) break;

    const next = end + 1 + <usize>(load<u16>(end) === CRLF && end + 1 < inputEnd);
    if (isBroken || isRejected()) {
      rewindOutput();
      setAside(line, next);
      if (hasRejects()) omitTo(next);
    }
    markStop(next);
    countLine();
    records += <i32>!isBlank;
    line = next;
  }
  return records;
}

/** Returns the line's end. */
function scanLine(value: usize, node: usize, top: usize): usize {
  seekStops(value);
  startSiblings(top, value);
  const end = scanTopValue(value, node, top);
  if (end === HAND_OVER) return HAND_OVER;
  const lineEnd = skipSpace(end);
  return isLineEnd(byteAt(lineEnd)) ? lineEnd : HAND_OVER;
}

/** Scans a line with something new in it, which may be asked about once the line is known to be well-formed. */
function scanLineAgain(value: usize, top: usize): usize {
  takeBackRecord();
  rewindOutput();
  allowQuestions(true);
  const isWellFormed = scanLine(value, jsonField(Json.Ignored), top) !== HAND_OVER;
  const end = isWellFormed ? scanLine(value, jsonField(Json.Top), top) : HAND_OVER;
  allowQuestions(false);
  return end;
}

/** True only if the line is not one value with closed strings and balanced brackets. */
function isSurelyBroken(value: usize): bool {
  if (byteAt(value) === FIRST_BYTE_OF_BOM) return false;
  const end = skipValue(value);
  return end <= value || !isLineEnd(byteAt(skipSpace(end))) || (isWord(value) && !isJsonWord(value, end));
}

function scanDocument(start: usize, top: usize): i32 {
  let kept = top + jsonField(Json.Depth) * FRAME_SIZE;
  let keptAtStop = kept;
  let at = start;
  stopIn(kept, get(kept, Frame.Items), at);
  for (let isAfterValue = false; kept > top && at !== HAND_OVER; isAfterValue = true) {
    const stopsBefore = stopCount();
    at = scanRest(at, kept, get(kept, Frame.Items) + <i32>isAfterValue, isAfterValue);
    if (stopCount() !== stopsBefore) keptAtStop = kept;
    kept -= FRAME_SIZE;
  }

  let records = <i32>(at !== HAND_OVER && at !== start);
  while (at !== HAND_OVER) {
    at = skipSpace(at);
    while (byteAt(at) === RECORD_SEPARATOR) at = skipSpace(at + 1);
    stopIn(top, 0, at);
    keptAtStop = top;
    at = scanTopValue(at, jsonField(Json.Top), top);
    records += <i32>(at !== HAND_OVER);
  }
  set(getAddress(PROGRAM, Program.Json), Json.Depth, (lastStopFrame() - top) / FRAME_SIZE);
  set(getAddress(PROGRAM, Program.Json), Json.Kept, (keptAtStop - top) / FRAME_SIZE);
  return records;
}

function scanTopValue(start: usize, node: usize, top: usize): usize {
  if (isWord(start)) {
    // No comma or bracket will show that the word is whole.
    const end = findWordEnd(start);
    if (!isJsonWord(start, end) || (byteAt(end) !== SPACE && !isLineEnd(byteAt(end)))) return HAND_OVER;
  }
  return scanValue(start, node, top);
}

function isWord(start: usize): bool {
  return byteAt(start) !== QUOTE && (byteAt(start) | LOWER_CASE_BIT) !== OPEN_BRACE;
}
