// The columns that `--into` adds at the end of a table.

import { isUtf8 } from "node:buffer";
import { type ByteString, utf8Bytes } from "../../bytes/text-encoding.js";
import type { Cell, CellSyntax, Edit } from "../../cells/cell.js";
import { RoundxError, show } from "../../errors.js";
import type { Plan } from "../../options/plan.js";
import type { RawRecord } from "../record-cutter.js";
import { cellSyntax } from "./cell-syntax.js";
import type { Heading } from "./columns.js";
import type { CsvColumn } from "./csv-scan-plan.js";
import { type CsvDialect, writeField, writeNull } from "./fields.js";
import { cellOfField } from "./make-cell.js";
import type { Row } from "./row.js";

interface Setup {
  columns: CsvColumn[];
  heading: Heading;
  dialect: CsvDialect;
  header: Buffer | undefined;
  /** The new columns then go inside the last bar. */
  isMarkdown: boolean;
  plan: Plan;
}

export class NewColumns {
  readonly #syntax: CellSyntax;

  constructor(private readonly setup: Setup) {
    this.#syntax = cellSyntax(setup.dialect, false);
  }

  /** Adds the new columns' names to a header. */
  headerEdits({ bytes, end }: RawRecord): Edit[] {
    const { columns, dialect, isMarkdown } = this.setup;
    const at = isMarkdown ? bytes.lastIndexOf("|", end - 1) : end;
    const space = isMarkdown ? " " : "";
    return columns.map(({ outputName }) => ({
      start: at,
      end: at,
      text: dialect.delimiter + space + this.#spellName(outputName) + space,
    }));
  }

  /** A short row is padded first. */
  addCells(row: Row, edits: (Edit | Cell)[]): void {
    const { columns, heading, dialect, isMarkdown, plan } = this.setup;
    // Prose may follow a Markdown table.
    if (isMarkdown && row.width === 1) return;
    const width = heading.width - Number(isMarkdown);
    const at = row.ends.at(width - 1) ?? row.ends.at(-1) ?? 0;
    let padding = (dialect.delimiter + writeNull(dialect)).repeat(Math.max(0, width - row.width));
    for (const column of columns) {
      const content = row.cell(column.position);
      const copy = cellOfField(row, column, { start: at, end: at, quoted: false, text: content }, this.#syntax, plan);
      const isNull = column.position >= row.width || content === writeNull(dialect);
      edits.push(
        { start: at, end: at, text: padding + dialect.delimiter },
        { ...copy, text: (isNull ? undefined : writeField(content, dialect)) ?? writeNull(dialect) },
      );
      padding = "";
    }
  }

  #spellName(name: string): ByteString {
    const { heading, dialect, header, plan } = this.setup;
    const { codec } = plan;
    const isLegacy = codec.isDeclared || !isUtf8(header ?? Buffer.of());
    const bytes = isLegacy ? codec.encodeLegacy(name) : utf8Bytes(name);
    const spelling = bytes === undefined ? undefined : writeField(bytes, dialect);
    if (spelling !== undefined) return spelling;
    throw new RoundxError("bad-input", `the name ${show(name)} cannot be written in this file's encoding and quoting`, {
      source: heading.source,
      hint: "choose a plainer name for --into",
    });
  }
}
