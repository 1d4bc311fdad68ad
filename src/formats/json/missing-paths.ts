// Says why a selector has matched nothing, from the keys in the opening of the input.

import { Problem, show } from "../../errors.js";
import { consultedSelectors, type Rule } from "../../options/rules.js";
import { flagOf } from "../../options/table.js";
import { suggest } from "../../suggest.js";
import type { JsonSelectors } from "./json-selectors.js";
import type { KeyPlace } from "./key-paths.js";
import { findLackingSyntax } from "./lacking-syntax.js";
import { globOrKey, plainPath, withoutQuotedKeys } from "./path-syntax.js";

const CONSULTING_OPTIONS = ["scaleCol", "currencyCol", "keepSumBy", "allocateBy"] as const;

export function explainMissing(
  path: string,
  places: KeyPlace[],
  selectors: JsonSelectors,
  isDocument: boolean,
): Problem {
  const known = places.map((place) => place.path);
  const lacking = findLackingSyntax(path, known);
  if (lacking) return lacking;
  if (selectors.sought.has(path)) return explainMissingSibling(path, places, selectors, isDocument);
  const allowance = "--ignore-missing allows that";
  if (known.includes(path)) return new Problem(`only broken lines have the key ${show(path)}`, allowance);
  const hint = suggestDeeper(path, known) ?? suggest(plainPath(path), known) ?? allowance;
  return new Problem(`no record has the key ${show(path)}`, hint);
}

/** A hint for a path that matches nothing from the top of a record, but does further down. */
function suggestDeeper(path: string, known: readonly string[]): string | undefined {
  const keys = dottedKeysOf(path);
  const isQuoted = withoutQuotedKeys(path).quotedKeys.length > 0;
  const deeper = known.find(isQuoted ? (other) => other.endsWith(`.${keys}`) : globOrKey(`*.${keys}`).matches);
  const anyDepth = `..${isQuoted ? path.replace(/^\$?\.*/, "") : keys}`;
  return deeper && `the key lies deeper, at ${show(deeper)}; ${show(anyDepth)} finds it at any depth`;
}

/** It offers only the names that a selected value can reach: its siblings, and in lines, paths through objects. */
function explainMissingSibling(
  path: string,
  places: KeyPlace[],
  selectors: JsonSelectors,
  isDocument: boolean,
): Problem {
  const { rules, targets, matcher, everything } = selectors;
  const rule = rules.find((rule) => consultedSelectors(rule).includes(path)) as Rule;
  const flag = flagOf(CONSULTING_OPTIONS.find((key) => rule.options[key] === path) as string);
  const selected = places.filter(
    ({ states }) => everything || matcher.pastLastKey(states).some((rank) => targets[rank]?.rule === rule),
  );
  const holders = new Set(selected.map(({ parent }) => parent));
  const workingName = ({ key, parent, path, arrays }: KeyPlace): string | undefined =>
    holders.has(parent) ? key : !isDocument && arrays === 0 ? path : undefined;

  const keys = dottedKeysOf(path);
  const namesakes = places.filter((place) => `.${place.path}`.endsWith(`.${keys}`));
  const [place] = namesakes;
  if (!place) {
    const names = places.flatMap((other) => workingName(other) ?? []);
    return new Problem(`no record has the key ${show(path)}`, suggest(keys, names));
  }
  const reason = `no selected key has the sibling ${show(path)}, which ${flag} needs`;
  const name = namesakes.map(workingName).find((name) => name !== undefined && name !== path);
  if (name) return new Problem(reason, `${flag} ${show(name)} finds it`);
  if (workingName(place)) return new Problem(reason, "it must be in the same object as the values that need it");

  const obstacle =
    place.arrays > 0
      ? `${show(place.path)} is within an array, which a path from the top cannot enter`
      : `only JSON with a value on each line can take ${show(place.path)} from the top of the record`;
  const hasOnePath = targets.filter((target) => target.rule === rule).length === 1;
  const groupsByArray = rule.allocation && hasOnePath && selected.some(({ arrays }) => arrays === place.arrays + 1);
  const remedy = groupsByArray
    ? "--allocate-across, in its place, makes the values of each innermost array add up"
    : "copy the key into each object that has a selected one";
  return new Problem(reason, `${obstacle}; ${remedy}`);
}

function dottedKeysOf(path: string): string {
  return plainPath(path)
    .replace(/\[\*?\]/g, "")
    .replace(/^\.(?!\.)/, "");
}
