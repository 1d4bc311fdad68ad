// For `--allocate-across`: the smallest array or object around a cell that can hold two of its rule's cells.

import type { Rule } from "../../options/rules.js";
import type { JsonSelectors } from "./json-selectors.js";
import { plainPath } from "./paths.js";
import type { Scope, Step } from "./scopes.js";

/** The container's keys and indexes from the top of its record, each followed by a slash. */
export function containerPathOf(cell: Scope, rule: Rule, selectors: JsonSelectors): string {
  let step = cell.step;
  while (step && !hasRoomBeside(step, rule, selectors)) step = step.outer.step;
  let path = "";
  for (step = step?.outer.step; step; step = step.outer.step) path = `${JSON.stringify(step.key)}/${path}`;
  return path;
}

/** Whether another key or index of the same container can lead to one of the rule's cells. */
function hasRoomBeside({ outer, key }: Step, rule: Rule, { matcher, targets }: JsonSelectors): boolean {
  if (outer.selection?.target.rule === rule) return true;
  const ofRule = (state: number): boolean => targets[matcher.underWay([state])[0] as number]?.rule === rule;
  const states = outer.states.filter(ofRule);
  if (typeof key === "number")
    return [key + 1, ...matcher.indexesFrom(states)].some(
      (other) => other !== key && matcher.afterItem(states, other).length > 0,
    );
  return matcher.patternsFrom(states).some((pattern) => !isSameWay(plainPath(pattern).replace(/^\.+/, ""), key));
}

/** A path has a pattern for each way to split it into keys: `a.b` has `a` and `a.b`, and `$.a` has `$`. */
function isSameWay(pattern: string, key: string): boolean {
  const [shorter, longer] = pattern.length < key.length ? [pattern, key] : [key, pattern];
  return pattern === "$" || (longer.startsWith(shorter) && /^(?:$|[.[])/.test(longer.slice(shorter.length)));
}
