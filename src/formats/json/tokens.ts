// Where JSON's tokens end, for both scanners. A word is anything bare: a number, a literal, or junk.

import { BACKSLASH, CR, LF, QUOTE, SPACE, TAB } from "../../bytes/ascii.js";
import type { ByteString } from "../../bytes/text-encoding.js";
import { JSON_NUMBER } from "../../cells/number-text.js";
import { Problem } from "../../errors.js";
import { MAX_JSON_DEPTH } from "../../limits.js";

export const JSON_LITERAL: RegExp = /^(?:true|false|null)$/;
/** Sets off the values of an RFC 7464 sequence. */
export const RECORD_SEPARATOR = 0x1e;

export const TOO_DEEP: Problem = new Problem(`the JSON is nested more than ${MAX_JSON_DEPTH} deep`);
export const OPEN_STRING: Problem = new Problem("this line ends inside a string");

const ENDS_WORD = byteSet('{}[]:," \t\r\n');
const IS_MARK = byteSet('{}[]"');

export function isSpace(byte: number | undefined): boolean {
  return byte === SPACE || byte === LF || byte === TAB || byte === CR;
}

export function endOfSpace(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at;
}

export function endOfWord(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && ENDS_WORD[bytes[at] as number] === 0) at++;
  return at;
}

/** The next quote, bracket or brace. */
export function nextMark(bytes: Buffer, start: number): number {
  const { length } = bytes;
  let at = start;
  while (at < length && IS_MARK[bytes[at] as number] === 0) at++;
  return at;
}

/** From inside a string, goes to its closing quote, to a line end, or as far as whole escapes reach. */
export function endOfText(bytes: Buffer, start: number): number {
  let at = start;
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE || byte === LF || byte === CR) break;
    if (byte !== BACKSLASH) continue;
    if (at + 1 === bytes.length) break;
    if (bytes[at + 1] !== LF && bytes[at + 1] !== CR) at++;
  }
  return at;
}

/** The closer of an opening bracket or brace, which in ASCII is two places on. */
export function closerOf(opener: number): number {
  return opener + 2;
}

export function isJsonWord(word: ByteString): boolean {
  return JSON_NUMBER.test(word) || JSON_LITERAL.test(word);
}

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}
