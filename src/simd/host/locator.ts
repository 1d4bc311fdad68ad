import type { Document } from "../../formats/format.js";
import type { Progress } from "../../formats/json/json-document.js";
import type { Fields } from "./memory/heap.js";

/** A format's part of the fast form: what the SIMD code needs in order to find that format's cells. */
export interface Locator {
  /** The format's own fields of the `Program`. */
  fields: Fields;
  /** How many fields a record has, if that is known. */
  width?: number;
  /** Bytes, such as a quote, that are escaped within a cell, so that its bytes differ from its text. */
  escapers: string[];
  /** Fields of the program that the general form changes as it goes. */
  liveFields?(): Record<number, number>;
  /** Undefined for a question that is not the locator's own. `isAhead`: the block's turn has not come. */
  answer?(question: number, subject: number, start: number, end: number, isAhead: boolean): number | undefined;
  /** Called when a scan has been counted, and no other that asked a question is under way. */
  afterCommit?(): void;
  /** Moves what the locator has counted for itself to the totals. */
  finish?(): void;
  /** For a format that has documents: carries the open containers to a scan, and back. */
  frames?: { send(task: number, document: Document): boolean; fetch(task: number): Progress };
}
