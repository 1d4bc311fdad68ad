// What a line or two can show about JSON: that it starts there, or that it is a document and not lines.

import type { ByteString } from "../../bytes/text-encoding.js";
import { Problem } from "../../errors.js";
import { scanLine } from "./lenient-scanner.js";
import { StrictScanner } from "./strict-scanner.js";

const STARTS_LIKE_JSON =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: RS starts each value of an RFC 7464 sequence.
  /^\s*(?:\x1e\s*(?:[-\d"{[]|true\b|false\b|null\b|$)|\{\s*(?:["}]|$)|\[\s*(?:[-\d"{[\]]|true\b|false\b|null\b|NaN\b|Infinity\b|$))/;
const BRACKETED_CSV_NAME = /^\s*\[[^[\]{}"]*\]\s*[^\s[{]/;
const COMMENT_LINE = /^\s*(?:#|\/[/*])/;

const AS_DOCUMENTS = "--format json reads values that span or share lines";
const AS_BAD_RECORDS = "--on-error keep leaves broken lines as they are";

/** For the first line of an input. */
export function startsLikeJson(line: ByteString): boolean {
  return STARTS_LIKE_JSON.test(line) && !BRACKETED_CSV_NAME.test(line);
}

export function isJsonObject(line: ByteString): boolean {
  return /^\s*\{\s*"/.test(line) && !scanLine(Buffer.from(line, "latin1"));
}

/** For an input that starts with other text: on which of two lines JSON starts, if on either. */
export function findJsonStart(above: ByteString, line: ByteString): "above" | "line" | undefined {
  const isValid = (text: ByteString): boolean => new StrictScanner().passLines(Buffer.from(text, "latin1"));
  if (/^\s*[[{][\s[{]*$/.test(above) && /^\s*[-\d"[{]/.test(line) && isValid(`${above}\n${line}`)) return "above";
  // Under a column's name, `[1.5,2.5]` may be a cell.
  const hasData = /^[\s[]*\{\s*"[^"]*"\s*:/.test(line) || (COMMENT_LINE.test(above) && /^\s*\[.*\d\.\d/.test(line));
  return isJsonObject(line) || (hasData && isValid(line)) ? "line" : undefined;
}

/** Adds a hint to the fault of a line that could be part of a document. */
export function withDocumentHint(fault: Problem, line: Buffer, isLast: boolean): Problem {
  const scanner = new StrictScanner();
  if (!scanner.passLines(line)) return fault;
  if (scanner.expected === "top") return new Problem(fault.reason, AS_DOCUMENTS);
  if (isLast) return fault;
  // Programs that print JSON break their lines after a bracket or a comma, and a crash breaks them anywhere.
  const looksMeant = /[{[,]\s*$/.test(line.toString("latin1", Math.max(0, line.length - 80)));
  const hints = looksMeant ? [AS_DOCUMENTS, AS_BAD_RECORDS] : [AS_BAD_RECORDS, AS_DOCUMENTS];
  return new Problem(fault.reason, hints.join("; "));
}
