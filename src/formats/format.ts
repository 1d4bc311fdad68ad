// What a format tells the rest of the code: how an input begins, where a record's selected cells are,
// and how to spell new ones. Rounding and splicing are the same for every format.

import type { ByteString } from "../bytes/text-encoding.js";
import type { Cell, Column, Edit } from "../cells/cell.js";
import type { ColumnMark } from "../cells/column-mark.js";
import type { Totals } from "../cells/totals.js";
import type { Place, Problem } from "../errors.js";
import type { Plan } from "../options/plan.js";
import type { Rule } from "../options/rules.js";
import type { StreamValues } from "../options/table.js";
import type { CsvScanPlan } from "./csv/csv-scan-plan.js";
import type { Inspector } from "./inspector.js";
import type { JsonDocument } from "./json/json-document.js";
import type { JsonScanPlan } from "./json/json-scan-plan.js";
import type { Incremental, Opening } from "./opening.js";
import type { RawRecord, RecordSyntax } from "./record-cutter.js";
import type { TextScanPlan } from "./text/text-scan-plan.js";

export interface Format {
  /** Of file names, in lower case. */
  extensions: string[];
  /** Whether an input is in this format, given its first line that is not blank. */
  claims?(line: ByteString): boolean;
  readHead(input: Opening, context: HeadContext): Incremental<Head>;
}

export interface HeadContext {
  plan: Plan;
  source: string | undefined;
  /** The line on which the bytes start, which is 1 but for `--skip`. */
  firstLine: number;
  /** Neither an option nor the file's name says that this is the format. */
  isGuessed: boolean;
  /** Bad records go to a file of their own, which takes an input that can be cut into records. */
  hasRejects?: boolean;
}

/** How an input begins, in the order of its bytes. */
export interface Head {
  /** A line about the layout, such as `sep=;`, of which an output has only one. */
  declaration: Buffer;
  /** Titles, comments and blank lines above the table. */
  preamble: Buffer;
  /** Its record takes in all the header rows, and ends with the names. */
  header: { record: RawRecord; names(): string[] } | undefined;
  /** What has been read of the records, and the line on which they start. */
  body: Buffer;
  bodyLine: number;
  /** Line ends do not set off the records, which may be too long to hold: see `Table.openDocument`. */
  isDocument?: boolean;
  /** Undefined where no table starts. */
  layout: Layout | undefined;
}

/** For an input that is all records. */
export function emptyHead(body: Buffer, bodyLine: number, layout: Layout): Head {
  const none = Buffer.alloc(0);
  return { declaration: none, preamble: none, header: undefined, body, bodyLine, layout };
}

/** With what is found before the format is known. */
export interface InputHead extends Head {
  hasBom: boolean;
  /** The lines of `--skip`, where there are rejects that must start as the input does. Undefined if they are too long to keep. */
  skipped?: Buffer;
}

export interface Layout {
  /** Equal for two inputs exactly when one's records can follow the other's. */
  signature: string;
  /** Present where each input is read by its own evidence, and so gets a table of its own. Equal for two that are read alike. */
  dialectKey?: string;
  /** `earlier` is the table of the input before this one, in the same output. */
  createTable(context: TableContext, earlier?: Table): Table;
  /** For this input, whose table may have been made for an earlier one. */
  createInspector?(table: Table): Inspector<LocatedRecord>;
}

export interface TableContext {
  plan: Plan;
  totals: Totals;
  /** Each change or bad cell is reported with its column's name. */
  namesCells: boolean;
  /** A bad record ends the run. */
  failsOnBadRecords: boolean;
  warn(reason: string, hint: string, place?: Place): void;
}

/** A layout with the plan's rules bound to its columns. */
export interface Table {
  readonly syntax: RecordSyntax;
  readonly shape: TableShape;
  /** The columns that the header gains. */
  readonly added: readonly Column[];
  /** The table as the fast form needs it. Undefined where the general form must do all of it. */
  readonly scanPlan: ScanPlan | undefined;
  headerEdits?(header: RawRecord): Edit[];
  locate(records: readonly RawRecord[]): LocatedRecord[];
  /** For an input whose head says that it is a document. */
  openDocument?(source: string | undefined, line: number): Document;
  /** For a record that would take too much memory to locate at once. Undefined where it is to be located as usual. */
  openLongRecord?(record: RawRecord, source: string | undefined): Document | undefined;
  /** Called after the last record, if there was one. `opening` is the first bytes of the records. */
  finish(opening: Buffer, source: string | undefined): void;
  /** For `--preview`: phrases that say how the input is read, and which columns a rule has found. */
  describe(): string[];
  /** Labelled lines that say why it is read so, and what the next best reading is. */
  explain?(): [label: string, text: string][];
  describeColumns?(rule: Rule): string;
  /** For `--print-config`, once all the records have been rounded. Text has nothing to pin. */
  pin?(): Pinned;
}

/** The options that say how a table has been read, and the decimal marks of its columns. */
export interface Pinned {
  options: StreamValues;
  marks: ColumnMark[];
}

/** What advice about a table may go by. Only delimited text has a delimiter, a width and columns. */
export interface TableShape {
  format: "csv" | "json" | "text";
  delimiter?: ByteString;
  width?: number;
  columns?: readonly { name: string; position: number }[];
}

/** `locator` names the SIMD code that finds the cells. */
export type ScanPlan = CsvScanPlan | JsonScanPlan | TextScanPlan;

/** Records that are read part by part, and never held whole. */
export type Document = JsonDocument;

export interface LocatedRecord {
  raw: RawRecord;
  /** Filler is a blank line or a comment. A document comes as parts, and an empty `data` ends each of its records. */
  kind: "data" | "filler" | "header" | "part";
  /** In the order of the output. */
  edits: (Edit | Cell)[];
  problem?: Problem;
}
