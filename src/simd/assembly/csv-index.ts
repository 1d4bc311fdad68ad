// Finds the structure of a stretch of CSV, 64 bytes at a time, with one bit for each byte. It is sure
// only of quotes that open right at a field's start and close right at its end, and stops before any other.

import { CR, LF } from "../../formats/ascii";
import { FIELD_CAPACITY, NO_BYTE, Program, Task } from "../layout";
import { get, getAddress } from "./memory";
import { program, task } from "./task";

/** Small enough to stay in the first-level cache, and to waste little when a record is handed over. */
const WINDOW: usize = 4096;

/** Whether the last window had a line end inside quotes. */
export let hasQuotedLineEnds = false;

/**
 * From the record at `start` on, lists the address of each field's end in `FieldEnds`, and for each
 * record, where its entries stop, in `RecordEnds`. Returns the end of the second list. The LF of a
 * CRLF counts as a record of its own.
 */
export function indexWindow(start: usize, end: usize): usize {
  const delimiter = i8x16.splat(<i8>get(program, Program.Delimiter));
  const quote = i8x16.splat(<i8>get(program, Program.Quote));
  const lf = i8x16.splat(<i8>LF);
  const cr = i8x16.splat(<i8>CR);
  const hasQuote: u64 = get(program, Program.Quote) === NO_BYTE ? 0 : ~0;
  const escaper = get(program, Program.Escape);
  const firstRecord = getAddress(task, Task.RecordEnds);
  const fieldsLimit = getAddress(task, Task.FieldEnds) + (FIELD_CAPACITY - 128) * 4;
  let fields = getAddress(task, Task.FieldEnds);
  let records = firstRecord;

  // Carried from one chunk to the next: all ones inside quotes, and what the previous byte was.
  let inside: u64 = 0;
  let afterBoundary: u64 = 1;
  let afterClosing: u64 = 0;
  let quotedLineEnds: u64 = 0;

  for (let at = start; at < end && fields < fieldsLimit && (at < start + WINDOW || records === firstRecord); at += 64) {
    const quotes = matchBits(at, quote, quote) & hasQuote;
    const lineEnds = matchBits(at, lf, cr);
    const separators = matchBits(at, delimiter, delimiter) | lineEnds;
    const quoted = prefixXor(quotes) ^ inside;
    const closing = quotes & ~quoted;

    // A doubled quote looks like a closing and an opening one side by side.
    const boundaries = escaper === NO_BYTE ? separators | quotes : separators;
    let doubts =
      (quotes & quoted & ~((boundaries << 1) | afterBoundary)) | (((closing << 1) | afterClosing) & ~boundaries);
    if (escaper !== NO_BYTE) doubts |= quoted & matchBits(at, i8x16.splat(<i8>escaper), i8x16.splat(<i8>escaper));
    if (end - at < 64) doubts |= (<u64>1) << (<u64>(end - at));

    const beforeDoubt = ~doubts & (doubts - 1);
    const fieldEnds = separators & ~quoted & beforeDoubt;
    records = listRecords(records, lineEnds & fieldEnds, fieldEnds, fields);
    fields = listFields(fields, fieldEnds, at);
    quotedLineEnds |= lineEnds & quoted;
    if (doubts) break;

    inside = <u64>(<i64>quoted >> 63);
    afterBoundary = boundaries >> 63;
    afterClosing = closing >> 63;
  }
  hasQuotedLineEnds = quotedLineEnds !== 0;
  return records;
}

function matchBits(at: usize, one: v128, other: v128): u64 {
  const low = matchLanes(v128.load(at), one, other) | (matchLanes(v128.load(at, 16), one, other) << 16);
  const high = matchLanes(v128.load(at, 32), one, other) | (matchLanes(v128.load(at, 48), one, other) << 16);
  return <u64>low | ((<u64>high) << 32);
}

function matchLanes(bytes: v128, one: v128, other: v128): u32 {
  return <u32>i8x16.bitmask(v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other)));
}

/** Sets the bits from each opening quote up to its closing one. */
function prefixXor(quotes: u64): u64 {
  let bits = quotes ^ (quotes << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

// Both lists write a few entries whether or not there are so many, which is cheaper than a branch
// that the processor cannot predict. The surplus is overwritten or never read.

function listFields(list: usize, fieldEnds: u64, chunk: usize): usize {
  const listEnd = list + <usize>popcnt(fieldEnds) * 4;
  let bits = fieldEnds;
  let at = list;
  do {
    bits = listFour(at + 16, listFour(at, bits, chunk), chunk);
    bits = listFour(at + 32, bits, chunk);
    at += 48;
  } while (at < listEnd);
  return listEnd;
}

function listFour(list: usize, bits: u64, chunk: usize): u64 {
  return listOne(list + 12, listOne(list + 8, listOne(list + 4, listOne(list, bits, chunk), chunk), chunk), chunk);
}

function listOne(entry: usize, bits: u64, chunk: usize): u64 {
  store<u32>(entry, chunk + <usize>ctz(bits));
  return bits & (bits - 1);
}

function listRecords(list: usize, recordEnds: u64, fieldEnds: u64, fields: usize): usize {
  const listEnd = list + <usize>popcnt(recordEnds) * 4;
  let bits = recordEnds;
  let at = list;
  do {
    store<u32>(at, fields + <usize>popcnt(fieldEnds & (bits ^ (bits - 1))) * 4);
    bits &= bits - 1;
    at += 4;
  } while (at < listEnd);
  return listEnd;
}
