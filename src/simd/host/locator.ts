import type { Document } from "../../formats/format.js";
import type { Progress } from "../../formats/json/json-document.js";
import type { FastColumns } from "./columns/fast-columns.js";
import type { Fields, Heap } from "./memory/heap.js";

/** What a locator builds its part of the program with. */
export interface Workshop {
  heap: Heap;
  columns: FastColumns;
}

/** A table in the terms of the SIMD code, as far as its locator decides them. */
export interface ProgramDraft {
  fields: Fields;
  /** How many fields a record has, if that is known. */
  width?: number;
  /** Bytes that a cell's text may not show as they are. */
  escapers: string[];
  /** Fields of the program that the general form changes as it goes. */
  liveFields?(): Record<number, number>;
  /** Undefined for a question that is not the locator's own. `isAhead`: the block's turn has not come. */
  answer?(question: number, subject: number, start: number, end: number, isAhead: boolean): number | undefined;
  /** Moves what the locator has counted for itself to the totals. */
  finish?(): void;
  /** For a format that has documents. */
  frames?: { send(task: number, document: Document): boolean; fetch(task: number): Progress };
}
