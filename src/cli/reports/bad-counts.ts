// What a run that went on past bad cells and records says about them at its end.

import { escapeControls, plural, RoundxError } from "../../errors.js";
import { Decimal } from "../../kernels/decimal.js";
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

/** The error for a run that has gone over `--max-errors`, which is a count or a percentage. */
export function findTooManyErrors({ totals }: Run, limit: string | undefined): RoundxError | undefined {
  if (limit === undefined) return undefined;
  const { records, badRecords, recordsWithBadCells } = totals;
  const bad = badRecords + recordsWithBadCells;
  const isOver = limit.endsWith("%")
    ? new Decimal(limit.slice(0, -1)).times(records).lt(bad * 100)
    : bad > Number(limit);
  if (!isOver) return undefined;
  const reason = `${plural(bad, "error")} in ${plural(records, "record")} is more than --max-errors ${limit} allows`;
  return new RoundxError("bad-input", reason, {
    hint: "--on-error fail, with no --max-errors or --rejects, shows the first one",
  });
}
