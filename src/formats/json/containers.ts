// For `--allocate-across`: the smallest array or object around a cell that can hold two of its rule's cells.

import type { JsonSelectors, Target } from "./json-selectors.js";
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
    const patterns = matcher.verbatimStarts.includes(state) ? [] : matcher.patternsFrom([state]);
    const [nextKey] = patterns;
    const takesKey = patterns.some(({ matches }) => matches(key));
    // The cell's own path leads to another key only by a glob. Another path of the rule does so by naming one.
    return nextKey !== undefined && (path === target ? nextKey.isGlob && takesKey : nextKey.isGlob || !takesKey);
  });
}
