// Finds where strings end. Searching from each opening quote would make every string wait for the one
// before, so the stops (quotes, backslashes and line ends) are listed ahead, a window at a time.

import { BACKSLASH, CR, QUOTE } from "../../../bytes/ascii";
import { Task } from "../../layout/task";
import { joinLanes, listBits } from "../base/bits";
import { byteAt, getAddress, HAND_OVER, lanesFrom, lanesOf } from "../base/memory";
import { task } from "../base/task";

const WINDOW: usize = 4096;

let escapeAt: usize = 0;
let windowStart: usize = 0;
let windowEnd: usize = 0;
/** The list's entry for the next stop. */
let cursor: usize = 0;

/** The first backslash in the string that `findClosingQuote` last passed, or 0. */
export function lastEscape(): usize {
  return escapeAt;
}

export function stopsCursor(): usize {
  return cursor;
}

export function moveCursor(entry: usize): void {
  cursor = entry;
}

/** From just after an opening quote, finds the closing one. */
export function findClosingQuote(start: usize): usize {
  const stop = load<usize>(cursor, 4);
  escapeAt = 0;
  if (load<usize>(cursor) + 1 !== start) return searchClosingQuote(start);
  if (byteAt(stop) !== QUOTE) return searchClosingQuote(start);
  cursor += 8;
  return stop;
}

/** Moves the cursor, forward or back, to the first stop from `at` on. */
export function seekStops(at: usize): void {
  if (at < windowStart || at >= windowEnd) listStops(at);
  while (load<usize>(cursor - 4) >= at) cursor -= 4;
  while (load<usize>(cursor) < at) cursor += 4;
}

export function listStops(start: usize): void {
  const inputEnd = getAddress(task, Task.InputEnd);
  const end = min(start + WINDOW, inputEnd);
  let list = getAddress(task, Task.FieldEnds) + 4;
  store<usize>(list - 4, 0);
  cursor = list;
  for (let at = start; at < end; at += 64) {
    list = inline.always(listBits(list, inline.always(stopBits(at)), at));
  }
  // The list ends in the input's last line end, which no search passes and no string takes for its quote.
  store<usize>(list, inputEnd - 1);
  store<usize>(list, inputEnd - 1, 4);
  windowStart = start;
  windowEnd = end;
}

/** Searches a string with escapes, or one that the cursor is not at. */
function searchClosingQuote(start: usize): usize {
  let at = start;
  while (true) {
    const stops = i8x16.bitmask(stopLanes(v128.load(at)));
    at += stops ? <usize>ctz(stops) : 16;
    if (!stops) continue;
    if (byteAt(at) === QUOTE) break;
    if (byteAt(at) !== BACKSLASH || byteAt(at + 1) <= CR) return HAND_OVER;
    if (!escapeAt) escapeAt = at;
    at += 2;
  }
  seekStops(at + 1);
  return at;
}

function stopBits(at: usize): u64 {
  return inline.always(
    joinLanes(
      stopLanes(v128.load(at)),
      stopLanes(v128.load(at, 16)),
      stopLanes(v128.load(at, 32)),
      stopLanes(v128.load(at, 48)),
    ),
  );
}

function stopLanes(bytes: v128): v128 {
  return v128.or(v128.or(lanesOf(bytes, QUOTE), lanesOf(bytes, BACKSLASH)), lanesFrom(bytes, 0, CR + 1));
}
