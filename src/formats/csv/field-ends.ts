import { type Options, parse } from "csv-parse/sync";
import { BACKSLASH, SPACE, TAB } from "../../bytes/ascii.js";
import { isAscii } from "../../bytes/text-encoding.js";
import { BLOCK_SIZE } from "../../limits.js";
import { type OffsetList, type RawRecord, RecordCutter } from "../record-cutter.js";
import { type CsvDialect, type FieldEnds, recordSyntax } from "./fields.js";

const LINE_END = "\n";
const FIELDS_PER_PAGE = 4096;

/** Making a cutter takes longer than cutting a line does. */
const idleCutters = new WeakMap<CsvDialect, RecordCutter>();

/** For each record, the offset at which each of its fields ends, as csv-parse has it. */
export function findFieldEnds(records: readonly RawRecord[], dialect: CsvDialect): FieldEnds[] {
  if (records.some(({ end }) => end >= BLOCK_SIZE)) return records.map((record) => cutFieldEnds(record, dialect));
  const lineEnd = Buffer.from(LINE_END);
  const bytes = Buffer.concat(records.flatMap(({ bytes, end }) => [bytes.subarray(0, end), lineEnd]));
  if (dialect.splitting === "escaped") maskEscapes(bytes, records);
  if (dialect.splitting !== "whitespace") return parseFieldEnds(bytes, dialect);
  for (let at = bytes.indexOf(TAB); at >= 0; at = bytes.indexOf(TAB, at + 1)) bytes[at] = SPACE;
  return parseFieldEnds(bytes, dialect).map(withoutEmptyFields);
}

/**
 * The same without csv-parse, which takes too long to start for each line of a preamble under each delimiter, and
 * makes too many copies of a huge record. Under the wrong dialect a quote may never close, or the record fall in
 * two, and then it is one field.
 */
export function cutFieldEnds({ bytes, end }: RawRecord, dialect: CsvDialect): FieldEnds {
  const content = bytes.subarray(0, end);
  const ends = end < BLOCK_SIZE ? [] : new PagedFieldEnds(content, dialect);
  return collectFieldEnds(content, dialect, ends) ? ends : [end];
}

/** False if the bytes are not one record. */
function collectFieldEnds(bytes: Buffer, dialect: CsvDialect, ends: OffsetList): boolean {
  const cutter =
    idleCutters.get(dialect) ?? new RecordCutter(recordSyntax({ ...dialect, comment: undefined }), Infinity, undefined);
  idleCutters.set(dialect, cutter);
  const list = dialect.splitting === "whitespace" ? skippingEmptyFields(ends) : ends;
  try {
    if (cutter.cut(bytes, true, list)?.end !== bytes.length) return false;
  } catch {
    idleCutters.delete(dialect);
    return false;
  }
  list.push(bytes.length);
  return true;
}

function skippingEmptyFields(ends: OffsetList): OffsetList {
  let last = -1;
  return {
    push(end) {
      if (end > last + 1) ends.push(end);
      last = end;
    },
  };
}

/** A record may be 60 million commas. This keeps only the last end of each page of fields, and splits a page again when asked. */
class PagedFieldEnds implements FieldEnds {
  length = 0;
  readonly #pageEnds: number[] = [];
  readonly #firstPage: number[] = [];
  #recent = { index: 0, ends: this.#firstPage };

  constructor(
    private readonly bytes: Buffer,
    private readonly dialect: CsvDialect,
  ) {}

  push(end: number): void {
    if (this.length < FIELDS_PER_PAGE) this.#firstPage.push(end);
    this.#pageEnds[Math.floor(this.length++ / FIELDS_PER_PAGE)] = end;
  }

  at(position: number): number | undefined {
    const at = position < 0 ? this.length + position : position;
    if (at < FIELDS_PER_PAGE || at >= this.length) return this.#firstPage[at];
    const index = Math.floor(at / FIELDS_PER_PAGE);
    if ((at + 1) % FIELDS_PER_PAGE === 0) return this.#pageEnds[index];
    if (this.#recent.index !== index) this.#recent = { index, ends: this.#splitPage(index) };
    return this.#recent.ends[at % FIELDS_PER_PAGE];
  }

  #splitPage(index: number): number[] {
    const start = (this.#pageEnds[index - 1] as number) + this.dialect.delimiter.length;
    const ends: number[] = [];
    const isSplit = collectFieldEnds(this.bytes.subarray(start, this.#pageEnds[index]), this.dialect, ends);
    // A page of one empty field has no bytes, and so is no record.
    return isSplit ? ends.map((end) => start + end) : [start];
  }
}

/** A run of spaces is one delimiter. */
function withoutEmptyFields(ends: number[]): number[] {
  return ends.filter((end, position) => end > (ends[position - 1] ?? -1) + 1);
}

/** Hides each byte that a backslash takes with it. csv-parse knows of escapes only inside quotes. */
function maskEscapes(bytes: Buffer, records: readonly RawRecord[]): void {
  let start = 0;
  for (const { end } of records) {
    const record = bytes.subarray(start, start + end);
    for (let at = record.indexOf(BACKSLASH); at >= 0; at = record.indexOf(BACKSLASH, at + 2))
      record[at + 1] = BACKSLASH;
    start += end + LINE_END.length;
  }
}

function parseFieldEnds(bytes: Buffer, { delimiter, quote, escape: escaper = quote }: CsvDialect): number[][] {
  const options: Options = {
    delimiter: Buffer.from(delimiter, "latin1"),
    quote: quote ?? false,
    escape: escaper ?? false,
    record_delimiter: LINE_END,
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  // Asking csv-parse for offsets takes several times as long as its parsing does.
  const survivesInValues = delimiter.length === 1 && isAscii(delimiter) && delimiter !== escaper;
  return survivesInValues ? endsFromValues(bytes, options, delimiter) : endsFromOffsets(bytes, options);
}

/** A field ends at the first terminator after those that its value holds. */
function endsFromValues(bytes: Buffer, options: Options, delimiter: string): number[][] {
  const text = bytes.toString("latin1");
  let end = -1;
  return parse(bytes, options).map((values) => {
    const recordStart = end + 1;
    return values.map((value, position) => {
      const terminator = position < values.length - 1 ? delimiter : LINE_END;
      let held = -1;
      do {
        end = text.indexOf(terminator, end + 1);
        held = value.indexOf(terminator, held + 1);
      } while (held >= 0);
      return end - recordStart;
    });
  });
}

function endsFromOffsets(bytes: Buffer, options: Options): number[][] {
  const found: number[][] = [];
  let ends: number[] = [];
  let recordStart = 0;
  parse(bytes, {
    ...options,
    cast: (_value, { bytes: offset }) => ends.push(offset - recordStart),
    on_record: (_record, { bytes: offset }) => {
      found.push(ends);
      ends = [];
      recordStart = offset;
      return null;
    },
  });
  return found;
}
