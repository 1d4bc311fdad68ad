import type { TextCodec } from "../../../bytes/text-encoding.js";
import type { CellWatcher, RowWriter } from "../../../cells/cell.js";
import { Column } from "../../layout/columns.js";
import { CHANGE_ROWS_SIZE, Change, Task } from "../../layout/task.js";
import type { Heap } from "../memory/heap.js";
import type { FastColumns } from "./fast-columns.js";

const WINDOW = 2 ** 14;

/** Tells a watcher of the changes that scans have logged. */
export class ChangeReader {
  /** Two texts in the SIMD code's memory: the rows that it writes, and the name of the last source. */
  #rows = 0;
  #source: { name: string; text: number } | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly columns: FastColumns,
    private readonly codec: TextCodec,
    private readonly watcher: CellWatcher,
  ) {}

  /** False as soon as the watcher wants no more. */
  read(task: number, source: string | undefined, firstLine: number): boolean {
    const { heap, codec } = this;
    const { onChange, plainChanges } = this.watcher;
    const count = heap.get(task, Task.LoggedChanges);
    if (count === 0 || !onChange) return true;
    const entries = new Int32Array(heap.bytes.buffer, heap.get(task, Task.ChangeLog), count * Change.Count);
    const [readInput, readOutput] = [textReader(heap, codec), textReader(heap, codec)];
    for (let index = 0; index < count; index++) {
      if (plainChanges) index = this.#writeRows(plainChanges, task, index, source ?? "", firstLine);
      if (index === count) break;
      const field = (name: Change): number => entries[index * Change.Count + name] as number;
      const address = field(Change.Column);
      const column = this.columns.at(address);
      if (plainChanges && !heap.get(address, Column.Name))
        heap.set(address, Column.Name, heap.addText(plainChanges.spellName(column.outputName)));
      const before = readInput(field(Change.Before), field(Change.BeforeEnd));
      const after = readOutput(field(Change.After), field(Change.AfterEnd));
      if (!onChange({ source, line: firstLine + field(Change.Line), column, before, after })) return false;
    }
    return true;
  }

  /** Returns the index of the first change that is left. */
  #writeRows(writer: RowWriter, task: number, from: number, name: string, firstLine: number): number {
    const { heap } = this;
    this.#rows ||= heap.allocateBuffer(CHANGE_ROWS_SIZE);
    if (this.#source?.name !== name) this.#source = { name, text: heap.addText(writer.spellName(name)) };
    const next = heap.instance.writeChangeRows(task, from, this.#source.text, firstLine, this.#rows);
    const start = this.#rows + 4;
    if (next > from) writer.writeRows(heap.bytes.subarray(start, start + heap.bytes.readUInt32LE(this.#rows)));
    return next;
  }
}

/** For spans that lie near each other. Slices of one string cost far less than a read of the memory for each. */
function textReader(heap: Heap, codec: TextCodec): (start: number, end: number) => string {
  let window = "";
  let windowStart = 0;
  return (start, end) => {
    if (start < windowStart || end > windowStart + window.length) {
      windowStart = Math.max(0, start - WINDOW / 16);
      window = heap.readText(windowStart, Math.max(end, start + WINDOW));
    }
    return codec.decode(window.slice(start - windowStart, end - windowStart));
  };
}
