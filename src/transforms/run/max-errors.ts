import { escapeControls, plural, RoundxError, usageError } from "../../errors.js";
import { Decimal } from "../../kernels/decimal.js";
import type { CommandValues } from "../../options/table.js";
import type { Run } from "./run.js";

export function checkMaxErrors(options: CommandValues): void {
  if (options.maxErrors !== undefined && !options.rejects && (options.onError ?? "fail") === "fail") {
    throw usageError(
      "--max-errors needs --on-error keep, --on-error null or --rejects",
      "without one of them, the first bad record already fails the run",
    );
  }
}

/** The error for a run that has gone over `--max-errors`, which is a count or a percentage. */
export function findTooManyErrors(
  { totals }: Run,
  { maxErrors: limit, errors }: CommandValues,
): RoundxError | undefined {
  if (limit === undefined) return undefined;
  const { records, badRecords, recordsWithBadCells } = totals;
  const bad = badRecords + recordsWithBadCells;
  const isOver = limit.endsWith("%")
    ? new Decimal(limit.slice(0, -1)).times(records).lt(bad * 100)
    : bad > Number(limit);
  if (!isOver) return undefined;
  const reason = `${plural(bad, "error")} in ${plural(records, "record")} is more than --max-errors ${limit} allows`;
  return new RoundxError("bad-input", reason, {
    hint:
      errors === undefined
        ? "--errors FILE lists them, with the reasons"
        : `they are listed in ${escapeControls(errors)}`,
  });
}
