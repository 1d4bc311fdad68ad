import { stringify } from "csv-stringify/sync";
import type { ByteString } from "../../bytes/text-encoding.js";
import type { Quoting } from "../../options/plan.js";
import type { RecordSyntax } from "../record-cutter.js";

export interface CsvDialect extends Quoting {
  /** A space, where the splitting is at whitespace. */
  delimiter: ByteString;
}

/** The offset at which each field of a record ends. An array will do. */
export interface FieldEnds {
  readonly length: number;
  at(position: number): number | undefined;
}

/** A field's span in its record, which takes in its quotes but not the spaces outside them. */
export interface Field {
  start: number;
  end: number;
  quoted: boolean;
  text: ByteString;
}

const ESCAPED_NULL = "\\N";
const ESCAPED_CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", b: "\b", f: "\f", 0: "\0" };

/** While the delimiter is not known, a quote may open after any of the `candidates`. */
export function recordSyntax(dialect: CsvDialect, candidates: ByteString[] = [dialect.delimiter]): RecordSyntax {
  const delimiters = dialect.splitting === "whitespace" ? [" ", "\t"] : candidates;
  return {
    delimiters: delimiters.map((delimiter) => Buffer.from(delimiter, "latin1")),
    quote: dialect.quote?.charCodeAt(0),
    escape: dialect.escape?.charCodeAt(0),
    comment: dialect.comment?.charCodeAt(0),
    isEscaped: dialect.splitting === "escaped",
  };
}

/** Undefined when the record is too short to have that field. */
export function readField(
  record: ByteString,
  ends: FieldEnds,
  position: number,
  dialect: CsvDialect,
): Field | undefined {
  const end = ends.at(position);
  if (end === undefined) return undefined;
  const { quote, splitting } = dialect;
  let start = position === 0 ? 0 : (ends.at(position - 1) as number) + dialect.delimiter.length;
  while (splitting === "whitespace" && start < end && (record[start] === " " || record[start] === "\t")) start++;
  const text = record.slice(start, end);
  if (splitting === "escaped") return { start, end, quoted: false, text: unescapeBackslashes(text) };
  const open = quote ? text.indexOf(quote) : -1;
  if (quote && open >= 0) {
    const close = text.lastIndexOf(quote);
    const outside = text.slice(0, open) + text.slice(close + 1);
    if (close > open && (outside === "" || Buffer.from(outside, "latin1").toString().trim() === "")) {
      const inner = unescapeQuoted(text.slice(open + 1, close), dialect.escape ?? quote, quote);
      return { start: start + open, end: start + close + 1, quoted: true, text: inner };
    }
  }
  return { start, end, quoted: false, text };
}

/** Spells text as a field. Undefined when it needs quotes and the dialect has none. */
export function writeField(text: ByteString, dialect: CsvDialect, quoted = false): ByteString | undefined {
  const { delimiter, quote, splitting } = dialect;
  if (splitting === "escaped") return escapeWithBackslashes(text, delimiter);
  const needsQuotes = text.includes(delimiter) || (splitting === "whitespace" ? /^$|[\t\r\n]/ : /[\r\n]/).test(text);
  if (!quote) return needsQuotes ? undefined : text;
  if (!text.includes(quote) && (text === "" || !needsQuotes))
    return quoted || needsQuotes ? quote + text + quote : text;
  return stringify([[text]], { delimiter, quote, escape: dialect.escape ?? quote, quoted: true, eof: false });
}

/** A field with no value. Between runs of whitespace it must still be something. */
export function writeNull(dialect: CsvDialect, quoted = false): ByteString {
  return dialect.splitting === "escaped" ? ESCAPED_NULL : (writeField("", dialect, quoted) ?? "NA");
}

function unescapeQuoted(inner: ByteString, escaper: string, quote: string): ByteString {
  if (!inner.includes(escaper)) return inner;
  return inner
    .split(escaper + escaper)
    .map((piece) => piece.replaceAll(escaper + quote, quote))
    .join(escaper);
}

export function unescapeBackslashes(text: ByteString): ByteString {
  if (text === ESCAPED_NULL || !text.includes("\\")) return text;
  return text.replace(/\\(.)/gs, (_pair, byte: string) => ESCAPED_CONTROLS[byte] ?? byte);
}

function escapeWithBackslashes(text: ByteString, delimiter: ByteString): ByteString {
  const letters: Record<string, string> = { "\\": "\\", "\t": "t", "\n": "n", "\r": "r" };
  const escaped = text.replace(/[\\\t\n\r]/g, (byte) => `\\${letters[byte]}`);
  return escaped.replaceAll(delimiter, () => `\\${delimiter}`);
}
