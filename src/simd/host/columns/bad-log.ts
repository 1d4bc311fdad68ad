// The SIMD code logs only where a bad cell or record is. The general form's own functions then say why it is bad.

import type { ByteString } from "../../../bytes/text-encoding.js";
import { AS_IT_IS, type Column, makeCell } from "../../../cells/cell.js";
import { roundCell } from "../../../cells/round-cell.js";
import type { BadData, Problem } from "../../../errors.js";
import type { LocatedRecord, Table } from "../../../formats/format.js";
import type { RawRecord } from "../../../formats/record-cutter.js";
import type { Plan } from "../../../options/plan.js";
import { referenceOf } from "../../../options/rules.js";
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
    const { heap } = this;
    const count = heap.get(task, Task.LoggedBad);
    const log = new Int32Array(heap.bytes.buffer, heap.get(task, Task.BadLog), count * Bad.Count);
    const field = (index: number, name: Bad): number => log[index * Bad.Count + name] as number;
    const records = this.#locateMalformed(count, field).values();
    // A few texts make up most bad cells. Their reasons hold for one scan, since a column's mark may yet change.
    const known = new Map<string, Problem | undefined>();
    for (let index = 0; index < count; index++) {
      const address = field(index, Bad.Column);
      const column = address ? this.columns.at(address) : undefined;
      const content = heap.readText(field(index, Bad.Start), field(index, Bad.End));
      let problem: Problem | undefined;
      if (column) {
        const isJsonNumber = field(index, Bad.IsJsonNumber);
        const reference = referenceOf(column.rule)
          ? heap.readText(field(index, Bad.Reference), field(index, Bad.ReferenceEnd))
          : "";
        const key = `${address} ${isJsonNumber} ${reference.length} ${reference}${content}`;
        problem = known.get(key) ?? this.#judge(column, content, isJsonNumber, reference);
        known.set(key, problem);
      } else problem = records.next().value?.problem;
      if (!problem) throw new Error("the two forms disagree on what is bad");
      const line = firstLine + field(index, Bad.Line);
      onBad({ file, line, column: column?.name, value: this.plan.codec.decode(content), reason: problem.reason });
    }
  }

  /** All at once, since starting csv-parse costs more than a record does. */
  #locateMalformed(count: number, field: (index: number, name: Bad) => number): LocatedRecord[] {
    const records: RawRecord[] = [];
    for (let index = 0; index < count; index++) {
      if (field(index, Bad.Column)) continue;
      const bytes = this.heap.bytes.subarray(field(index, Bad.Start), field(index, Bad.End));
      records.push({ bytes, end: bytes.length, line: 0, lines: 1, isComment: false });
    }
    return records.length > 0 ? this.table.locate(records) : [];
  }

  #judge(column: Column, content: ByteString, isJsonNumber: number, reference: ByteString): Problem | undefined {
    const syntax = isJsonNumber ? JSON_NUMBER : AS_IT_IS;
    const outcome = roundCell(
      makeCell(column, content, { syntax, reference: { content: reference, spelling: "" } }),
      this.plan,
    );
    return outcome.kind === "bad" ? outcome.problem : undefined;
  }
}
