// The fast form. It rounds whole records for as long as it is sure to equal the general form, and
// stops before the first one of which it is not. It allocates nothing and calls nothing outside.

import { PROGRAM, Program } from "../layout";
import { scanCsv } from "./csv-scan";
import { scanJson } from "./json-scan";
import { get } from "./memory";
import { begin } from "./task";

export { learn } from "./phrasebook";

export function scan(task: usize): void {
  begin(task);
  if (get(PROGRAM, Program.IsJson)) scanJson();
  else scanCsv();
}
