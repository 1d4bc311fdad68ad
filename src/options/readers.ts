// Each reader takes an option's value as a flag's text or as JSON, and returns it in one form.
// Reading a value that has already been read changes nothing.

import { findEncoding } from "../bytes/text-encoding.js";
import { HIGHEST_MAX_RECORD_SIZE, MAX_DIGITS } from "../limits.js";

export interface Reader<T> {
  /** Completes "must be …". */
  expects: string;
  /** Undefined when the value is not acceptable. */
  read(value: unknown): T | undefined;
  /** The values that shell completion offers. */
  suggestions?: readonly string[] | "files";
  /** Giving the flag again adds to its value. */
  repeats?: boolean;
}

export const flag: Reader<boolean> = {
  expects: "true or false",
  read: (value) => (typeof value === "boolean" ? value : undefined),
};

export const text: Reader<string> = {
  expects: "text that is not empty",
  read: (value) => (typeof value === "number" || (typeof value === "string" && value) ? String(value) : undefined),
};

export const path: Reader<string> = { ...text, expects: "a file name", suggestions: "files" };

export const texts: Reader<string[]> = {
  expects: "text that is not empty, or a list of such",
  read: (value) => readEach([value].flat(), text.read),
  repeats: true,
};

export const nullTexts: Reader<string[]> = {
  expects: "text, or a list of texts",
  read: (value) =>
    [value].flat().length === 0 ? [] : readEach([value].flat(), (item) => (item === "" ? item : text.read(item))),
  repeats: true,
};

export const nameList: Reader<string[]> = {
  expects: "a list of names, such as id,price",
  read: (value) => readEach(splitCommas(value), (item) => (typeof item === "string" ? item : undefined)),
};

export const decimal: Reader<string> = {
  expects: "a number, such as 0.05",
  read(value) {
    const spelling = text.read(value)?.trim().replace(/^\+/, "") ?? "";
    const match = /^-?(?:\d+\.?\d*|\.\d+)(?:e([-+]?\d+))?$/i.exec(spelling);
    return match && spelling.length + Math.abs(Number(match[1] ?? 0)) <= MAX_DIGITS ? spelling : undefined;
  },
};

export const decimalList: Reader<string[]> = {
  expects: "a list of numbers, such as 0,10,100",
  read: (value) => readEach(splitCommas(value), decimal.read),
};

export const character: Reader<string> = {
  expects: "one ASCII punctuation character",
  read: (value) => (typeof value === "string" && /^[!-/:-@[-`{-~]$/.test(value) ? value : undefined),
};

export const quote: Reader<string> = {
  expects: `${character.expects}, or none`,
  read: (value) => (value === "none" ? value : character.read(value)),
  suggestions: ["none"],
};

/** The `--delimiter` that stands for any run of spaces and tabs. */
export const WHITESPACE = "whitespace";

/** Miller's names for delimiters. Taken as text they would split nothing, and so nothing would be rounded. */
const NAMED_DELIMITERS = new Map([
  ["tab", "\t"],
  ["comma", ","],
  ["semicolon", ";"],
  ["colon", ":"],
  ["pipe", "|"],
  ["space", " "],
  ["spaces", WHITESPACE],
  [WHITESPACE, WHITESPACE],
]);

export const delimiter: Reader<string> = {
  expects: "text with no line end in it, tab, whitespace, or an escape such as \\x01",
  read(value) {
    if (typeof value !== "string") return undefined;
    const spelled = NAMED_DELIMITERS.get(value.toLowerCase()) ?? expandEscapes(value);
    return /^[^\r\n]+$/.test(spelled) ? spelled : undefined;
  },
  suggestions: ["tab", WHITESPACE],
};

export const encoding: Reader<string> = {
  expects: "an ASCII-compatible encoding or UTF-16, such as windows-1251",
  read: (value) => (typeof value === "string" ? findEncoding(value) : undefined),
};

export const recordSize: Reader<number> = {
  expects: `a size of at most ${HIGHEST_MAX_RECORD_SIZE / 2 ** 20}M, such as 100000, 512K or 128M`,
  read(value) {
    const [, count, unit = ""] = /^(\d+)\s*(?:([km])i?)?b?$/i.exec(text.read(value) ?? "") ?? [];
    const size = Number(count) * 1024 ** ["", "k", "m"].indexOf(unit.toLowerCase());
    return size >= 1 && size <= HIGHEST_MAX_RECORD_SIZE ? size : undefined;
  },
};

/** Kept as text, such as `10` or `0.5%`, so that a percentage is exact. */
export const countOrPercentage: Reader<string> = {
  expects: "a count, such as 10, or a percentage, such as 0.5%",
  read: (value) => /^(?:\d+|(?:100|\d?\d(?:\.\d+)?|\.\d+)%)$/.exec(text.read(value) ?? "")?.[0],
};

export function wholeNumber(least: number, greatest: number): Reader<number> {
  return {
    expects: `a whole number from ${least} to ${greatest}`,
    read(value) {
      const number = /^[-+]?\d+$/.test(text.read(value) ?? "") ? Number(value) + 0 : Number.NaN;
      return number >= least && number <= greatest ? number : undefined;
    },
  };
}

export function oneOf<T extends string>(choices: readonly T[]): Reader<T> {
  return {
    expects: `one of ${choices.map((choice) => (/^\w/.test(choice) ? choice : `"${choice}"`)).join(", ")}`,
    read: (value) => choices.find((choice) => typeof value === "string" && choice === value.toLowerCase()),
    suggestions: choices,
  };
}

export function either<A, B>(first: Reader<A>, second: Reader<B>): Reader<A | B> {
  return {
    expects: `${first.expects}, or ${second.expects}`,
    read: (value) => first.read(value) ?? second.read(value),
    suggestions: second.suggestions,
  };
}

/** Only a text that is all escapes has any, so that a delimiter can hold a plain backslash. */
function expandEscapes(spelling: string): string {
  const escapes = /\\(?:t|x([\da-f]{2})|u([\da-f]{4})|([0-3][0-7]{2}|0))/gi;
  if (spelling.replace(escapes, "") !== "") return spelling;
  return spelling.replace(escapes, (_escape, byte?: string, unit?: string, octal?: string) =>
    String.fromCharCode(octal ? Number.parseInt(octal, 8) : Number.parseInt(byte ?? unit ?? "09", 16)),
  );
}

function splitCommas(value: unknown): unknown[] {
  return typeof value === "string" ? value.split(",") : [value].flat();
}

function readEach<T>(items: unknown[], read: (item: unknown) => T | undefined): T[] | undefined {
  const values = items.map(read);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}
