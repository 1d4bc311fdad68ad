import type { ByteString } from "../bytes/text-encoding.js";
import { TextSplicer } from "../bytes/text-splicer.js";
import type { BadData, Problem } from "../errors.js";
import { BLOCK_SIZE } from "../limits.js";
import type { Rule } from "../options/rules.js";
import type { Mark } from "../options/types.js";
import { ColumnMark } from "./column-mark.js";
import type { Tally } from "./totals.js";

/** A column under one rule, and all of its state that outlasts a record. */
export interface Column {
  name: string;
  /** Differs from `name` under `--into`. */
  outputName: string;
  rule: Rule;
  mark: ColumnMark;
  owed?: RunningTotals;
  tally?: Tally;
  /** The symbol or unit word of the cells that its sum has added. Null once a second one has been warned of. */
  unit?: string | null;
  /** The same for each currency, where only their own sums are shown. */
  currencyUnits?: Map<string, string>;
  /** The same for each group, where only their own sums are kept. */
  groupUnits?: Omit<RunningTotals, "size">;
}

/** For `--keep-sum`: each group's total of inputs less its total of outputs. Text takes the least memory. */
export interface RunningTotals {
  readonly size: number;
  get(group: ByteString): string | undefined;
  set(group: ByteString, amount: string): void;
}

/** Text to put in place of a span of the record, which is empty for an insertion. */
export interface Edit {
  start: number;
  end: number;
  text: ByteString;
  /** On a key that `--into` adds. It is a change in itself where none of its cells is one, as for `[]`. */
  addition?: { column: Column; value: ByteString; cells: Cell[] };
}

/** An edit whose `text` is what stands there if the cell is left alone. */
export interface Cell extends Edit {
  column: Column;
  name: string;
  /** Without quotes and escapes. */
  content: ByteString;
  syntax: CellSyntax;
  /** If it is not a number it is left alone, and is not a bad cell. */
  isOptional: boolean;
  /** It is never rounded as a whole, but only searched for decimals. */
  isText: boolean;
  /** The cell that holds its scale or currency, and how to write that cell in this one's place. */
  reference?: { content: ByteString; spelling: ByteString };
  /** Its value of `--keep-sum-by` or `--allocate-by`. Under `--allocate-across` in JSON, the path of its container. */
  group: ByteString;
  /** The mark under which to read it, if it came while its column's mark could still change. */
  mark: Mark | Problem | undefined;
}

export interface CellSyntax {
  /** A bare JSON number has one grammar, and always a point. */
  isJsonNumber: boolean;
  spell(content: ByteString): ByteString | Problem;
  /** What `--on-error null` writes. */
  empty: ByteString;
}

/** A cell whose text is new or different. */
export interface Change {
  source: string | undefined;
  line: number;
  column: Column;
  before: string;
  after: string;
}

export interface CellWatcher {
  /** Told of each bad cell and record that the run goes on past, in order. It may be set while the run is under way. */
  onBad?(bad: BadData): void;
  /** Returns whether it wants to be told of more. They are counted either way. */
  onChange?(change: Change): boolean;
  /** Where this is given, the fast form may tell it of a change between plain numbers, and not `onChange`. */
  plainChanges?: RowWriter;
}

/** Takes changes as CSV rows of a source, a line, a column, and the cell before and after. */
export interface RowWriter {
  /** A source's or a column's name, as a field. */
  spellName(name: string): ByteString;
  writeRows(bytes: Buffer): void;
}

/** For text in which a number needs no quotes or escapes. */
export const AS_IT_IS: CellSyntax = { isJsonNumber: false, spell: (content) => content, empty: "" };

/** Unless `parts` say otherwise, the cell is all of its record, and is spelled as it is. */
export function makeCell(column: Column, content: ByteString, parts: Partial<Cell> = {}): Cell {
  const { text = content, start = 0, end = start + text.length, name = column.name, syntax = AS_IT_IS } = parts;
  const { isOptional = false, isText = false, reference, group = "" } = parts;
  return { start, end, text, column, name, content, syntax, isOptional, isText, reference, group, mark: undefined };
}

/** For a value that belongs to no table. */
export function loneColumn(rule: Rule, mark: Mark | undefined): Column {
  return { name: "", outputName: "", rule, mark: new ColumnMark(mark) };
}

export function isCell(edit: Edit | Cell): edit is Cell {
  return "column" in edit;
}

/** Copies the record with each edit's text in place of its span. */
export function splice(bytes: Buffer, edits: readonly Edit[]): Buffer {
  if (edits.length === 0) return bytes;
  const splicer = new TextSplicer(bytes.toString("latin1"));
  for (const { start, end, text } of edits) splicer.replace(start, end, text);
  return Buffer.from(splicer.finish(), "latin1");
}

/** As `splice`, without a copy: the parts of the record that stay, and between them the edits' texts, a block at a time. */
export function* spliceInPieces(bytes: Buffer, edits: readonly Edit[]): Generator<Buffer> {
  let copied = 0;
  for (const { start, end, text } of edits) {
    yield bytes.subarray(copied, start);
    for (let at = 0; at < text.length; at += BLOCK_SIZE) yield Buffer.from(text.slice(at, at + BLOCK_SIZE), "latin1");
    copied = end;
  }
  yield bytes.subarray(copied);
}
