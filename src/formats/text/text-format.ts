// Any text: each line is a record, and its one cell is searched for decimals.

import { type Column, loneColumn, makeCell } from "../../cells/cell.js";
import type { Rule } from "../../options/rules.js";
import {
  emptyHead,
  type Format,
  type Layout,
  type LocatedRecord,
  type Table,
  type TableContext,
  type TableShape,
} from "../format.js";
import type { RawRecord, RecordSyntax } from "../record-cutter.js";
import type { TextScanPlan } from "./text-scan-plan.js";

const COLUMN_NAME = "text";
export const TEXT_LAYOUT: Layout = { signature: "text", createTable: (context) => new TextTable(context) };

/** It has no extension and claims no input, so it is never chosen unasked. */
export const TEXT: Format = {
  extensions: [],
  // biome-ignore lint/correctness/useYield: text has no head to wait for.
  *readHead(input, { firstLine }) {
    return emptyHead(input.bytes, firstLine, TEXT_LAYOUT);
  },
};

class TextTable implements Table {
  readonly syntax: RecordSyntax = { delimiters: [] };
  readonly shape: TableShape = { format: "text" };
  readonly added: readonly Column[] = [];
  readonly #column: Column;

  constructor({ plan, totals }: TableContext) {
    const column = loneColumn(plan.rules[0] as Rule, plan.decimalMark ?? ".");
    this.#column = { ...column, name: COLUMN_NAME, outputName: COLUMN_NAME, tally: totals.tallyFor("0", COLUMN_NAME) };
  }

  get scanPlan(): TextScanPlan {
    return { locator: "text", column: this.#column };
  }

  locate(records: readonly RawRecord[]): LocatedRecord[] {
    return records.map((raw) => {
      const line = makeCell(this.#column, raw.bytes.toString("latin1", 0, raw.end), { isText: true, isOptional: true });
      return { raw, kind: "data", edits: [line] };
    });
  }

  /** There are no selectors to miss. */
  finish(): void {}

  describe(): string[] {
    return ["text"];
  }
}
