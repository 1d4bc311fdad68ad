import { type ByteString, withoutBom } from "../../bytes/text-encoding.js";
import { AS_IT_IS, type Cell, type CellSyntax, type Edit } from "../../cells/cell.js";
import { Problem, plural, show } from "../../errors.js";
import { MAX_COLUMNS } from "../../limits.js";
import type { Rule } from "../../options/rules.js";
import { encodingHint } from "../encoding-hint.js";
import type { LocatedRecord, Pinned, Table, TableContext, TableShape } from "../format.js";
import { isBlank, type RawRecord, type RecordSyntax } from "../record-cutter.js";
import { isJoinedNumber, mayHaveFraction } from "./cell-kinds.js";
import { cellSyntax, keepingEscapes } from "./cell-syntax.js";
import { bindColumns, checkColumnCount, type Heading } from "./columns.js";
import type { CsvColumn, CsvScanPlan, CsvWatch } from "./csv-scan-plan.js";
import { findFieldEnds } from "./field-ends.js";
import { type CsvDialect, type Field, type FieldEnds, recordSyntax } from "./fields.js";
import { cellOfField } from "./make-cell.js";
import { columnMaker } from "./make-column.js";
import { isMarkdownSeparator, separatorExtension } from "./markdown.js";
import { NewColumns } from "./new-columns.js";
import { pinLayout } from "./pin-layout.js";
import { Row } from "./row.js";
import { explainChoice, hintForMissingColumn, type SniffedInput } from "./sniff/hints.js";
import { namesOf, type TableLayout } from "./sniff/table-layout.js";
import { textOf } from "./split-record.js";
import { findSelectedNames, findWatchedNames } from "./watched-names.js";

export interface CsvRecord extends LocatedRecord {
  /** Only for data. */
  row?: Row;
  /** Its problem comes from a check, which has said all there is to say. */
  isExplained?: boolean;
}

export interface Origin {
  source: string | undefined;
  /** Its rows stand between bars, and new columns go inside the last one. */
  isMarkdown: boolean;
  /** The table of the input before this one, in the same output. */
  earlier: CsvTable | undefined;
}

export class CsvTable implements Table {
  readonly dialect: CsvDialect;
  readonly syntax: RecordSyntax;
  readonly heading: Heading;
  /** The header without its line end. */
  readonly header: Buffer | undefined;
  readonly inPlace: CsvColumn[];
  readonly added: CsvColumn[];
  /** Both kinds. */
  readonly columns: CsvColumn[];
  readonly allowsWideRows: boolean;
  /** A row of any other width is a bad record, even if the cells that it lacks or adds are empty. */
  readonly hasExactWidth: boolean;
  /** The inspector of the input at hand keeps this up to date. */
  readonly watch: CsvWatch = {
    wideAbove: Infinity,
    oddRows: false,
    quotedLines: false,
    decimalCommas: false,
    joinedLines: false,
    blankLines: false,
  };
  /** The inspector counts these. A table that has one may have more further down, and a count of its rows. */
  separatorsUnderHeader = 0;
  /** The checks that have warned, in any input. */
  readonly warned: Set<object>;
  /** The header's cells that are selected by name, in lower case, with their positions. A second header may move them. */
  readonly selectedNames: ReadonlyMap<ByteString, number>;
  /** Those, and the header's first other names, which a second header may share. */
  readonly watchedNames: readonly ByteString[];
  readonly #layout: TableLayout;
  readonly #isMarkdown: boolean;
  /** With no `--col`: the columns past the table's width, as wider rows bring them. */
  readonly #surplus = new Map<number, CsvColumn>();
  readonly #makeColumn: ReturnType<typeof columnMaker>;
  readonly #newColumns: NewColumns;
  readonly #bare: CellSyntax;
  readonly #quoted: CellSyntax;
  /** A single column has no delimiter, so a number in it may hold a comma. */
  readonly #isUndelimited: boolean;

  constructor(
    readonly context: TableContext,
    private readonly input: SniffedInput,
    { source, isMarkdown, earlier }: Origin,
  ) {
    const { plan } = context;
    const { layout } = input;
    const { record } = layout.first;
    this.#layout = layout;
    this.#isMarkdown = isMarkdown;
    this.warned = earlier?.warned ?? new Set();
    this.dialect = layout.dialect;
    this.syntax = recordSyntax(this.dialect);
    this.header = layout.header && record.bytes.subarray(0, record.end);
    const selectsAll = plan.selectsAllDecimals || plan.rules.some(({ selectors }) => selectors.includes("*"));
    if (selectsAll && plan.except.length === 0) checkColumnCount(layout.width, source);
    const given = plan.csv.names ?? (layout.header && namesOf(layout));
    const names = given && plan.csv.rowNames ? ["", ...given] : (given ?? []);
    const width = (plan.csv.names?.length ?? layout.width) + Number(given !== undefined && plan.csv.rowNames);
    const findHint = (): string | undefined => hintForMissingColumn(input);
    this.heading = {
      names,
      width,
      isNamed: given !== undefined,
      source,
      line: record.line,
      findHint,
      encodingHint: encodingHint(this.header, plan.codec),
    };
    this.allowsWideRows = plan.selectsAllDecimals || plan.csv.ragged || !this.heading.isNamed;
    this.hasExactWidth = !plan.detects && !plan.csv.ragged;
    this.#bare = cellSyntax(this.dialect, false);
    this.#quoted = cellSyntax(this.dialect, true);

    const { inPlace, added } = bindColumns(plan, this.heading);
    this.#makeColumn = columnMaker(context, this.heading, this.dialect);
    this.inPlace = inPlace.map((binding) => this.#makeColumn(binding));
    this.added = added.map((binding) => this.#makeColumn(binding, binding.newName));
    const { added: columns, heading, dialect, header } = this;
    this.#newColumns = new NewColumns({ columns, heading, dialect, header, isMarkdown, plan });
    this.columns = this.inPlace.concat(this.added);
    this.#isUndelimited = this.width === 1 && input.isGuessing && added.length === 0 && !plan.csv.ragged;
    this.selectedNames = findSelectedNames(input);
    this.watchedNames = findWatchedNames(layout, plan, this.selectedNames);
    // A reported sum goes on through all the inputs, and so does the check of its unit.
    for (const [index, column] of earlier ? this.columns.entries() : []) {
      if (earlier?.columns[index]?.position === column.position)
        Object.assign(column, {
          unit: earlier.columns[index].unit,
          currencyUnits: earlier.columns[index].currencyUnits,
        });
    }
  }

  get width(): number {
    return this.heading.width;
  }

  get shape(): TableShape {
    return { format: "csv", delimiter: this.dialect.delimiter, width: this.width, columns: this.inPlace };
  }

  get scanPlan(): CsvScanPlan | undefined {
    // The fast form would keep a copy of a header of many millions of cells.
    if (this.#isMarkdown || this.width > 2 * MAX_COLUMNS) return undefined;
    const { dialect, header, width, allowsWideRows, inPlace, added, watch } = this;
    const position = this.#repeatedNamePosition;
    const repeatedName = header && position !== undefined ? this.#layout.first.cell(position) || undefined : undefined;
    const isOneNumber = this.#isUndelimited ? (line: ByteString): boolean => this.#isOneNumber(line) : undefined;
    const surplus = this.#surplus;
    return {
      locator: "csv",
      dialect,
      header,
      passesHeader: added.length === 0 && this.context.plan.csv.outputHeader,
      repeatedName,
      watchedNames: this.watchedNames,
      selectedNameCount: this.selectedNames.size,
      width,
      allowsWideRows,
      hasExactWidth: this.hasExactWidth,
      inPlace,
      added,
      surplus,
      isOneNumber,
      watch,
    };
  }

  headerEdits(header: RawRecord): Edit[] {
    return this.#newColumns.headerEdits(header);
  }

  /** A separator line, or a count of the rows. Markdown's separator must have a part for each column. */
  locateDrawing(raw: RawRecord): CsvRecord {
    const line = textOf(raw);
    const isExtended = this.added.length > 0 && this.dialect.delimiter === "|" && isMarkdownSeparator(line);
    const { at, text } = separatorExtension(line, this.added.length);
    return { raw, kind: "filler", edits: isExtended ? [{ start: at, end: at, text }] : [], problem: undefined };
  }

  locate(records: readonly RawRecord[]): CsvRecord[] {
    const { delimiter, splitting } = this.dialect;
    const isFiller = (raw: RawRecord): boolean =>
      raw.isComment || (isBlank(raw) && (splitting === "whitespace" || !raw.bytes.includes(delimiter, 0, "latin1")));
    const fieldEnds = findFieldEnds(
      records.filter((raw) => !isFiller(raw)),
      this.dialect,
    ).values();
    return records.map((raw) =>
      isFiller(raw) ? { raw, kind: "filler", edits: [] } : this.#locateRecord(raw, fieldEnds.next().value ?? []),
    );
  }

  /** Those that are rounded in place. With no `--col`, a wide row may bring more. */
  columnsOf(row: Row): CsvColumn[] {
    if (!this.context.plan.selectsAllDecimals || row.width <= this.width) return this.inPlace;
    const [model] = this.inPlace;
    const columns = [...this.inPlace];
    checkColumnCount(row.width, this.heading.source);
    for (let position = this.width; model && position < row.width; position++) {
      if (!mayHaveFraction(row.cell(position))) continue;
      const column = this.#surplus.get(position) ?? this.#makeColumn({ ...model, position });
      this.#surplus.set(position, column);
      columns.push(column);
    }
    return columns;
  }

  /** The header has already shown that every selector matches. */
  finish(): void {}

  describe(): string[] {
    const { delimiter, splitting } = this.dialect;
    const { headerRows = 1, rowNames } = this.context.plan.csv;
    const { line } = this.heading;
    const header = `${headerRows > 1 ? `${headerRows} header rows from` : "header on"} line ${line}`;
    return [
      splitting === "escaped" ? "escaped TSV" : "CSV",
      `delimiter ${splitting === "whitespace" ? splitting : show(delimiter)}`,
      ...(this.dialect.escape ? [`escape ${this.dialect.escape}`] : []),
      plural(this.width, "column") + (rowNames ? " with the row names" : ""),
      this.header ? header : `no header${line > 1 ? `, first row on line ${line}` : ""}`,
    ];
  }

  pin(): Pinned {
    const options = pinLayout(this.#layout, this.separatorsUnderHeader, this.context.plan);
    return { options, marks: [...this.columns, ...this.#surplus.values()].map(({ mark }) => mark) };
  }

  explain(): [label: string, text: string][] {
    const lines = explainChoice(this.input);
    return this.heading.encodingHint ? [...lines, ["hint", this.heading.encodingHint]] : lines;
  }

  describeColumns(rule: Rule): string {
    const columns = this.columns.filter((column) => column.rule === rule);
    const names = columns.map(
      ({ name, position, mark }) => `${name} (column ${position + 1}${mark.mark === "," ? ", decimal comma" : ""})`,
    );
    return names.join(", ") || "no column";
  }

  #locateRecord(raw: RawRecord, ends: FieldEnds): CsvRecord {
    const { plan } = this.context;
    const isOneNumber = this.#isUndelimited && ends.length > 1 && this.#isOneNumber(textOf(raw));
    const row = new Row(raw, this.dialect, plan, { ends: isOneNumber ? [raw.end] : ends });
    if (this.#repeatsHeader(row)) return { raw, kind: "header", edits: this.headerEdits(raw) };
    const problem = this.#checkWidth(row);
    if (problem) return { raw, row, kind: "data", edits: [], problem };

    const edits: (Edit | Cell)[] = [];
    for (const column of this.columnsOf(row)) {
      const field = row.field(column.position);
      if (!field || (plan.selectsAllDecimals && !mayHaveFraction(field.text))) continue;
      edits.push(cellOfField(row, column, field, isOneNumber ? AS_IT_IS : this.#syntaxOf(row, field), plan));
    }
    if (this.added.length > 0) this.#newColumns.addCells(row, edits);
    return { raw, row, kind: "data", edits };
  }

  #checkWidth(row: Row): Problem | undefined {
    const isWrong = this.hasExactWidth ? row.width !== this.width : !this.allowsWideRows && row.exceeds(this.width);
    return isWrong ? wrongWidthProblem(row.width, this.heading) : undefined;
  }

  #syntaxOf(row: Row, { start, end, quoted }: Field): CellSyntax {
    if (this.dialect.splitting !== "escaped") return quoted ? this.#quoted : this.#bare;
    const spelling = row.text.slice(start, end);
    return /[\\\r\t]/.test(spelling) ? keepingEscapes(spelling, this.dialect) : this.#bare;
  }

  #isOneNumber(line: ByteString): boolean {
    return this.dialect.delimiter === "," && isJoinedNumber(line, this.context.plan);
  }

  /** The column whose name shows a repeat of the header that is quoted differently. */
  get #repeatedNamePosition(): number | undefined {
    return this.context.plan.selectsAllDecimals ? undefined : this.columns[0]?.position;
  }

  /** Byte for byte, as `cat` leaves it; or quoted differently, where it could not pass for data. */
  #repeatsHeader(row: Row): boolean {
    const { bytes, end } = row.record;
    const { first } = this.#layout;
    if (!this.header) return false;
    if (withoutBom(bytes.subarray(0, end)).equals(this.header)) return true;
    const position = this.#repeatedNamePosition;
    if (position === undefined || row.width !== first.width || row.cell(position) !== first.cell(position))
      return false;
    return row.kindAt(position) === "text" && !row.someCell((cell, at) => cell !== first.cell(at));
  }
}

function wrongWidthProblem(width: number, heading: Heading): Problem {
  const model = heading.isNamed ? "header" : "first row";
  const reason = `this row has ${plural(width, "cell")} where the ${model} has ${heading.width}`;
  if (width < heading.width) return new Problem(reason, "--ragged allows such rows");
  return new Problem(
    `${reason}, so its columns may have shifted`,
    "quote the cell that holds the delimiter, or allow such rows with --ragged",
  );
}
