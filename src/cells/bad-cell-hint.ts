import type { ByteString } from "../bytes/text-encoding.js";
import type { Plan } from "../options/plan.js";
import { findInsideConflict } from "../options/rules.js";
import type { Cell } from "./cell.js";
import { findDecimals } from "./find-decimals.js";
import { isNull } from "./nulls.js";
import { readCell } from "./round-cell.js";

const KEEP = "--on-error keep leaves such cells as they are";
/** What people and spreadsheets write where a value is missing: `--`, `?`, `n.d.`, `#DIV/0!`. */
const PLACEHOLDER = /^(?:[-.?*_/x–—…]{1,10}|n\.?\/?[acdmr]\.?|nil|missing|unknown|undefined|tb[acd]|#[a-z/]+0?[!?])$/i;

/** The flag that fits a bad cell, where its problem names none. */
export function badCellHint(cell: Cell, plan: Plan): string {
  const text = plan.codec.decode(cell.content).trim();
  // A null is a bad cell only under `--plain-numbers`.
  if (isPlaceholder(cell.content, plan) || isNull(text, [])) {
    const word = /^[-\w./]+$/.test(text) ? text : `'${text}'`;
    return `--null=${word} passes it unchanged, as a missing value; ${KEEP}`;
  }
  return holdsDecimal(cell, plan) ? `--inside rounds the decimals in such cells; ${KEEP}` : KEEP;
}

export function isPlaceholder(content: ByteString, { codec }: Plan): boolean {
  return PLACEHOLDER.test(codec.decode(content).trim());
}

function holdsDecimal(cell: Cell, plan: Plan): boolean {
  const { rule } = cell.column;
  if (rule.inside || findInsideConflict(rule) || cell.syntax.isJsonNumber || readCell(cell, plan)) return false;
  return !findDecimals(cell.text, plan.decimalMark, plan.codec).next().done;
}
