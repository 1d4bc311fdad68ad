import type { ByteString } from "../../bytes/text-encoding.js";
import { RoundxError } from "../../errors.js";
import { ContentReader } from "../content-reader.js";
import type { Head, HeadContext, HeadReader, Layout } from "../format.js";
import { findJsonStart } from "../json/json-signs.js";
import type { RawRecord } from "../record-cutter.js";
import { CsvInspector } from "./checks/csv-inspector.js";
import { CsvTable } from "./csv-table.js";
import { dialectsFor, unusedDelimiters, withEscapedQuotes } from "./delimiters.js";
import { type CsvDialect, recordSyntax } from "./fields.js";
import { isFramed, isMarkdownSeparator } from "./markdown.js";
import type { SniffedInput } from "./sniff/hints.js";
import { Selection } from "./sniff/selection.js";
import type { TableLayout } from "./sniff/table-layout.js";
import { Sniffer } from "./sniffer.js";
import { textOf } from "./split-record.js";

const SEP_LINE = /^("?)sep=(.)\1[,;\t]*$/i;
/** The first line of a pretty-printed object or array is shorter than this. */
const OPENING_LINE_LIMIT = 64;
const ONLY_BRACKETS = /^[\s[{]+$/;

interface Search {
  reader: ContentReader;
  sniffer: Sniffer;
}

/** Reads one input up to where the rows of its table start. */
export class CsvHeadReader implements HeadReader {
  unchangedLength = 0;
  #search: Search;
  #sepLength = 0;
  readonly #offsets = new Map<RawRecord, number>();
  #input: SniffedInput | undefined;
  /** Goes over the header rows, once the first of them is known. */
  #header: { reader: ContentReader; rowsLeft: number } | undefined;

  /** `usualDelimiters` are those that the format has unless an option or the input says otherwise. */
  constructor(
    private readonly context: HeadContext,
    private readonly usualDelimiters: readonly string[],
  ) {
    this.#search = this.#startSearch(undefined);
  }

  read(bytes: Buffer, atEndOfInput: boolean): Head | undefined {
    this.#input ??= this.#findTable(bytes, atEndOfInput);
    const input = this.#input;
    if (!input && !atEndOfInput) return undefined;
    const { layout } = input ?? {};
    const offset = (layout && this.#offsets.get(layout.first.record)) ?? bytes.length;
    const record = layout?.header && this.#readHeader(layout, bytes, offset, atEndOfInput);
    if (layout?.header && !record) return undefined;
    const isMarkdown = layout?.header ? this.#isMarkdown(layout, bytes, atEndOfInput) : false;
    if (isMarkdown === undefined) return undefined;
    return {
      declaration: bytes.subarray(0, this.#sepLength),
      preamble: bytes.subarray(this.#sepLength, offset),
      header: record && { record, names: () => layout.first.names },
      body: bytes.subarray(offset + (record?.bytes.length ?? 0)),
      bodyLine: (layout?.first.record.line ?? 1) + (record?.lines ?? 0),
      layout: input && this.#layoutOf(input, record, isMarkdown),
    };
  }

  #layoutOf(input: SniffedInput, header: RawRecord | undefined, isMarkdown: boolean): Layout {
    const { source } = this.context;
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
      createInspector: (table) => new CsvInspector({ ...input, table: table as CsvTable }, source),
    };
  }

  #findTable(bytes: Buffer, atEndOfInput: boolean): SniffedInput | undefined {
    while (true) {
      const { reader, sniffer } = this.#search;
      let record: RawRecord | undefined;
      try {
        record = reader.next(bytes, atEndOfInput);
      } catch (error) {
        // The body will come to the same place, once the records before it have been written.
        const input = sniffer.concludeEarly();
        if (input && (sniffer.records.length > 1 || input.layout.header === "names")) return input;
        throw error;
      }
      if (!record) return atEndOfInput ? sniffer.conclude() : undefined;
      const declared = declaredDelimiter(record);
      if (declared && declared !== this.context.plan.csv.dialect.quote) {
        this.#sepLength = record.bytes.length;
        this.#search = this.#startSearch(declared);
        continue;
      }
      const seeksJson = this.context.isGuessed && !sniffer.hasSeenTable;
      if (seeksJson) this.#refuseJson(record, sniffer.records.at(-1)?.raw);
      this.#offsets.set(record, reader.offset - record.bytes.length);
      const input = sniffer.add(record);
      if (input) return input;
      const mayOpenJson = seeksJson && record.end < OPENING_LINE_LIMIT && ONLY_BRACKETS.test(textOf(record));
      if (sniffer.isUntouched && sniffer.records.length > 1 && !mayOpenJson) this.unchangedLength = reader.offset;
    }
  }

  /** This matters only where columns are added. Undefined until the line under the header is there. */
  #isMarkdown({ first }: TableLayout, bytes: Buffer, atEndOfInput: boolean): boolean | undefined {
    if (!this.context.plan.rules.some(({ into }) => into !== undefined) || !isFramed(first)) return false;
    const start = (this.#offsets.get(first.record) as number) + first.record.bytes.length;
    const [, next = "", lineEnd] = /^([^\r\n]*)([\r\n])?/.exec(bytes.toString("latin1", start)) ?? [];
    return lineEnd || atEndOfInput ? isMarkdownSeparator(next) : undefined;
  }

  /** The header rows as one record, whose `end` is that of the names. Undefined until they are all there. */
  #readHeader(
    { first, dialect }: TableLayout,
    bytes: Buffer,
    offset: number,
    atEndOfInput: boolean,
  ): RawRecord | undefined {
    const { plan, source } = this.context;
    const { record } = first;
    this.#header ??= {
      reader: new ContentReader(recordSyntax(dialect), plan.maxRecordSize, source, {
        offset: offset + record.bytes.length,
        line: record.line + record.lines,
      }),
      rowsLeft: (plan.csv.headerRows ?? 1) - 1,
    };
    const { reader } = this.#header;
    while (this.#header.rowsLeft > 0 && reader.next(bytes, atEndOfInput)) this.#header.rowsLeft--;
    if (this.#header.rowsLeft > 0 && !atEndOfInput) return undefined;
    return { ...record, bytes: bytes.subarray(offset, reader.offset), lines: reader.line - record.line };
  }

  /** A log or a response may start with a banner. Read as CSV, only some of its numbers would be rounded. */
  #refuseJson(record: RawRecord, above: RawRecord | undefined): void {
    if (!record.bytes.includes("{") && !record.bytes.includes("[") && !(above && above.end < OPENING_LINE_LIMIT))
      return;
    // Under a header with tabs, `{"a":1}` before a tab is a cell.
    if (above?.bytes.includes("\t") && /[}\]]\t\S/.test(textOf(record))) return;
    // So is `[1,2]` before a last number.
    if (/^\s*\[[^[\]"]*\]\s+-?\d/.test(textOf(record))) return;
    const where = findJsonStart(above ? textOf(above) : "", textOf(record));
    if (!where) return;
    const { line } = where === "above" && above ? above : record;
    throw new RoundxError("bad-input", "this line is JSON, but the input does not start as JSON does", {
      source: this.context.source,
      line,
      hint: `--skip ${line - 1} passes the lines above it; --format csv reads it all as CSV`,
    });
  }

  #startSearch(declared: ByteString | undefined): Search {
    const { plan, source, firstLine } = this.context;
    const { delimiter } = plan.csv;
    const isDeclared = declared !== undefined && (plan.format ?? "csv") === "csv";
    const usual = dialectsFor(unusedDelimiters(this.usualDelimiters, plan), plan);
    const dialects = delimiter
      ? dialectsFor([delimiter], plan)
      : isDeclared
        ? [{ ...plan.csv.dialect, delimiter: declared }]
        : usual;
    const isGuessing = dialects === usual && usual.length > 1;
    const candidates = dialects.flatMap(({ delimiter, splitting }) => (splitting === "whitespace" ? [] : delimiter));
    const syntax = recordSyntax(dialects[0] as CsvDialect, candidates);
    const place = { offset: this.#sepLength, line: declared ? 2 : firstLine };
    const reader = new ContentReader(syntax, plan.maxRecordSize, source, place);
    const options = { plan, selection: new Selection(plan), dialects: withEscapedQuotes(dialects, plan), isGuessing };
    return { reader, sniffer: new Sniffer(options) };
  }
}

function declaredDelimiter(record: RawRecord): ByteString | undefined {
  return record.line === 1 && record.end < 64 ? SEP_LINE.exec(textOf(record))?.[2] : undefined;
}
