import type { ByteString } from "../../bytes/text-encoding.js";
import { RoundxError } from "../../errors.js";
import type { Plan } from "../../options/plan.js";
import { ContentReader } from "../content-reader.js";
import type { Head, HeadContext, Layout } from "../format.js";
import { findJsonStart } from "../json/json-signs.js";
import type { Incremental, Opening } from "../opening.js";
import type { RawRecord, RecordSyntax } from "../record-cutter.js";
import { CsvInspector } from "./checks/csv-inspector.js";
import { DeclaredInspector } from "./checks/declared-inspector.js";
import { CsvTable } from "./csv-table.js";
import { dialectsFor, unusedDelimiters, withEscapedQuotes } from "./delimiters.js";
import { type CsvDialect, recordSyntax } from "./fields.js";
import { isFramed, isMarkdownSeparator } from "./markdown.js";
import type { SniffedInput } from "./sniff/hints.js";
import { Selection } from "./sniff/selection.js";
import { namesOf, type TableLayout } from "./sniff/table-layout.js";
import { Sniffer } from "./sniffer.js";
import { textOf } from "./split-record.js";

const SEP_LINE = /^("?)sep=(.)\1[,;\t]*$/i;
/** The first line of a pretty-printed object or array is shorter than this. */
const OPENING_LINE_LIMIT = 64;
const ONLY_BRACKETS = /^[\s[{]+$/;

interface FoundTable {
  /** Undefined if the input has none. */
  sniffed: SniffedInput | undefined;
  /** Where a line such as `sep=;` ends, and where the table starts. */
  declarationEnd: number;
  start: number;
}

/** Reads up to where a table's rows start. `usual` are the format's delimiters, unless an option or the input says otherwise. */
export function* readCsvHead(input: Opening, context: HeadContext, usual: readonly string[]): Incremental<Head> {
  const { sniffed, declarationEnd, start } = yield* findTable(input, context, usual);
  const layout = sniffed?.layout;
  const record = layout?.header && (yield* readHeader(input, context, layout, start));
  // This matters only where columns are added.
  const mayBeMarkdown = record && context.plan.rules.some(({ into }) => into !== undefined) && isFramed(layout.first);
  const isMarkdown = mayBeMarkdown
    ? isMarkdownSeparator(yield* lineAt(input, start + layout.first.record.bytes.length))
    : false;
  return {
    declaration: input.bytes.subarray(0, declarationEnd),
    preamble: input.bytes.subarray(declarationEnd, start),
    header: record && { record, names: () => namesOf(layout) },
    body: input.bytes.subarray(start + (record?.bytes.length ?? 0)),
    bodyLine: (layout?.first.record.line ?? 1) + (record?.lines ?? 0),
    layout: sniffed && layoutOf(sniffed, record, isMarkdown, context),
  };
}

function layoutOf(
  input: SniffedInput,
  header: RawRecord | undefined,
  isMarkdown: boolean,
  { source }: HeadContext,
): Layout {
  const { dialect, first, width } = input.layout;
  const underNames = header?.bytes.toString("latin1", header.end).match(/[^\r\n]+/g);
  return {
    get signature() {
      // A single column has no delimiter of its own.
      const delimiter = width === 1 && input.isGuessing ? "," : dialect.delimiter;
      return JSON.stringify([delimiter, dialect.splitting, header && first.names, underNames]);
    },
    dialectKey: JSON.stringify([dialect, width]),
    createTable: (context, earlier) =>
      new CsvTable(context, input, { source, isMarkdown, earlier: earlier as CsvTable | undefined }),
    createInspector: (table) =>
      new (input.plan.detects ? CsvInspector : DeclaredInspector)({ ...input, table: table as CsvTable }, source),
  };
}

/** After a line such as `sep=;`, it starts again with what that has `declared`. */
function* findTable(
  input: Opening,
  context: HeadContext,
  usual: readonly string[],
  declared?: { delimiter: ByteString; end: number },
): Incremental<FoundTable> {
  const { plan, source, firstLine, isGuessed } = context;
  const declarationEnd = declared?.end ?? 0;
  const { syntax, sniffer } = startSearch(plan, usual, declared?.delimiter);
  const place = { offset: declarationEnd, line: declared ? 2 : firstLine };
  const reader = new ContentReader(input, syntax, plan.maxRecordSize, source, place);
  const offsets = new Map<RawRecord, number>();
  const found = (sniffed: SniffedInput | undefined): FoundTable => ({
    sniffed,
    declarationEnd,
    start: (sniffed && offsets.get(sniffed.layout.first.record)) ?? input.length,
  });
  while (true) {
    let record: RawRecord | undefined;
    try {
      record = yield* reader.next();
    } catch (error) {
      // The body will come to the same place, once the records before it have been written.
      const sniffed = sniffer.concludeEarly();
      if (sniffed && (sniffer.records.length > 1 || sniffed.layout.header === "names")) return found(sniffed);
      throw error;
    }
    if (!record) return found(sniffer.conclude());
    const delimiter = plan.detects ? declaredDelimiter(record) : undefined;
    if (delimiter && delimiter !== plan.csv.dialect.quote)
      return yield* findTable(input, context, usual, { delimiter, end: record.bytes.length });
    const seeksJson = isGuessed && !sniffer.hasSeenTable;
    if (seeksJson) refuseJson(record, sniffer.records.at(-1)?.raw, source);
    offsets.set(record, reader.offset - record.bytes.length);
    const sniffed = sniffer.add(record);
    if (sniffed) return found(sniffed);
    const mayOpenJson = seeksJson && record.end < OPENING_LINE_LIMIT && ONLY_BRACKETS.test(textOf(record));
    if (sniffer.isUntouched && sniffer.records.length > 1 && !mayOpenJson) input.unchangedLength = reader.offset;
  }
}

function* lineAt(input: Opening, start: number): Incremental<ByteString> {
  while (true) {
    const [, line = "", lineEnd] = /^([^\r\n]*)([\r\n])?/.exec(input.bytes.toString("latin1", start)) ?? [];
    if (lineEnd || input.isWholeInput) return line;
    yield;
  }
}

/** The header rows as one record, whose `end` is that of the names. */
function* readHeader(
  input: Opening,
  { plan, source }: HeadContext,
  layout: TableLayout,
  start: number,
): Incremental<RawRecord> {
  const { record } = layout.first;
  const underNames = { offset: start + record.bytes.length, line: record.line + record.lines };
  const reader = new ContentReader(input, recordSyntax(layout.dialect), plan.maxRecordSize, source, underNames);
  let rowsLeft = (plan.csv.headerRows ?? 1) - 1;
  while (rowsLeft > 0 && (yield* reader.next())) rowsLeft--;
  return { ...record, bytes: input.bytes.subarray(start, reader.offset), lines: reader.line - record.line };
}

/** A log or a response may start with a banner. Read as CSV, only some of its numbers would be rounded. */
function refuseJson(record: RawRecord, above: RawRecord | undefined, source: string | undefined): void {
  if (!record.bytes.includes("{") && !record.bytes.includes("[") && !(above && above.end < OPENING_LINE_LIMIT)) return;
  // Under a header with tabs, `{"a":1}` beside a tab is a cell.
  if (above?.bytes.includes("\t") && /[}\]]\t|\t[[{]/.test(textOf(record))) return;
  // So is `[1,2]` before a last number.
  if (/^\s*\[[^[\]"]*\]\s+-?\d/.test(textOf(record))) return;
  const where = findJsonStart(above ? textOf(above) : "", textOf(record));
  if (!where) return;
  const { line } = where === "above" && above ? above : record;
  throw new RoundxError("bad-input", "this line is JSON, but the input does not start as JSON does", {
    source,
    line,
    hint: `--skip ${line - 1} passes the lines above it; --format csv reads it all as CSV`,
  });
}

function startSearch(
  plan: Plan,
  usualDelimiters: readonly string[],
  declared: ByteString | undefined,
): { syntax: RecordSyntax; sniffer: Sniffer } {
  const { delimiter = plan.detects ? undefined : usualDelimiters[0] } = plan.csv;
  const isDeclared = declared !== undefined && (plan.format ?? "csv") === "csv";
  const usual = dialectsFor(unusedDelimiters(usualDelimiters, plan), plan);
  const dialects = delimiter
    ? dialectsFor([delimiter], plan)
    : isDeclared
      ? [{ ...plan.csv.dialect, delimiter: declared }]
      : usual;
  const isGuessing = dialects === usual && usual.length > 1;
  const candidates = dialects.flatMap(({ delimiter, splitting }) => (splitting === "whitespace" ? [] : delimiter));
  const options = { plan, selection: new Selection(plan), dialects: withEscapedQuotes(dialects, plan), isGuessing };
  return { syntax: recordSyntax(dialects[0] as CsvDialect, candidates), sniffer: new Sniffer(options) };
}

function declaredDelimiter(record: RawRecord): ByteString | undefined {
  return record.line === 1 && record.end < 64 ? SEP_LINE.exec(textOf(record))?.[2] : undefined;
}
