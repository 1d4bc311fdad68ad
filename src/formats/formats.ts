import type { ByteString } from "../bytes/text-encoding.js";
import { withoutCompressionExtension } from "../io/compression/compressions.js";
import type { FormatName } from "../options/types.js";
import { CSV, ESCAPED_TSV, TSV } from "./csv/csv-format.js";
import type { Format } from "./format.js";
import { JSON_DOCUMENTS, NDJSON } from "./json/json-format.js";
import { TEXT } from "./text/text-format.js";

export const FORMATS: Record<FormatName, Format> = {
  csv: CSV,
  tsv: TSV,
  "escaped-tsv": ESCAPED_TSV,
  ndjson: NDJSON,
  json: JSON_DOCUMENTS,
  text: TEXT,
};

export function formatOfName(name: string | undefined): Format | undefined {
  const extension = /\.(\w+)$/.exec(withoutCompressionExtension(name ?? "").toLowerCase())?.[1] ?? "";
  return Object.values(FORMATS).find(({ extensions }) => extensions.includes(extension));
}

/** Judges by the first line that is not blank. Any text can be read as CSV. */
export function formatOfLine(line: ByteString): Format {
  return Object.values(FORMATS).find((format) => format.claims?.(line)) ?? CSV;
}
