// Step 2: from a settled record to its results. It changes nothing, and so may be run on trial.

import { type Cell, isCell } from "../../cells/cell.js";
import { type BadCell, badCellsOf, type Result, resultOf } from "../../cells/results.js";
import { PendingSums } from "../../cells/sums/pending-sums.js";
import type { Problem } from "../../errors.js";
import type { LocatedRecord } from "../../formats/format.js";
import type { Run } from "../run/run.js";

/** A bad record has no cell. */
export interface Fault {
  problem: Problem;
  cell?: Cell;
}

export interface RoundedRecord {
  results: Result[];
  badCells: BadCell[];
  sums: PendingSums;
  /** The first thing that is wrong with it. */
  fault: Fault | undefined;
  /** One that is set aside passes untouched, to the rejects if there are any. */
  fate: "accepted" | "set aside" | "fails the run";
}

export function roundRecord({ edits, problem }: LocatedRecord, { plan, directions, rejects }: Run): RoundedRecord {
  const sums = new PendingSums(directions);
  const results = problem ? [] : edits.filter(isCell).map((cell) => resultOf(cell, plan, sums));
  const badCells = badCellsOf(results);
  const fault = problem ? { problem } : badCells[0];
  const isSetAside = problem || (fault && rejects);
  const fate = fault && !rejects && plan.onError === "fail" ? "fails the run" : isSetAside ? "set aside" : "accepted";
  return { results, badCells, sums, fault, fate };
}
