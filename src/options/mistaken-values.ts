// Values that show an option has been taken for another, mostly one of cut, sort, numfmt, Miller or csvtk.
// They are refused before the option's reader sees them, since some would be valid, and would damage the data.

import { plural } from "../errors.js";

interface MistakenValue {
  keys: string[];
  pattern: RegExp;
  /** Takes what the pattern's first group captured, or else the whole value. */
  hint(captured: string): string;
}

const MISTAKEN_VALUES: MistakenValue[] = [
  // `-d 2` would split 1250.125 at each 2, and round the pieces.
  { keys: ["delimiter"], pattern: /^\s*([-+]?\d+)\s*$/, hint: scaleHint },
  { keys: ["delimiter", "scale"], pattern: /^0?\.(0*1)$/, hint: (digits) => scaleHint(String(digits.length)) },
  { keys: ["delimiter", "scale"], pattern: /^0?\.\d+$/, hint: (step) => `--step ${step} rounds to a multiple of it` },
  { keys: ["delimiter"], pattern: /^[-+]?\d+[.,]\d*$/, hint: () => scaleHint("2") },
  { keys: ["delimiter", "scale", "format"], pattern: /^%?'?\d*\.(\d+)l{0,2}f$/, hint: scaleHint },
  {
    keys: ["delimiter"],
    pattern: /^\.$/,
    hint: () => "-d is the text between cells; --decimal-mark . names the point",
  },
  // The shell turns an unquoted \t into t.
  { keys: ["delimiter"], pattern: /^t$/, hint: () => "-d tab splits at tabs" },
  { keys: ["scale", "type"], pattern: /^[,;:|]$/, hint: (delimiter) => `-d '${delimiter}' sets the delimiter` },
  { keys: ["type"], pattern: /^(?:\t|\\t|.*\.(?:tsv|tab|txt))$/i, hint: () => "-t is --type; -d tab splits at tabs" },
  { keys: ["mode"], pattern: /^excel$/i, hint: () => "--dialect excel rounds as Excel does" },
  {
    keys: ["format"],
    pattern: /^(?:jsonl|jsonlines)$/i,
    hint: () => "--format ndjson reads a JSON value on each line",
  },
  {
    keys: ["onError"],
    pattern: /^(?:skip|drop|delete|remove|reject)$/i,
    hint: () => "--on-error keep leaves bad cells as they are; --rejects FILE moves their records out",
  },
  {
    keys: ["onError"],
    pattern: /^(?:ignore|warn|continue|pass)$/i,
    hint: () => "--on-error keep leaves bad cells as they are, and counts them",
  },
  { keys: ["onError"], pattern: /^(?:coerce|empty|blank)$/i, hint: () => "--on-error null empties bad cells" },
];

/** Keys of a config file or the library that do not exist, and whose nearest name would mislead. */
const MISTAKEN_KEYS: [keys: RegExp, hint: string][] = [
  [/^(?:decimals?|decimalPlaces|n?digits|precision|places|dp)$/, '"scale" sets the decimal places'],
  [/^(?:inputs?|files?)$/, "name the inputs on the command line"],
];

export function hintForKey(key: string): string | undefined {
  return MISTAKEN_KEYS.find(([keys]) => keys.test(key))?.[1];
}

/** Undefined unless the value is a known mistake. */
export function hintForValue(key: string, value: string): string | undefined {
  for (const { keys, pattern, hint } of MISTAKEN_VALUES) {
    const match = keys.includes(key) && pattern.exec(value);
    if (match) return hint(match[1] ?? value);
  }
  return undefined;
}

export function scaleHint(places: string): string {
  if (places.startsWith("-")) return `--scale ${places} rounds to a multiple of 1e${places.slice(1)}`;
  return `--scale ${places} rounds to ${plural(Number(places), "decimal place")}; --sig counts significant figures`;
}
