// Reads a value that is all there, such as a line of NDJSON. Strings must close and brackets must balance.
// Other slips of grammar pass, since they matter only in and beside the values that are selected.

import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../../bytes/ascii.js";
import { Problem } from "../../errors.js";
import { MAX_JSON_DEPTH } from "../../limits.js";
import { closerOf, endOfSpace, endOfText, endOfWord, isJsonWord, nextMark, OPEN_STRING, TOO_DEEP } from "./tokens.js";
import type { Tree } from "./tree.js";

export const OPEN_BRACKETS: Problem = new Problem("this line ends before its brackets close");

/** Why a line is not one JSON value, if it is not. With no tree to build, it jumps over all but strings and brackets. */
export function scanLine(line: Buffer, start = 0, tree?: Tree): Problem | undefined {
  const closers: number[] = [];
  let values = 0;
  let hasJunk = false;
  for (let at = endOfSpace(line, start); at < line.length; ) {
    const byte = line[at] as number;
    const isTop = closers.length === 0;
    let end = at + 1;
    if (isTop) values++;
    if (byte === QUOTE) {
      end = endOfText(line, end) + 1;
      if (line[end - 1] !== QUOTE) return OPEN_STRING;
      tree?.addString(at, end, line[endOfSpace(line, end)] === COLON);
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (closers.push(closerOf(byte)) > MAX_JSON_DEPTH) return TOO_DEEP;
      tree?.open(byte === OPEN_BRACE ? "object" : "array", at);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      if (closers.pop() !== byte)
        return new Problem(`this line has a "${String.fromCharCode(byte)}" that closes nothing`);
      tree?.close(at);
    } else if (byte === COMMA) {
      tree?.passComma(at);
    } else if (byte === COLON) {
      tree?.passColon();
    } else {
      end = endOfWord(line, at);
      tree?.addWord(at, end);
    }
    if (isTop && closers.length === 0 && byte !== QUOTE) hasJunk ||= !isJsonWord(line.toString("latin1", at, end));
    at = tree || closers.length === 0 ? endOfSpace(line, end) : nextMark(line, end);
  }
  if (closers.length > 0) return OPEN_BRACKETS;
  return values === 1 && !hasJunk ? undefined : new Problem("this line is not one JSON value");
}
