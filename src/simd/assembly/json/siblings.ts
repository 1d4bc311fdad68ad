// Finds the keys that give a cell its scale, currency or group. The search does not check the grammar,
// since nothing counts until the scan itself has come to the object's end.

import { BACKSLASH, CLOSE_BRACE, COLON, COMMA, OPEN_BRACE, POINT, QUOTE } from "../../../bytes/ascii";
import { ABSENT, Consulted, Frame, Json, Known, PASSED } from "../../layout/json";
import { UNKNOWN, WORD } from "../../layout/memory";
import { Question } from "../../layout/questions";
import { Task } from "../../layout/task";
import {
  byteAt,
  findByte,
  get,
  getAddress,
  HAND_OVER,
  holdsByte,
  sameBytes,
  set,
  textLength,
  textStart,
} from "../base/memory";
import { Scratch, scratch, task } from "../base/task";
import { answerTo } from "../cells/answers";
import { askAboutRecord, jsonField } from "./nodes";
import { endOfPlainText, skipValue } from "./skip";
import { skipSpace } from "./tokens";

/** A key or a value: as it is written, and without quotes and escapes. */
@unmanaged
export class Token {
  start: usize;
  end: usize;
  content: usize;
  contentEnd: usize;
}

/** `first` is an object's first member that involves its siblings, or for the top frame, the line's value. */
export function startSiblings(frame: usize, first: usize): void {
  set(frame, Frame.SiblingsStart, first);
  for (let index = 0; index < <i32>jsonField(Json.ConsultedCount); index++) set(frame, Frame.Values + index, 0);
}

export function tokenIn(place: Scratch): Token {
  return changetype<Token>(scratch + <usize>place);
}

/** Reads the value of a sibling key, or else in a line, of a path from the top. A missing one is null. False if unsure. */
export function readSibling(token: Token, holder: usize, index: i32): bool {
  const consulted = jsonField(Json.Consulted) + <usize>(index * Consulted.Count * WORD);
  const key = getAddress(consulted, Consulted.Key);
  const top = getAddress(task, Task.Frames);
  let value = holder === top ? <usize>ABSENT : valueIn(holder, index, key, false);
  if (value === ABSENT) value = valueIn(top, index, key, true);
  if (value === HAND_OVER) return false;

  const known = value === ABSENT ? Known.Sought : Known.Found;
  if (get(consulted, Consulted.Known) < known) {
    if (askAboutRecord(Question.JsonSibling, index, known, 0) === UNKNOWN) return false;
    set(consulted, Consulted.Known, known);
  }
  return readValue(token, value === ABSENT ? textStart(jsonField(Json.Null)) : value);
}

function valueIn(frame: usize, index: i32, key: usize, isPath: bool): usize {
  const first = getAddress(frame, Frame.SiblingsStart);
  if (!get(frame, Frame.Values + index) && first !== PASSED) {
    const start = textStart(key);
    const end = start + textLength(key);
    set(frame, Frame.Values + index, isPath ? follow(first, start, end) : findMember(first, start, end));
  }
  return getAddress(frame, Frame.Values + index);
}

/** Follows a dotted path through objects. Any of its keys may itself hold dots. */
function follow(object: usize, start: usize, end: usize): usize {
  if (byteAt(object) !== OPEN_BRACE) return ABSENT;
  const first = skipSpace(object + 1);
  if (byteAt(first) === CLOSE_BRACE) return ABSENT;
  let found = findMember(first, start, end);
  for (let dot = findByte(start, end, POINT); found === ABSENT && dot < end; dot = findByte(dot + 1, end, POINT)) {
    found = findMember(first, start, dot);
    if (found !== ABSENT && found !== HAND_OVER) found = follow(found, dot + 1, end);
  }
  return found;
}

/** The value of the last member with this key, from the member at `first` on. */
function findMember(first: usize, start: usize, end: usize): usize {
  const key = tokenIn(Scratch.JsonKey);
  let found = <usize>ABSENT;
  let at = first;
  while (true) {
    const keyEnd = byteAt(at) === QUOTE ? inline.always(readKey(key, at)) : HAND_OVER;
    if (keyEnd === HAND_OVER) return HAND_OVER;
    at = skipSpace(keyEnd);
    if (byteAt(at) !== COLON) return HAND_OVER;
    const value = skipSpace(at + 1);
    if (key.contentEnd - key.content === end - start && sameBytes(key.content, start, end - start)) found = value;
    at = inline.always(skipValue(value));
    if (!at) return HAND_OVER;
    at = skipSpace(at);
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACE ? found : HAND_OVER;
    at = skipSpace(at + 1);
  }
}

/** Sets the token's content, and returns the key's end. */
function readKey(token: Token, start: usize): usize {
  token.content = start + 1;
  token.contentEnd = inline.always(endOfPlainText(start + 1));
  if (byteAt(token.contentEnd) === QUOTE) return token.contentEnd + 1;
  const end = skipValue(start);
  return end && decode(token, Question.JsonKeyText, start + 1, end - 1) ? end : HAND_OVER;
}

function readValue(token: Token, start: usize): bool {
  const end = skipValue(start);
  const quotes = <usize>(byteAt(start) === QUOTE);
  token.start = start;
  token.end = end;
  token.content = start + quotes;
  token.contentEnd = end - quotes;
  if (end <= start) return false;
  return !quotes || !holdsByte(start, end, BACKSLASH) || decode(token, Question.JsonStringText, start + 1, end - 1);
}

/** Sets the token's content. TypeScript undoes escapes, and reads a key in a legacy encoding. */
function decode(token: Token, question: Question, start: usize, end: usize): bool {
  const text = answerTo(question, 0, start, end);
  if (text === UNKNOWN) return false;
  token.content = textStart(text);
  token.contentEnd = textStart(text) + textLength(text);
  return true;
}
