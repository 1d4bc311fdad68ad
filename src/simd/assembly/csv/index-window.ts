// Finds the structure of a stretch of CSV, 64 bytes at a time, with one bit for each byte. It is sure
// only of quotes that open right at a field's start and close right at its end, and stops before any other.

import { BACKSLASH, CR, MINUS, TAB } from "../../../bytes/ascii";
import { NO_BYTE } from "../../layout/memory";
import { PROGRAM, Program, Splitting } from "../../layout/program";
import { Task } from "../../layout/task";
import { bitsOf, listBits } from "../base/bits";
import { bareCrs, isLineEnd } from "../base/lines";
import { byteAt, get, getAddress, getWide, isBlank, splat } from "../base/memory";
import { Scratch, scratch, task } from "../base/task";
import { noteInnerLineEnd, startLists } from "./lists";
import { findMasks, MASKS_SIZE, Masks } from "./masks";

const SHORTEST_STRETCH: usize = 256;
const LONGEST_STRETCH = 4096;

/** How many bytes get their masks at a time. Those past a stray quote are wasted, so it shrinks at each. */
let stretch = SHORTEST_STRETCH;
/** The last window had over five fields to a chunk. */
let isDense = false;
/** The window's end, or the first byte that the index cannot read, such as a stray quote. Records that reach it are dropped. */
let sureEnd: usize = 0;
// Carried from one chunk to the next: all ones inside quotes, and a bit if the last byte closed them.
let inside: u64 = 0;
let afterClosing: u64 = 0;
/** Also carried: a bit if the line has had nothing but blanks. */
let beforeFirstWord: u64 = 0;

/**
 * Fills the lists of lists.ts from the record at `start` on, and returns the end of the list of records.
 */
export function indexWindow(start: usize, end: usize): usize {
  const usual = isDense ? indexDense : indexSparse;
  const index = get(PROGRAM, Program.Splitting) === Splitting.OneByte ? usual : indexAny;
  return index(start, end);
}

// Three copies of one loop, each without the tests that its constants settle. They are called indirectly, as in scan.ts.

function indexDense(start: usize, end: usize): usize {
  return inline.always(indexChunks(start, end, Splitting.OneByte, true));
}

function indexSparse(start: usize, end: usize): usize {
  return inline.always(indexChunks(start, end, Splitting.OneByte, false));
}

function indexAny(start: usize, end: usize): usize {
  return inline.always(indexChunks(start, end, get(PROGRAM, Program.Splitting), false));
}

function indexChunks(start: usize, end: usize, splitting: Splitting, expectsMany: bool): usize {
  const delimiter = splat(get(PROGRAM, Program.Delimiter));
  const isEscaped = splitting === Splitting.Escaped;
  const splitsAtBlanks = splitting === Splitting.Whitespace;
  const quote = splat(isEscaped ? BACKSLASH : get(PROGRAM, Program.Quote));
  const firstRecord = getAddress(task, Task.RecordEnds);
  let records = firstRecord;
  let fields = startLists(start);
  const fieldsLimit = fields + <usize>(get(PROGRAM, Program.ListCapacity) - LONGEST_STRETCH - 128) * 4;
  let startsField: u64 = 1;
  inside = afterClosing = 0;
  beforeFirstWord = 1;
  // Under backslash escapes a CR ends a record only together with an LF.
  sureEnd = end - <usize>(isEscaped && byteAt(end - 1) === CR);

  let masks: usize = 0;
  let masksEnd: usize = 0;
  for (let at = start; at < sureEnd; at += 64, masks += MASKS_SIZE) {
    if (masks === masksEnd) {
      if (fields > fieldsLimit) break;
      masks = scratch + Scratch.Temporary;
      masksEnd = inline.always(findMasks(masks, at, min(sureEnd, at + stretch), delimiter, quote));
    }
    const lineEnds = getWide(masks, Masks.LineEnds);
    let separators = getWide(masks, Masks.Delimiters) | lineEnds;
    const quotes = getWide(masks, Masks.Quotes);
    let fieldEnds = separators;
    if (splitsAtBlanks) {
      separators |= inline.always(bitsOf(at, splat(TAB)));
      fieldEnds = inline.always(blanksBetweenWords(at, separators, lineEnds)) | lineEnds;
    }
    if (isEscaped) {
      const unsure = inline.always(unsureEscapes(at, quotes, separators)) | inline.always(bareCrs(at, lineEnds));
      if (unsure) sureEnd = min(sureEnd, at + <usize>ctz(unsure));
    } else if (quotes | inside | afterClosing) {
      const quoted = inline.always(quotedBits(at, quotes, separators, startsField));
      if (lineEnds & quoted) noteInnerLineEnd();
      fieldEnds &= ~quoted;
    }
    startsField = separators >> 63;
    records = inline.always(listRecords(records, lineEnds & fieldEnds, fieldEnds, fields));
    fields = inline.always(listBits(fields, fieldEnds, at, expectsMany));
  }

  stretch = sureEnd + 1 < end ? SHORTEST_STRETCH : min(2 * stretch, LONGEST_STRETCH);
  const listed = (fields - getAddress(task, Task.FieldEnds)) >> 2;
  isDense = listed * 64 > (sureEnd - start) * 5;
  while (records > firstRecord && load<usize>(load<usize>(records - 4) - 4) >= sureEnd) records -= 4;
  return records;
}

/** The bytes from each opening quote up to its closing one. A quote out of place moves `sureEnd` to itself. */
function quotedBits(at: usize, quotes: u64, separators: u64, startsField: u64): u64 {
  if (get(PROGRAM, Program.Quote) === NO_BYTE) return 0;
  const quoted = inline.always(prefixXor(quotes)) ^ inside;
  const opening = quotes & quoted;
  const closing = quotes & ~quoted;
  const afterSeparators = (separators << 1) | startsField;
  const afterClosings = (closing << 1) | afterClosing;

  // A doubled quote looks like a closing and an opening one side by side.
  let unsure = (opening & ~(afterSeparators | afterClosings)) | (afterClosings & ~(separators | opening));
  const escaper = get(PROGRAM, Program.Escape);
  if (escaper !== NO_BYTE) unsure |= (opening & afterClosings) | (quoted & bitsOf(at, splat(escaper)));
  if (unsure) sureEnd = min(sureEnd, at + <usize>ctz(unsure));

  inside = <u64>(<i64>quoted >> 63);
  afterClosing = closing >> 63;
  return quoted;
}

/** The last blank of each run, but for the runs that start or end a line. */
function blanksBetweenWords(at: usize, separators: u64, lineEnds: u64): u64 {
  const blanks = separators & ~lineEnds;
  // Adding one at the start of a run clears all of it.
  const leading = blanks & ~(blanks + (blanks & ((lineEnds << 1) | beforeFirstWord)));
  beforeFirstWord = (leading | lineEnds) >> 63;
  const next = byteAt(at + 64);
  const beforeSeparators = (separators >> 1) | ((<u64>(isBlank(next) || isLineEnd(next))) << 63);
  return blanks & ~leading & ~beforeSeparators;
}

/** The backslashes that may escape a separator or a minus. What follows the chunk's last byte is not looked at. */
function unsureEscapes(at: usize, backslashes: u64, separators: u64): u64 {
  if (!backslashes) return 0;
  return backslashes & (((separators | bitsOf(at, splat(MINUS))) >> 1) | ((<u64>1) << 63));
}

function prefixXor(quotes: u64): u64 {
  let bits = quotes ^ (quotes << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Writes one entry even where there is none, to save a branch. */
function listRecords(list: usize, recordEnds: u64, fieldEnds: u64, fields: usize): usize {
  store<u32>(list, inline.always(endOfFirstRecord(recordEnds, fieldEnds, fields)));
  let at = list;
  for (let bits = recordEnds & (recordEnds - 1); bits; bits &= bits - 1) {
    at += 4;
    store<u32>(at, inline.always(endOfFirstRecord(bits, fieldEnds, fields)));
  }
  return list + <usize>popcnt(recordEnds) * 4;
}

function endOfFirstRecord(recordEnds: u64, fieldEnds: u64, fields: usize): usize {
  return fields + <usize>popcnt(fieldEnds & (recordEnds ^ (recordEnds - 1))) * 4;
}
