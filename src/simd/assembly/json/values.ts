// Descends through a value, from node to node. It takes well-formed JSON only; in a line, the general
// form is more lenient. Each function returns where it has got to, or `HAND_OVER`.
//
// In a document the scan can stop before any member or item, since the open containers are in frames
// that TypeScript reads and writes too. But a line stands or falls as a whole, and so does an object from
// its first member that involves its siblings on: such a frame is "held".

import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, LOWER_CASE_BIT, OPEN_BRACE, QUOTE } from "../../../bytes/ascii";
import { Column } from "../../layout/columns";
import { Copy, FRAME_SIZE, Frame, Json, Node, PASSED, Place } from "../../layout/json";
import { Task } from "../../layout/task";
import { byteAt, get, getAddress, getWide, HAND_OVER, set } from "../base/memory";
import { task } from "../base/task";
import { changeCount, countsChanges } from "../totals/record";
import { jsonField, nodeOfItem, nodeOfKey } from "./nodes";
import {
  endCopies,
  holderOf,
  markStop,
  plainItemCount,
  repeatValue,
  roundPlainItems,
  roundScalar,
  roundString,
  startCopies,
} from "./output";
import { startSiblings } from "./siblings";
import { skipPlainMembers } from "./skip";
import { findClosingQuote, lastEscape } from "./strings";
import { findNumberEnd, isLiteral, skipSpace } from "./tokens";

let held: usize = 0;
let lastFrame: usize = 0;
/** The innermost frame at the last stop, and how many stops there have been. */
let frameAtStop: usize = 0;
let stops = 0;

/** `heldFrame` is the top frame for lines, and 0 for a document. */
export function startValues(heldFrame: usize): void {
  held = heldFrame;
  lastFrame = getAddress(task, Task.Frames) + jsonField(Json.MaxDepth) * FRAME_SIZE;
}

export function stopIn(frame: usize, items: i32, at: usize): void {
  set(frame, Frame.Items, items);
  frameAtStop = frame;
  stops++;
  inline.always(markStop(at));
}

export function lastStopFrame(): usize {
  return frameAtStop;
}

export function stopCount(): i32 {
  return stops;
}

/** `frame` is the container in which the value stands. */
export function scanValue(start: usize, node: usize, frame: usize): usize {
  const first = byteAt(start);
  if (first === QUOTE) {
    const quote = inline.always(findClosingQuote(start + 1));
    if (quote === HAND_OVER) return HAND_OVER;
    const column = getAddress(node, Node.Column);
    if (column && get(column, Column.Inner)) return roundString(node, frame, start + 1, quote) ? quote + 1 : HAND_OVER;
    if (get(node, Node.Place) === Place.Nested) return quote + 1;
    return !lastEscape() && roundScalar(node, frame, start + 1, quote, true) ? quote + 1 : HAND_OVER;
  }
  if ((first | LOWER_CASE_BIT) === OPEN_BRACE) {
    if (frame === lastFrame) return HAND_OVER;
    if (first === OPEN_BRACE) return scanRest(start + 1, inline.always(open(node, frame, first)), 0, false);
    const plainEnd = skipSpace(inline.always(roundPlainItems(start + 1, node)));
    if (byteAt(plainEnd) === CLOSE_BRACKET) return plainEnd + 1;
    return scanRest(plainEnd, inline.always(open(node, frame, first)), plainItemCount(), plainItemCount() > 0);
  }
  const end = inline.always(findNumberEnd(start));
  if (end === start) return HAND_OVER;
  if (!get(node, Node.Column) || (get(node, Node.Place) !== Place.Value && isLiteral(start, end))) return end;
  return inline.always(roundScalar(node, frame, start, end, false)) ? end : HAND_OVER;
}

/** Goes to the end of a container in which so many items are done, from before the next or from just after the last. */
export function scanRest(start: usize, frame: usize, done: i32, isAfterValue: bool): usize {
  const node = getAddress(frame, Frame.Node);
  const closer = get(frame, Frame.Closer);
  let at = skipSpace(start);
  let goesOn = isAfterValue ? byteAt(at) === COMMA : done > 0 || byteAt(at) !== closer;
  if (isAfterValue && goesOn) at = skipSpace(at + 1);
  for (let items = done; goesOn; items++) {
    if (closer === CLOSE_BRACE) {
      const member = inline.always(skipUnselected(at, node));
      if (!held) stopIn(frame, <i32>(items > 0 || member > at), member);
      at = inline.always(scanMember(member, node, frame));
    } else {
      if (!held) stopIn(frame, items, at);
      const item = inline.always(nodeOfItem(node, items, at));
      at = item === HAND_OVER ? HAND_OVER : inline.always(scanValue(at, item, frame));
    }
    if (at === HAND_OVER) return HAND_OVER;
    at = skipSpace(at);
    goesOn = byteAt(at) === COMMA;
    if (goesOn) at = skipSpace(at + 1);
  }
  if (held === frame) held = 0;
  return byteAt(at) === closer ? at + 1 : HAND_OVER;
}

function open(node: usize, parent: usize, opener: i32): usize {
  const frame = parent + FRAME_SIZE;
  set(frame, Frame.Node, node);
  // In ASCII a closer is two places after its opener.
  set(frame, Frame.Closer, opener + 2);
  set(frame, Frame.Nearest, opener === OPEN_BRACE ? frame : getAddress(parent, Frame.Nearest));
  set(frame, Frame.Holder, holderOf(node, parent));
  set(frame, Frame.SiblingsStart, 0);
  return frame;
}

function skipUnselected(start: usize, object: usize): usize {
  const others = getAddress(object, Node.OtherKeys);
  if (!others || get(others, Node.Column)) return start;
  return skipSpace(skipPlainMembers(start, getWide(object, Node.KeyLengths)));
}

function scanMember(start: usize, object: usize, frame: usize): usize {
  const keyEnd = byteAt(start) === QUOTE ? inline.always(findClosingQuote(start + 1)) : HAND_OVER;
  if (keyEnd === HAND_OVER) return HAND_OVER;
  const colon = skipSpace(keyEnd + 1);
  if (byteAt(colon) !== COLON) return HAND_OVER;
  const value = skipSpace(colon + 1);
  const isIgnored = byteAt(value) === QUOTE && jsonField(Json.IgnoresStrings) !== 0 && !get(object, Node.FirstPattern);
  const node = isIgnored ? jsonField(Json.Ignored) : inline.always(nodeOfKey(object, start + 1, keyEnd));
  if (node === HAND_OVER) return HAND_OVER;
  set(frame, Frame.Key, start + 1);
  set(frame, Frame.KeyEnd, keyEnd);
  return get(node, Node.InvolvesSiblings)
    ? scanWithSiblings(start, value, node, frame)
    : inline.always(scanValue(value, node, frame));
}

function scanWithSiblings(member: usize, value: usize, node: usize, frame: usize): usize {
  if (getAddress(frame, Frame.SiblingsStart) === PASSED) return HAND_OVER;
  if (!get(frame, Frame.SiblingsStart)) startSiblings(frame, member);
  if (!held) held = frame;
  if (!get(node, Node.FirstCopy)) return scanValue(value, node, frame);

  startCopies(value);
  const end = scanValue(value, node, frame);
  for (let copy = getAddress(node, Node.FirstCopy); copy && end !== HAND_OVER; copy = getAddress(copy, Copy.Next)) {
    if (!repeatValue(getAddress(copy, Copy.Prefix), value, end)) return HAND_OVER;
    const changesBefore = changeCount();
    if (scanValue(value, getAddress(copy, Copy.Node), frame) === HAND_OVER) return HAND_OVER;
    // A new key with no cell in it, as in `"p":[]`, is a change that only the general form can report.
    if (countsChanges && changeCount() === changesBefore) return HAND_OVER;
  }
  endCopies();
  return end;
}
