// Rounds the decimals in a cell that is not itself a number, or in a line of text.

import type { ByteString } from "../bytes/text-encoding.js";
import { Problem, show } from "../errors.js";
import type { Plan } from "../options/plan.js";
import { type Cell, loneColumn, makeCell } from "./cell.js";
import { type FoundDecimal, findDecimals } from "./find-decimals.js";
import { isNull } from "./nulls.js";
import { type Outcome, roundCell } from "./round-cell.js";

/** A decimal as a cell of its own, whose span is in the text of the cell that holds it. */
export interface InnerNumber {
  cell: Cell;
  outcome: Extract<Outcome, { kind: "rounded" | "bad" }>;
}

const TWO_READINGS = new Problem(
  "may be one number or a list of two, which would be rounded differently",
  "--on-error keep leaves such numbers as they are, and rounds the others",
);
const TWO_MARKS = new Problem(
  "may be one number with a decimal comma, or a list of two",
  "--decimal-mark , reads it as one number; --decimal-mark . reads it as a list",
);

/** For a cell that `roundCell` has skipped. It gives nothing unless the cell's rule looks inside. */
export function* roundInside(cell: Cell, plan: Plan): Generator<InnerNumber> {
  const { column, syntax, content, name, reference, isOptional } = cell;
  const rule = column.rule.inside;
  if (!rule || syntax.isJsonNumber || (plan.nulls.length > 0 && isNull(plan.codec.decode(content), plan.nulls))) return;
  const innerColumn = loneColumn(rule, plan.decimalMark ?? ".");
  const innerPlan = plan.plainNumbers ? { ...plan, plainNumbers: false } : plan;
  const round = (text: ByteString): Outcome =>
    roundCell(makeCell(innerColumn, text, { reference, isOptional }), innerPlan);
  for (const found of findDecimals(cell.text, plan.decimalMark, plan.codec)) {
    const inner = makeCell(column, cell.text.slice(found.start, found.end), { start: found.start, name, reference });
    const outcome = roundFound(found, round);
    if (outcome instanceof Problem) {
      const problem = new Problem(
        `${show(plan.codec.decode(wholeNumberAt(cell.text, found)))} ${outcome.reason}`,
        outcome.hint,
      );
      yield { cell: inner, outcome: { kind: "bad", problem } };
    } else if (outcome.kind === "rounded" || outcome.kind === "bad") {
      yield { cell: inner, outcome };
    }
  }
}

function roundFound(found: FoundDecimal, round: (text: ByteString) => Outcome): Outcome | Problem {
  const { sign, digits, lastOfList } = found;
  if (found.mayHaveDecimalComma) return TWO_MARKS;
  const outcome = round(sign ? `-${digits}` : digits);
  if (outcome.kind !== "rounded") return outcome;
  const text = found.needsSign || outcome.text.startsWith("-") ? sign + outcome.text.replace(/^-/, "") : outcome.text;
  if (lastOfList !== undefined) {
    const asList = round(lastOfList);
    const listStart = sign + digits.slice(0, -lastOfList.length);
    if (asList.kind !== "rounded" || listStart + asList.text !== text) return TWO_READINGS;
  }
  return { ...outcome, text, content: text };
}

/** For a message: `1.234,56` was found as `1.234`. */
function wholeNumberAt(text: ByteString, { start, end, mayHaveDecimalComma }: FoundDecimal): ByteString {
  const fraction = mayHaveDecimalComma ? /^,\d+/.exec(text.slice(end, end + 20))?.[0] : undefined;
  return text.slice(start, end) + (fraction ?? "");
}
