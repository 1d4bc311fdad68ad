// The one search for decimals in text, which `--inside` and `--format text` share. docs/text.md has its rules.
// Every pattern looks only a bounded way behind a number, so the time is linear in the text.

import type { ByteString, TextCodec } from "../bytes/text-encoding.js";
import type { Mark } from "../options/types.js";
import { readEscapes } from "./escapes.js";

export interface FoundDecimal {
  /** Where it stands in the text as written, with its sign. */
  start: number;
  end: number;
  /** A minus as it is written, or empty. */
  sign: ByteString;
  /** Without its minus the number would join what stands before it, as in `1.-0.004`. */
  needsSign: boolean;
  /** What follows the sign. */
  digits: ByteString;
  /** For `1,234.567`, which could also be a list: the last number of that list, `234.567`. */
  lastOfList?: ByteString;
  /** For `1.234,56`, where no `--decimal-mark` says whether that is one number or two. */
  mayHaveDecimalComma?: boolean;
}

/** All but `decimal` are sticky, and are tried at one end of a number. */
type Patterns = Record<
  "decimal" | "joinedBefore" | "joinedAfter" | "groups" | "sureGroups" | "listBefore" | "listAfter",
  RegExp
>;

interface Groups {
  groups: ByteString;
  /** They cannot be the first numbers of a list. */
  isOneNumber: boolean;
}

const NO_GROUPS: Groups = { groups: "", isOneNumber: true };
/** Two apostrophes and two no-break spaces, which never part a list. */
const ONLY_FOR_GROUPS = String.raw`(?:'|\xe2\x80\x99|\xc2\xa0|\xe2\x80\xaf)`;
const MINUS = String.raw`-|\xe2\x88\x92`;
/** A minus is a hyphen in `1.5-2.5`, `(a)-2.5`, `5%-7.5%`, `2.5+-0.1` and `2.5+/-0.1`. */
const SIGN_BEFORE = new RegExp(String.raw`(?<=(?<![\d)\]}%+]|\+\/)(${MINUS}))`, "y");
const SECONDS = /(?<=\d:\d\d:)\d\d\D/y;
/** Between a label and its value: `doi   = {`, `<version>`, and quotes that are doubled or escaped. */
const LABEL_GAP = String.raw`[ \t"':={<>\\]{1,20}`;
/** What follows these words is a name, however much it looks like a decimal. `conversion` is not one of them. */
const LABEL_BEFORE = new RegExp(`(?<=(?:(?<![a-z])(?:version|doi|arxiv)|%yaml)${LABEL_GAP})`, "iy");
const CAMEL_CASE_LABEL_BEFORE = new RegExp(`(?<=Version${LABEL_GAP})`, "y");
/** Its second part may look like a decimal too, as in `10.1145/3292500.3330701`. */
const DOI = /10\.\d{4,}\/[\w./+-]*/y;
/** `5e-12` is also a part of the address `01-00-5e-12-34-56`, and of `1.5e-12` where the mark is a comma. */
const PART_OF_A_CHAIN = /(?<=\w-|(?<!\.)\.)|\d[de]-\d+-\w/iy;
/** `1.234,56`, but not as part of a longer list, nor in a list's brackets. */
const GROUPED_BY_A_POINT = /(?<!\d[.,]|[[{]-?)[1-9]\d{0,2}\.\d{3},\d+(?![.,]?\d|[\]}])/y;
const LONGEST_SYMBOL = 3;

const patternsByMark: Partial<Record<Mark, Patterns>> = {};

/** `fixedMark` is that of `--decimal-mark`. */
export function* findDecimals(
  written: ByteString,
  fixedMark: Mark | undefined,
  codec: TextCodec,
): Generator<FoundDecimal> {
  const mark = fixedMark ?? ".";
  patternsByMark[mark] ??= makePatterns(mark);
  const patterns = patternsByMark[mark];
  const { text, offsetOf } = readEscapes(written);
  const matchAt = (pattern: RegExp, index: number): RegExpExecArray | null => {
    pattern.lastIndex = index;
    return pattern.exec(text);
  };

  /** The groups of thousands that stand before a decimal's last three whole digits, such as `1,234,`. */
  const groupsBefore = (index: number, end: number, previousEnd: number): Groups => {
    const sure = matchAt(patterns.sureGroups, index)?.[1];
    const groups = sure ?? matchAt(patterns.groups, index)?.[1];
    const start = index - (groups?.length ?? 0);
    if (groups === undefined || start < previousEnd) return NO_GROUPS;
    if (sure || followsCurrencySymbol(text, start, codec)) return { groups, isOneNumber: true };
    const isInList = matchAt(patterns.listBefore, start) || matchAt(patterns.listAfter, end);
    return isInList ? NO_GROUPS : { groups, isOneNumber: false };
  };

  let end = 0;
  for (let match = matchAt(patterns.decimal, 0); match; match = matchAt(patterns.decimal, end)) {
    const { 0: last, index } = match;
    const previousEnd = end;
    end = index + last.length;
    if (matchAt(patterns.joinedAfter, end)) continue;

    const { groups, isOneNumber } = groupsBefore(index, end, previousEnd);
    const isPadded = /^0\d/.test(last);
    const isName = [patterns.joinedBefore, SECONDS, LABEL_BEFORE, CAMEL_CASE_LABEL_BEFORE].some((pattern) =>
      matchAt(pattern, index),
    );
    if (isName && matchAt(DOI, index)) end = DOI.lastIndex;
    if (groups === "" && (isName || isPadded || (!last.includes(mark) && matchAt(PART_OF_A_CHAIN, index)))) continue;

    const digits = groups + last;
    const signLength = matchAt(SIGN_BEFORE, end - digits.length)?.[1]?.length ?? 0;
    const signStart = end - digits.length - signLength;
    const start = offsetOf(signStart);
    const digitsStart = offsetOf(end - digits.length);
    // A number that is itself spelled with escapes stays.
    if (offsetOf(end) - digitsStart !== digits.length) continue;
    yield {
      start,
      end: offsetOf(end),
      sign: written.slice(start, digitsStart),
      needsSign:
        signLength > 0 && (matchAt(patterns.joinedBefore, signStart) !== null || takesDigits(text, signStart, codec)),
      digits,
      lastOfList: isOneNumber || isPadded ? undefined : last,
      mayHaveDecimalComma: fixedMark === undefined && matchAt(GROUPED_BY_A_POINT, index) !== null,
    };
  }
}

function makePatterns(decimalMark: Mark): Patterns {
  const [mark, separator] = decimalMark === "." ? ["[.]", ","] : [",", "[.]"];
  // `.25` is a number, but a comma with no digit before it is punctuation.
  const whole = decimalMark === "." ? String.raw`(?:\d+|(?<![.)\]}\\]))` : String.raw`\d+`;
  const exponent = String.raw`(?:e[-+]?|d[-+])\d+`;
  const groupsSetOffBy = (sign: string): RegExp => {
    const western = String.raw`[1-9]\d{0,2}(?:${sign}\d{3}){0,10}`;
    const indian = String.raw`[1-9]\d?(?:${sign}\d\d){1,10}`;
    return new RegExp(String.raw`(?<=(?<!\d)((?:${indian}|${western})${sign}))\d{3}${mark}\d+(?!\d|${exponent})`, "iy");
  };
  return {
    decimal: new RegExp(String.raw`(?<!\d)(?:${whole}${mark}\d+(?:${exponent})?|\de-\d+)`, "gi"),
    // `%` starts printf's `%5.2f` and a URL's `%201.25`.
    joinedBefore: new RegExp(String.raw`(?<=[\w%]|[a-z][-/@]|[a-z\d]${mark})`, "iy"),
    joinedAfter: new RegExp(String.raw`_|[a-z]+\d|${exponent}|${mark}[a-z\d]`, "iy"),
    groups: groupsSetOffBy(separator),
    sureGroups: groupsSetOffBy(ONLY_FOR_GROUPS),
    listBefore: /(?<=\d[.,])/y,
    listAfter: new RegExp(String.raw`${separator}\d`, "y"),
  };
}

/** Whether a digit at `index` would go on with a point, a backslash, or a letter or figure of any script. */
function takesDigits(text: ByteString, index: number, codec: TextCodec): boolean {
  const last = /[.\\]$|[\x80-\xff]+$/.exec(text.slice(Math.max(0, index - 4), index))?.[0];
  if (last === undefined) return false;
  const character = /[\xc2-\xf4][\x80-\xbf]+$/.exec(last)?.[0] ?? last;
  return /[.\\\p{L}\p{M}\p{N}°]$/u.test(codec.decode(character));
}

/** Allows for a minus between them, as in `$-1,234.50`. */
function followsCurrencySymbol(text: ByteString, index: number, codec: TextCodec): boolean {
  const end = text[index - 1] === "-" ? index - 1 : index;
  for (let length = 1; length <= Math.min(LONGEST_SYMBOL, end); length++) {
    if (/^\p{Sc}$/u.test(codec.decode(text.slice(end - length, end)))) return true;
  }
  return false;
}
