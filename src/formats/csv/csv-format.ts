import type { Format } from "../format.js";
import { readCsvHead } from "./csv-head.js";
import { USUAL_DELIMITERS } from "./delimiters.js";

export const CSV: Format = {
  extensions: ["csv"],
  readHead: (input, context) => readCsvHead(input, context, USUAL_DELIMITERS),
};

export const TSV: Format = {
  extensions: ["tsv"],
  readHead: (input, context) => readCsvHead(input, context, ["\t"]),
};

/** The plan's dialect has the escapes. */
export const ESCAPED_TSV: Format = { ...TSV, extensions: [] };
