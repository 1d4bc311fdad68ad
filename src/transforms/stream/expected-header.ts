import { type Place, RoundxError, show } from "../../errors.js";
import { groupBy } from "../../group-by.js";

const MOST_NAMES_SHOWN = 5;

/** For `--expect-header`. `names` is undefined where the input has no header. */
export function checkHeader(names: string[] | undefined, expected: string[], place: Place): void {
  if (names?.length === expected.length && names.every((name, at) => name === expected[at])) return;
  const difference = names ? describeDifference(names, expected) : "the input has none";
  throw new RoundxError("bad-input", `this is not the expected header: ${difference}`, {
    ...place,
    hint: "if the input has changed on purpose, change --expect-header too, or make the config again, without the old one",
  });
}

function describeDifference(names: string[], expected: string[]): string {
  const [kept, added] = partition(names, expected);
  const [keptAsExpected, missing] = partition(expected, names);
  const moved = kept.filter((name, at) => name !== keptAsExpected[at]);
  return Object.entries({ missing, new: added, moved })
    .filter(([, list]) => list.length > 0)
    .map(([what, list]) => `${listOf(list)} ${list.length > 1 ? "are" : "is"} ${what}`)
    .join("; ");
}

/** The names that `others` has as often, and the rest. */
function partition(names: string[], others: string[]): [shared: string[], rest: string[]] {
  const left = groupBy(others, (name) => name);
  const isShared = groupBy(names, (name) => left.get(name)?.pop() !== undefined);
  return [isShared.get(true) ?? [], isShared.get(false) ?? []];
}

function listOf(names: string[]): string {
  const more = names.length > MOST_NAMES_SHOWN ? ` and ${names.length - MOST_NAMES_SHOWN} more` : "";
  return names.slice(0, MOST_NAMES_SHOWN).map(show).join(", ") + more;
}
