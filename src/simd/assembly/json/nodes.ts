// The fast form knows nothing of selectors. It asks TypeScript what a key or an index leads to, and
// keeps the answer: in a slot of the node if it holds for many keys, and else in a dictionary.

import { CLOSE_BRACKET, COLON, COMMA, SPACE } from "../../../bytes/ascii";
import { Index, Json, Node, Pattern } from "../../layout/json";
import { Dictionary, UNKNOWN, WORD } from "../../layout/memory";
import { PROGRAM, Program } from "../../layout/program";
import { Question } from "../../layout/questions";
import { add, find } from "../base/dictionary";
import { ask } from "../base/driver";
import { byteAt, get, getAddress, getWide, HAND_OVER, sameBytes, textLength, textStart } from "../base/memory";
import { lastEscape } from "./strings";

/** Past these, memory would grow with the input, so a key is asked about each time. */
const MOST_KEPT_KEYS = 1 << 19;
const LONGEST_KEPT_KEY: usize = 256;

/** TypeScript takes note of what it is asked about, and so must not hear of a line that may be malformed. */
let mayAsk = false;
let isHolding = false;

export function allowQuestions(isAllowed: bool): void {
  mayAsk = isAllowed;
  isHolding = false;
}

/** Whether a question has been held back since `allowQuestions`. */
export function hasHeldQuestion(): bool {
  return isHolding;
}

export function askAboutRecord(question: Question, subject: usize, start: usize, end: usize): i32 {
  isHolding = !mayAsk;
  return mayAsk ? ask(question, subject, start, end) : UNKNOWN;
}

export function jsonField(field: Json): usize {
  return getAddress(getAddress(PROGRAM, Program.Json), field);
}

/** The key must be the string that `findClosingQuote` last passed. */
export function nodeOfKey(object: usize, start: usize, end: usize): usize {
  const mayMatch = lastEscape() || (getWide(object, Node.KeyLengths) >> <u64>(end - start)) & 1;
  const slot = mayMatch ? findSlot(object, start, end) : object + Node.OtherKeys * WORD;
  const node = slot ? load<usize>(slot) : 0;
  return node ? node : lookUpKey(object, slot, start, end);
}

/** `start` is where the item should be. */
export function nodeOfItem(array: usize, index: i32, start: usize): usize {
  let slot = array + Node.OtherItems * WORD;
  for (let entry = getAddress(array, Node.FirstIndex); entry; entry = getAddress(entry, Index.Next)) {
    if (get(entry, Index.Value) === index) slot = entry + Index.Node * WORD;
  }
  const node = load<usize>(slot);
  return node ? node : askAboutItem(array, slot, index, start);
}

function askAboutItem(array: usize, slot: usize, index: i32, start: usize): usize {
  const first = byteAt(start);
  if (first <= SPACE || first === CLOSE_BRACKET || first === COMMA || first === COLON) return HAND_OVER;
  const node = askAboutRecord(Question.JsonItem, array, index, start);
  if (node === UNKNOWN) return HAND_OVER;
  if (isLasting(array, node)) store<i32>(slot, node);
  return node;
}

/** The slot of the one pattern that matches, or that for keys which match none. 0 if the bytes leave it open. */
function findSlot(object: usize, start: usize, end: usize): usize {
  let match: usize = 0;
  for (let pattern = getAddress(object, Node.FirstPattern); pattern; pattern = getAddress(pattern, Pattern.Next)) {
    if (!inline.always(fits(pattern, start, end))) continue;
    if (match || lastEscape() || !get(pattern, Pattern.IsSure)) return 0;
    match = pattern;
  }
  return match ? match + Pattern.Node * WORD : object + Node.OtherKeys * WORD;
}

/** Escapes are not decoded, so of a key that has any, only the part before the first counts. */
function fits(pattern: usize, start: usize, end: usize): bool {
  const prefix = getAddress(pattern, Pattern.Prefix);
  const length = end - start;
  if (lastEscape()) return sameBytes(start, textStart(prefix), min(lastEscape() - start, textLength(prefix)));
  if (!get(pattern, Pattern.HasStar))
    return length === textLength(prefix) && sameBytes(start, textStart(prefix), length);
  const suffix = getAddress(pattern, Pattern.Suffix);
  return (
    length >= textLength(prefix) + textLength(suffix) &&
    sameBytes(start, textStart(prefix), textLength(prefix)) &&
    sameBytes(end - textLength(suffix), textStart(suffix), textLength(suffix))
  );
}

function lookUpKey(object: usize, slot: usize, start: usize, end: usize): usize {
  const keys = jsonField(Json.Keys);
  let entry = find(keys, <i32>object, start, end);
  if (entry) return load<usize>(entry);
  const node = askAboutRecord(Question.JsonKey, object, start, end);
  if (node === UNKNOWN) return HAND_OVER;
  if (!isLasting(object, node)) return node;
  if (slot && get(node, Node.IsShared)) entry = slot;
  else if (get(keys, Dictionary.Entries) < MOST_KEPT_KEYS && end - start <= LONGEST_KEPT_KEY) {
    entry = add(keys, <i32>object, start, end);
  }
  if (entry) store<i32>(entry, node);
  return node;
}

function isLasting(parent: usize, node: usize): bool {
  return !get(parent, Node.IsPassing) && !get(node, Node.IsPassing);
}
