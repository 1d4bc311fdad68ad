// What `--plain-numbers` allows in a selected cell.

import { Problem } from "../errors.js";
import type { Plan } from "../options/plan.js";
import type { Cell } from "./cell.js";
import type { NumberText, Reading } from "./number-text.js";

export const NOT_PLAIN: Problem = new Problem(
  "is not a plain number",
  "--on-error null empties such cells, and --rejects FILE moves their records out",
);

/** As a database writes it: `-1234.5` or `1e-05`. */
export function isPlainNumber({ affixes, exponent }: NumberText, reading: Reading | undefined): boolean {
  const isBare = affixes.suffix === "" && (affixes.prefix === "" || affixes.prefix === "-");
  return isBare && reading !== undefined && !reading.grouping && reading.fraction !== "" && !/^d/i.test(exponent);
}

/** An empty cell, the format's own null, or a `--null` text. */
export function isPlainNull({ content, syntax }: Cell, { codec, nulls, format }: Plan): boolean {
  const ownNull = syntax.isJsonNumber ? "null" : format === "escaped-tsv" ? "\\N" : "";
  return content === "" || content === ownNull || nulls.includes(codec.decode(content).trim());
}
