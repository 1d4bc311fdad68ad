// The names by which a later row may be known for the header of a second table. All are in lower case.

import type { ByteString } from "../../bytes/text-encoding.js";
import type { Plan } from "../../options/plan.js";
import { foldAscii } from "./row.js";
import type { SniffedInput } from "./sniff/hints.js";
import type { TableLayout } from "./sniff/table-layout.js";

/** The fast form looks for each of them in every odd row. */
const MOST_WATCHED_NAMES = 8;

/** With their positions. */
export function findSelectedNames({ layout, selection }: SniffedInput): Map<ByteString, number> {
  const { first, header, hasMarker } = layout;
  const shift = Number(hasMarker);
  const positions = header === "names" && selection.seeksNames ? selection.namedPositions(first, hasMarker) : [];
  return new Map(positions.slice(0, MOST_WATCHED_NAMES).map((at) => [foldAscii(first.cell(at + shift)), at]));
}

/** The selected names, and then the header's other words. */
export function findWatchedNames(
  layout: TableLayout,
  plan: Plan,
  selected: ReadonlyMap<ByteString, number>,
): ByteString[] {
  const { first, header } = layout;
  const isWatched = header === "names" && !plan.selectsAllDecimals;
  const others = first.positions.filter((at) => isWatched && first.kindAt(at) === "text");
  const names = new Set([...selected.keys(), ...others.map((at) => foldAscii(first.cell(at)))]);
  return [...names].slice(0, MOST_WATCHED_NAMES);
}
