// What a run that went on past bad cells and records says about them at its end.

import { escapeControls, plural } from "../../errors.js";
import type { Run } from "../../transforms/run/run.js";
import { tell } from "../messages.js";

/** `movedTo` is the file of `--rejects`. `within` names the part of the input that was counted, if not all was. */
export function tellBadCounts(
  { totals, plan }: Pick<Run, "totals" | "plan">,
  { movedTo, within }: { movedTo?: string; within?: string } = {},
): void {
  const tellCount = (count: number, noun: string, fate: string): void => {
    if (count > 0) tell(`${plural(count, noun)} ${fate}${within ? ` in ${within}` : ""}`);
  };
  tellCount(totals.badRecords, "bad record", movedTo ? `moved to ${escapeControls(movedTo)}` : "left unchanged");
  if (!movedTo) tellCount(totals.badCells, "bad cell", plan.onError === "null" ? "set to null" : "left unchanged");
}
