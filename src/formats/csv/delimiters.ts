import { type ByteString, utf8Bytes } from "../../bytes/text-encoding.js";
import type { Plan } from "../../options/plan.js";
import { WHITESPACE } from "../../options/readers.js";
import type { CsvDialect } from "./fields.js";

/** Those that a table may have unasked. The first is the default, and the later ones win ties. */
export const USUAL_DELIMITERS: readonly string[] = [",", "|", ";", "\t", "\x01", WHITESPACE];
/** Never chosen unasked, but a hint may name them. */
const RARE_DELIMITERS = ["~", "^", "\x1f", "\x02", "!", "@", "::", ":"];

/** A delimiter beyond ASCII has two spellings, in the legacy encoding and in UTF-8. */
export function dialectsFor(delimiters: readonly string[], { csv, codec }: Plan): CsvDialect[] {
  return delimiters.flatMap((name): CsvDialect[] => {
    if (name === WHITESPACE) return [{ ...csv.dialect, delimiter: " ", splitting: "whitespace" }];
    const spellings = new Set<ByteString>([codec.encodeLegacy(name) ?? utf8Bytes(name), utf8Bytes(name)]);
    return [...spellings].map((delimiter) => ({ ...csv.dialect, delimiter }));
  });
}

/** The dialects, and before them the same with `\"` for a quote inside quotes, as Spark and MySQL write it. */
export function withEscapedQuotes(dialects: CsvDialect[], { csv, detects }: Plan): CsvDialect[] {
  if (!detects || csv.isQuoteGiven || csv.dialect.escape || csv.ragged) return dialects;
  const delimited = dialects.filter(({ splitting }) => splitting === "delimiter");
  return [...delimited.map((dialect) => ({ ...dialect, escape: "\\" })), ...dialects];
}

/** Leaves out a delimiter that an option has put to another use. */
export function unusedDelimiters(delimiters: readonly string[], { csv: { dialect } }: Plan): string[] {
  return delimiters.filter((name) => name !== dialect.quote && name !== dialect.comment);
}

/** What a table might have in place of `own`, the likeliest first. */
export function otherDialects(own: CsvDialect, plan: Plan): CsvDialect[] {
  const visible = USUAL_DELIMITERS.filter((name) => name !== WHITESPACE).reverse();
  const names = [...visible, ...RARE_DELIMITERS, ...(own.splitting === "escaped" ? [] : [WHITESPACE])];
  const others = dialectsFor(unusedDelimiters(names, plan), plan);
  return others.filter(({ delimiter, splitting }) => delimiter !== own.delimiter || splitting !== own.splitting);
}

/** As it would be typed in a shell. */
export function delimiterFlag({ delimiter, splitting }: CsvDialect): string {
  if (splitting === "whitespace") return `--delimiter ${WHITESPACE}`;
  if (delimiter === "\t") return "--delimiter tab";
  if (delimiter === ",") return "--delimiter ,";
  const code = delimiter.charCodeAt(0).toString(16).padStart(2, "0");
  return `--delimiter '${delimiter < " " ? `\\x${code}` : delimiter}'`;
}
