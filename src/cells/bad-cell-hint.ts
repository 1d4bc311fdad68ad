import type { Plan } from "../options/plan.js";
import type { Cell } from "./cell.js";

const KEEP = "--on-error keep leaves such cells as they are";
/** What people and spreadsheets write where a value is missing: `--`, `?`, `n.d.`, `#DIV/0!`. */
const PLACEHOLDER = /^(?:[-.?*_/x–—…]{1,10}|n\.?\/?[acdmr]\.?|nil|missing|unknown|undefined|tb[acd]|#[a-z/]+0?[!?])$/i;

/** The flag that fits a bad cell, where its problem names none. */
export function badCellHint(cell: Cell, { codec }: Plan): string {
  const text = codec.decode(cell.content).trim();
  if (!PLACEHOLDER.test(text)) return KEEP;
  const word = /^[-\w./]+$/.test(text) ? text : `'${text}'`;
  return `--null=${word} passes it unchanged, as a missing value; ${KEEP}`;
}
