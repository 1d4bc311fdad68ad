// For `--allocate-across`: the smallest array or object around a cell that can hold two of its rule's cells.

import { isGlob } from "../../bytes/glob.js";
import type { JsonSelectors, Target } from "./json-selectors.js";
import { matcherOf, plainPath } from "./paths.js";
import type { Entry, Scope, SelectedKey } from "./scopes.js";

/** The container's keys and indexes from the top of its record, each followed by a slash. */
export function containerPathOf(cell: Scope, selectors: JsonSelectors): string {
  const { target } = cell.selection as SelectedKey;
  let entry = cell.entry;
  while (entry && !hasRoomBeside(entry, target, selectors)) entry = entry.outer.entry;
  let path = "";
  for (entry = entry?.outer.entry; entry; entry = entry.outer.entry) path = `${JSON.stringify(entry.key)}/${path}`;
  return path;
}

/** Whether another key or index of the same container can lead to one of the rule's cells. */
function hasRoomBeside({ outer, key }: Entry, target: Target, { matcher, targets }: JsonSelectors): boolean {
  if (outer.selection?.target.rule === target.rule) return true;
  return outer.states.some((state) => {
    const path = targets[matcher.underWay([state])[0] as number];
    if (!path || path.rule !== target.rule) return false;
    if (typeof key === "number") {
      const others = [key + 1, ...matcher.indexesFrom([state])].filter((index) => index !== key);
      return others.some((index) => matcher.afterItem([state], index).length > 0);
    }
    const patterns = matcher.patternsFrom([state]).map((pattern) => plainPath(pattern).replace(/^\.+/, ""));
    // The cell's own path leads to another key only by a glob. Another path of the rule does so by naming one.
    if (path === target) return patterns.some((pattern) => isGlob(firstKeyOf(pattern)) && matcherOf(pattern)(key));
    return patterns.some((pattern) => !goesThrough(pattern, key));
  });
}

function firstKeyOf(pattern: string): string {
  return pattern.replace(/[.[].*/s, "");
}

/**
 * A key may hold dots, so the path `a.b` has two patterns, `a` and `a.b`. Both go through the key `a`, and through the
 * key `a.b`. `$.a` has the pattern `$` too, which as JSONPath's root is no other key.
 */
function goesThrough(pattern: string, key: string): boolean {
  const [shorter, longer] = pattern.length < key.length ? [pattern, key] : [key, pattern];
  return pattern === "$" || (longer.startsWith(shorter) && /^(?:$|[.[])/.test(longer.slice(shorter.length)));
}
