// Finds the structure of CSV a field at a time, by the rules of formats/record-cutter.ts. It takes
// what index-window.ts cannot: stray quotes, spaces before quotes, escapes, and long delimiters.

import { BACKSLASH, CR, LF, MINUS, SPACE, TAB } from "../../../bytes/ascii";
import { NO_BYTE } from "../../layout/memory";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { Task } from "../../layout/task";
import { isLineEnd, lineEndLanes } from "../base/lines";
import {
  byteAt,
  get,
  getAddress,
  HAND_OVER,
  holdsByte,
  isBlank,
  lanesOf,
  sameBytes,
  textLength,
  textStart,
} from "../base/memory";
import { task } from "../base/task";
import { noteInnerLineEnd, startLists } from "./lists";

/** Nothing from here on belongs to the records. */
let limit: usize = 0;
let splitting: Splitting = Splitting.OneByte;

/** Makes the same two lists as `indexWindow`, for at most `count` records. */
export function locateRecords(start: usize, end: usize, count: i32): usize {
  let records = getAddress(task, Task.RecordEnds);
  let fields = startLists(start);
  const fieldsLimit = fields + <usize>(get(PROGRAM, Program.ListCapacity) - 5) * 4;
  const gap = textLength(getAddress(PROGRAM, Program.DelimiterText));
  limit = end;
  splitting = get(PROGRAM, Program.Splitting);

  let record = start;
  let at = start;
  for (let left = count; left > 0 && at < end && fields < fieldsLimit; fields += 4) {
    const isComment = at === record && byteAt(at) === get(PROGRAM, Program.Comment);
    at = isComment ? endOfLine(at) : inline.always(endOfField(at));
    if (at === HAND_OVER || at >= end) break;
    store<usize>(fields, at);
    if (!isLineEnd(byteAt(at))) {
      at += gap;
      continue;
    }
    store<usize>(records, fields + 4);
    records += 4;
    record = ++at;
    // The LF of a CRLF is listed as a record of its own, and must be listed with the CR.
    if (byteAt(at - 1) !== CR || byteAt(at) !== LF) left--;
  }
  return records;
}

function endOfField(start: usize): usize {
  if (splitting === Splitting.Escaped) return endOfEscapedField(start);
  const quote = get(PROGRAM, Program.Quote);
  let at = start;
  while (isBlank(byteAt(at)) && (splitting === Splitting.Whitespace || !isDelimiterAt(at))) at++;
  const first = byteAt(at);
  if (first === quote) at = endOfQuotes(at + 1);
  if (at === HAND_OVER) return HAND_OVER;
  const end = splitting === Splitting.Whitespace ? endOfWord(at) : inline.always(nextDelimiter(at));
  return mayBeWideSpace(first) && holdsByte(start, end, quote) ? HAND_OVER : end;
}

/** A quote opens a field after any of Unicode's spaces, and these bytes start the rarer ones. */
function mayBeWideSpace(byte: i32): bool {
  return <u32>(byte - 0x0b) < 2 || byte === 0xc2 || <u32>(byte - 0xe1) < 3 || byte === 0xef;
}

/** From just after an opening quote to just after the closing one. */
function endOfQuotes(start: usize): usize {
  const quote = get(PROGRAM, Program.Quote);
  const escaper = get(PROGRAM, Program.Escape) === NO_BYTE ? quote : get(PROGRAM, Program.Escape);
  for (let at = nextOf(start, quote, escaper); at < limit; at = nextOf(at + 1, quote, escaper)) {
    const byte = byteAt(at);
    if (isLineEnd(byte)) noteInnerLineEnd();
    else if (byte === escaper && (byteAt(at + 1) === quote || byteAt(at + 1) === escaper)) at++;
    else if (byte === quote) return at + 1;
  }
  return HAND_OVER;
}

/** The next delimiter, or the line's end. */
function nextDelimiter(start: usize): usize {
  const delimiter = get(PROGRAM, Program.Delimiter);
  let at = inline.always(nextOf(start, delimiter, delimiter));
  while (
    splitting === Splitting.SeveralBytes &&
    at < limit &&
    byteAt(at) === delimiter &&
    !inline.always(isDelimiterAt(at))
  ) {
    at = nextOf(at + 1, delimiter, delimiter);
  }
  return at;
}

/** Blanks at the end of a line make no field, so they are left with the last one. */
function endOfWord(start: usize): usize {
  const end = inline.always(nextOf(start, SPACE, TAB));
  let next = end;
  while (next < limit && isBlank(byteAt(next))) next++;
  return isLineEnd(byteAt(next)) ? next : end;
}

/** A backslash takes the next byte with it. A lone CR is text here, which only the general form allows for. */
function endOfEscapedField(start: usize): usize {
  let at = inline.always(nextOf(start, get(PROGRAM, Program.Delimiter), BACKSLASH));
  while (at < limit && byteAt(at) === BACKSLASH) {
    // An escaped minus could hide a negative exponent.
    if (byteAt(at + 1) === CR || byteAt(at + 1) === MINUS) return HAND_OVER;
    if (byteAt(at + 1) === LF) noteInnerLineEnd();
    at = nextOf(at + 2, get(PROGRAM, Program.Delimiter), BACKSLASH);
  }
  return byteAt(at) === CR && (byteAt(at + 1) !== LF || at + 1 === limit) ? HAND_OVER : at;
}

function endOfLine(start: usize): usize {
  return nextOf(start, LF, LF);
}

export function isDelimiterAt(at: usize): bool {
  const delimiter = getAddress(PROGRAM, Program.DelimiterText);
  return (
    byteAt(at) === get(PROGRAM, Program.Delimiter) &&
    inline.always(sameBytes(at, textStart(delimiter), textLength(delimiter)))
  );
}

/** The next of two bytes or a line end. There is one by the end of the input, so at worst this is past `limit`. */
function nextOf(start: usize, one: i32, other: i32): usize {
  let at = start;
  for (; at < limit; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(v128.or(lanesOf(bytes, one), lanesOf(bytes, other)), lineEndLanes(bytes)));
    if (found) return at + <usize>ctz(found);
  }
  return at;
}
