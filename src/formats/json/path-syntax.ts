// Reads the text of a path: roundx's own spelling, and those of jq and JSONPath.

import { globToRegExp, isGlob } from "../../bytes/glob.js";
import { decodeEscapes } from "./strings.js";

/** A key, or a glob for keys. */
export interface KeyPattern {
  text: string;
  isGlob: boolean;
  matches(key: string): boolean;
}

/** A key or an index of a path. */
export interface Step {
  /** `..` stands before it. */
  isAtAnyDepth: boolean;
  item?: { index: number | undefined };
  /** The keys that match from here on, the shortest first. The key `a.b` stands for two steps of the path `a.b`. */
  keys: { pattern: KeyPattern; steps: number }[];
}

/** A step's place in its path's text. An index that follows a key or an index has no `start`: no key starts there. */
interface Span extends Omit<Step, "keys"> {
  start: number | undefined;
  end: number;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const QUOTED_KEY = new RegExp(String.raw`(?:\.?\[\s*(${STRING})\s*\]|\.(?=")(${STRING}))(?=[.[]|$)`, "gs");
const UNION_ITEM = String.raw`\s*(?:${STRING}|-?\d+)\s*`;
const LIST_ITEM = new RegExp(String.raw`(?:\[${UNION_ITEM}(?:,${UNION_ITEM})*\]|\.(?=")(?:${STRING})|[^,])+`, "gs");
const INDEXES = /(?:\[(?:\d+|\*)?\])*$/;
/** Stands in for a quoted key while the rest of its path is read. */
const QUOTED = "\0";

/** The items of a `--col` such as `price,$['a,b']`. A comma in a quoted key or in a union separates nothing. */
export function splitPaths(list: string): string[] {
  return (list.match(LIST_ITEM) ?? []).map((item) => item.trim()).filter((item) => item !== "");
}

export function isJqOrJsonPath(path: string): boolean {
  return /^(?:\.|\$[.[])/.test(path);
}

/**
 * The path as it is meant, and then as it stands: `$.a` is JSONPath, but xml2js puts attributes under the key `$`.
 * Likewise the backslash in `$['C:\temp']` may be an escape, or a part of the key.
 */
export function readingsOf(path: string): [Step[], ...Step[][]] {
  const { text, quotedKeys, writtenKeys } = withoutQuotedKeys(path);
  const withBackslashes = writtenKeys.some((key) => key.includes("\\"))
    ? [readSteps(text, globOrKey, [...writtenKeys])]
    : [];
  const verbatim = text === path ? [] : [readSteps(path, writtenKeys.length > 0 ? exactKey : globOrKey, [])];
  return [readSteps(text, globOrKey, quotedKeys), ...withBackslashes, ...verbatim];
}

/** The keys of a path that quotes some, such as `$.a["b.c"]`. Undefined for any other, and for one with an index or `..`. */
export function exactKeysOf(path: string): string[] | undefined {
  const { text, quotedKeys } = withoutQuotedKeys(path);
  if (quotedKeys.length === 0 || /\[|\.\./.test(text)) return undefined;
  return text.split(".").map((key) => (key === QUOTED ? (quotedKeys.shift() as string) : key));
}

/** For comparing with the dotted paths of keys: `.a[].b` is `a[].b`, and `$['a'].b` is `a.b`. */
export function plainPath(path: string): string {
  const { text, quotedKeys } = withoutQuotedKeys(path);
  return text.replaceAll(QUOTED, (mark) => quotedKeys.shift() ?? mark);
}

/** The path in roundx's own spelling, with a stand-in for each quoted key. */
export function withoutQuotedKeys(path: string): { text: string; quotedKeys: string[]; writtenKeys: string[] } {
  const writtenKeys: string[] = [];
  if (!isJqOrJsonPath(path)) return { text: path, quotedKeys: [], writtenKeys };
  const masked = path.replace(QUOTED_KEY, (_, inBrackets?: string, afterDot: string = "") => {
    writtenKeys.push((inBrackets ?? afterDot).slice(1, -1));
    return `.${QUOTED}`;
  });
  const quotedKeys = writtenKeys.map((key) =>
    decodeEscapes(key.replace(/\\./gs, (pair) => (pair === "\\'" ? "'" : pair))),
  );
  return { text: masked.replace(/^\$?(?:\.(?!\.))?/, "") || path, quotedKeys, writtenKeys };
}

export function exactKey(text: string): KeyPattern {
  return { text, isGlob: false, matches: (key) => key === text };
}

export function globOrKey(text: string): KeyPattern {
  if (!isGlob(text)) return exactKey(text);
  const expression = globToRegExp(text);
  return { text, isGlob: true, matches: (key) => expression.test(key) };
}

/** Whether keys with different paths can match. */
export function isPattern(path: string): boolean {
  return readingsOf(path)[0].some(({ isAtAnyDepth, item, keys }) => isAtAnyDepth || (!item && keys[0]?.pattern.isGlob));
}

export function trailingIndexes(path: string): string {
  return INDEXES.exec(path)?.[0] ?? "";
}

function readSteps(text: string, patternOf: (text: string) => KeyPattern, quotedKeys: string[]): Step[] {
  const spans = readSpans(text);
  const hasQuotedKeys = quotedKeys.length > 0;
  return spans.map(({ start, end, ...step }, at) => {
    if (start === undefined) return { ...step, keys: [] };
    if (hasQuotedKeys && text.slice(start, end) === QUOTED)
      return { ...step, keys: [{ pattern: exactKey(quotedKeys.shift() ?? QUOTED), steps: 1 }] };
    const keys = spans
      .slice(at)
      .flatMap((last, count) =>
        [...new Set([text.slice(start, last.end), text.slice(at === 0 ? 0 : start, last.end)])]
          .filter((key) => !hasQuotedKeys || !key.includes(QUOTED))
          .map((key) => ({ pattern: patternOf(key), steps: count + 1 })),
      );
    return { ...step, keys };
  });
}

function readSpans(text: string): Span[] {
  const spans: Span[] = [];
  let start = 0;
  let isAtAnyDepth = false;
  for (const segment of text.split(".")) {
    const isGap = segment === "" && (start > 0 || text.startsWith("..")) && /[^.]/.test(text.slice(start));
    if (!isGap) spans.push(...spansOfSegment(segment, start, isAtAnyDepth));
    isAtAnyDepth = isGap;
    start += segment.length + 1;
  }
  return spans;
}

function spansOfSegment(segment: string, start: number, isAtAnyDepth: boolean): Span[] {
  const indexes = trailingIndexes(segment);
  const keyEnd = start + segment.length - indexes.length;
  const items = [...indexes.matchAll(/\[(\d*)\*?\]/g)].map(({ 0: written, 1: digits, index: offset }) => ({
    end: keyEnd + offset + written.length,
    item: { index: digits ? Number(digits) : undefined },
  }));
  const spans = indexes === segment && items.length > 0 ? items : [{ end: keyEnd }, ...items];
  return spans.map((span, at) => ({
    ...span,
    start: at === 0 ? start : undefined,
    isAtAnyDepth: isAtAnyDepth && at === 0,
  }));
}
