// The SIMD code logs only where a bad cell or record is. The general form's own functions then say why it is bad.

import { AS_IT_IS, type Cell, makeCell } from "../../../cells/cell.js";
import { roundCell } from "../../../cells/round-cell.js";
import type { BadData, Problem } from "../../../errors.js";
import type { Table } from "../../../formats/format.js";
import type { RawRecord } from "../../../formats/record-cutter.js";
import type { Plan } from "../../../options/plan.js";
import { Bad, Task } from "../../layout/task.js";
import type { Heap } from "../memory/heap.js";
import type { FastColumns } from "./fast-columns.js";

const JSON_NUMBER = { ...AS_IT_IS, isJsonNumber: true };

export class BadLogReader {
  constructor(
    private readonly heap: Heap,
    private readonly columns: FastColumns,
    private readonly table: Table,
    private readonly plan: Plan,
  ) {}

  read(task: number, file: string | undefined, firstLine: number, onBad: (bad: BadData) => void): void {
    const { heap, plan } = this;
    const count = heap.get(task, Task.LoggedBad);
    const log = new Int32Array(heap.bytes.buffer, heap.get(task, Task.BadLog), count * Bad.Count);
    const entries = Array.from({ length: count }, (_, index) => (name: Bad) => log[index * Bad.Count + name] as number);
    // All at once, since starting csv-parse costs more than a record does.
    const malformed = entries.filter((field) => !field(Bad.Column)).map((field) => this.#recordOf(field));
    const records = (malformed.length > 0 ? this.table.locate(malformed) : []).values();
    for (const field of entries) {
      const content = heap.readText(field(Bad.Start), field(Bad.End));
      const cell = field(Bad.Column) ? this.#cellOf(field, content) : undefined;
      const problem = cell ? problemOf(cell, plan) : records.next().value?.problem;
      if (!problem) throw new Error("the two forms disagree on what is bad");
      const line = firstLine + field(Bad.Line);
      onBad({ file, line, column: cell?.column.name, value: plan.codec.decode(content), reason: problem.reason });
    }
  }

  #recordOf(field: (name: Bad) => number): RawRecord {
    // With the first byte of its line end.
    const bytes = this.heap.bytes.subarray(field(Bad.Start), field(Bad.End) + 1);
    return { bytes, end: bytes.length - 1, line: 0, lines: 1, isComment: false };
  }

  #cellOf(field: (name: Bad) => number, content: string): Cell {
    const column = this.columns.at(field(Bad.Column));
    const reference =
      "holds" in column.rule.precision
        ? { content: this.heap.readText(field(Bad.Reference), field(Bad.ReferenceEnd)), spelling: "" }
        : undefined;
    return makeCell(column, content, { syntax: field(Bad.IsJsonNumber) ? JSON_NUMBER : AS_IT_IS, reference });
  }
}

function problemOf(cell: Cell, plan: Plan): Problem | undefined {
  const outcome = roundCell(cell, plan);
  return outcome.kind === "bad" ? outcome.problem : undefined;
}
