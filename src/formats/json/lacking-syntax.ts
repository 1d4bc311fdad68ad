import { Problem, show } from "../../errors.js";
import { isJqOrJsonPath, withoutQuotedKeys } from "./path-syntax.js";

/** What jq and JSONPath have, and roundx's paths do not. The first match counts, since a filter may hold the others. */
const LACKING: [sign: RegExp, name: string, hint: string][] = [
  [/\[\s*[?(]|\b(?:select|map)\(/, "a filter or function", "select by keys and indexes; --except leaves some out"],
  [/^\..*\||\|\s*\./, "a pipe", 'join the steps, as in ".a[].b"'],
  [/\[[-\d\s]*:[-\d\s:]*\]/, "a slice", 'list the items, as in "a[0],a[1]"; "a[*]" is all of them'],
  [/\[\s*(?:-?\d+|"[^"]*"|'[^']*')\s*,.*\]/, "a union", 'list whole paths, as in "a[0],a[1]"'],
  [/\[\s*-\d+\s*\]/, "a negative index", 'count from the start: "a[0]" is the first item'],
  [/[\]\0]\?/, 'the "?" of an optional step', "leave it out; --ignore-missing allows a path to be absent"],
  [/\.\w+\(\)/, "a function", "select by keys and indexes"],
];

/**
 * For a path that has matched nothing. Any text can be a key, so this cannot be asked sooner,
 * and where `known` keys have the same sign, the path is more likely a mistyped one of those.
 */
export function findLackingSyntax(path: string, known: readonly string[]): Problem | undefined {
  const unquoted = (isJqOrJsonPath(path) ? "." : "") + withoutQuotedKeys(path).text;
  const [, name, hint] = LACKING.find(([sign]) => sign.test(unquoted) && !known.some((key) => sign.test(key))) ?? [];
  if (name) return new Problem(`the path ${show(path)} has ${name}, which roundx lacks`, hint);
  if (isJqOrJsonPath(path) || withoutQuotedKeys(`.${path}`).quotedKeys.length === 0) return undefined;
  if (known.some((key) => /["']/.test(key))) return undefined;
  return new Problem(
    `the path ${show(path)} has a quoted key, so it must start with "." or "$"`,
    `use ${show(`.${path}`)}`,
  );
}
