// The fast form. It rounds whole records for as long as it is sure to equal the general form, and
// stops before the first one of which it is not.

import { PROGRAM, Program } from "../layout/program";
import { get } from "./base/memory";
import { begin } from "./base/task";
import { scanCsv } from "./csv/scan";
import { scanJson } from "./json/scan";
import { scanText } from "./text/scan";
import { startLogs } from "./totals/record";

export { add, find } from "./base/dictionary";
export { defineDecimal } from "./numbers/decimal";
export { writeChangeRows } from "./totals/change-rows";
export { commit } from "./totals/counts";

export function scan(task: usize): void {
  begin(task);
  startLogs();
  if (get(PROGRAM, Program.Json)) scanJson();
  else if (get(PROGRAM, Program.Text)) scanText();
  else scanCsv();
}
