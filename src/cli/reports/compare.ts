import type { Tally } from "../../cells/totals.js";
import { plural, usageError } from "../../errors.js";
import { DISCARD } from "../../io/sink.js";
import { type Decimal, isZero, ZERO } from "../../kernels/decimal.js";
import { BANKERS, type GridMode, MODES } from "../../kernels/modes.js";
import type { Plan } from "../../options/plan.js";
import { makeRule, type Rule } from "../../options/rules.js";
import { listedTallies } from "../../transforms/run/report.js";
import { Run } from "../../transforms/run/run.js";
import { Pipeline } from "../../transforms/stream/pipeline.js";
import type { Inputs } from "../inputs.js";
import { printOut } from "../messages.js";
import { tellBadCounts } from "./bad-counts.js";
import {
  type Colors,
  colorsFor,
  decimalColumn,
  fitName,
  formatTable,
  type TextColumn,
  widest,
  widthOf,
  withSign,
} from "./text-table.js";

const GRID_MODES = MODES.filter((mode) => mode.kind === "grid");
const LONGEST_BAR = 20;
const SHORTEST_BAR = 4;

/** Rounds the inputs under every mode at once, and prints each column's totals. */
export async function compare(inputs: Inputs, plan: Plan): Promise<number> {
  const rules = plan.rules.map((rule) => withMode(rule, BANKERS.name));
  const comparedModes = GRID_MODES.filter((mode) => mode !== BANKERS);
  const run = new Run({ ...plan, rules, comparedModes }, { keepsTallies: true, onWarning: inputs.warn.bind(inputs) });
  await inputs.feedAll(new Pipeline(run, DISCARD));
  inputs.stopProgress();

  const colors = colorsFor(process.stdout);
  const tables = [...listedTallies(run)].map((tally) => formatColumn(tally, [BANKERS, ...comparedModes], colors));
  printOut(tables.join("\n") || "There are no numbers to round.\n");
  tellBadCounts(run);
  return 0;
}

function withMode({ options, rounding, keepSum, allocation }: Rule, mode: string): Rule {
  if (rounding.mode.kind !== "grid") throw usageError(`--compare cannot go with --mode ${rounding.mode.name}`);
  if (keepSum) throw usageError("--compare cannot go with --keep-sum", "a kept sum does not drift");
  if (allocation) throw usageError("--compare cannot go with allocation", "allocated values add up under every mode");
  return makeRule({ ...options, mode });
}

function formatColumn(tally: Tally, modes: GridMode[], colors: Colors): string {
  const { name, cells, nulls, bad, ties, sumBefore } = tally;
  const sums = [{ sumAfter: tally.sumAfter, sumLeftOut: ZERO }, ...tally.comparedModes];
  const drifts = sums.map(({ sumAfter, sumLeftOut }) => sumAfter.plus(sumLeftOut).minus(sumBefore));
  const totalTexts = sums.map(({ sumAfter }) => sumAfter.toFixed());
  const driftTexts = drifts.map((drift) => withSign(drift.toFixed()));
  const columns: TextColumn[] = [
    { title: "mode", align: "left", cells: modes.map((mode) => mode.name) },
    decimalColumn("total", totalTexts),
    decimalColumn("drift", driftTexts),
  ];
  const room = widthOf(process.stdout) - widest(formatTable(columns, colors).split("\n")) - 4;
  const barWidth = Math.max(SHORTEST_BAR, Math.min(LONGEST_BAR, Math.floor(room / 2)));
  const bars = drawBars(drifts, barWidth, colors);
  const title = `${colors.bold(fitName(name, 24))}: ${plural(cells - nulls - bad, "number")}, ${plural(ties, "tie")}, exact total ${sumBefore.toFixed()}`;
  return `${title}\n\n${formatTable([...columns, { title: "", align: "left", cells: bars }], colors)}`;
}

/** Bars go left or right from an axis, in half cells. Any drift at all shows as at least one half. */
function drawBars(drifts: Decimal[], width: number, colors: Colors): string[] {
  const largest = drifts.reduce((most, drift) => (drift.abs().gt(most) ? drift.abs() : most), ZERO);
  return drifts.map((drift) => {
    const halves = isZero(drift) ? 0 : Math.max(1, Math.round(drift.abs().div(largest).toNumber() * 2 * width));
    const full = "█".repeat(Math.floor(halves / 2));
    const left = drift.lt(0) ? (halves % 2 ? "▐" : "") + full : "";
    const right = drift.gt(0) ? full + (halves % 2 ? "▌" : "") : "";
    return `${" ".repeat(width - left.length)}${left && colors.blue(left)}${colors.dim("│")}${right && colors.yellow(right)}`;
  });
}
