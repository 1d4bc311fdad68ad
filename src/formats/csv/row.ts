import type { ByteString } from "../../bytes/text-encoding.js";
import { isNull } from "../../cells/nulls.js";
import { readNumberText } from "../../cells/number-text.js";
import type { Plan } from "../../options/plan.js";
import type { RawRecord } from "../record-cutter.js";
import { cutFieldEnds } from "./field-ends.js";
import { type CsvDialect, type Field, readField } from "./fields.js";

/** A year is a number too, but as often it is a column's name. */
export type CellKind = "empty" | "null" | "year" | "number" | "date" | "text";

/** Of a wider row, only this many cells at each end are weighed. */
const SAMPLED_CELLS = 100;
const LONGEST_VALUE = 2 ** 16;
const YEAR = /^\s*(?:1[89]|20)\d\d\s*$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
/** A number wears one word at most, and never these signs. Most text is told from a number by this, more cheaply. */
const PROSE = /[:;|_="#]|[a-z]{2}\s.*[a-z]{2}/;
const DATE_WORDS = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|[ap]m\b|utc|gmt|(?<=\d)[tz]/gi;
const DATE_DIGITS = /^[\s,]*\d+(?:[-/.:,\s+]+\d+)+\s*$/;
const NOTE = /^\s*(?:#|!|\/\/)|[:=]\s*$/;
/** Many a column's name starts with `%`, so only a space after it makes a remark. */
const REMARK = /^(?:[#!]|%(?=[%\s]|$))/;
/** A cell that another delimiter ends or starts, or an open bracket. But an ID such as `gi|250|` is whole. */
const TORN = /\S\t+\S|[,;]\s*$|^[^|]*\|\s*$|\s\|\s*$|^\s*[,;|\t]|[,;|]"|^\s*[[{(][^\]})]*$/;
const MARKER = /^#(?:fields:?)?$/i;
/** Between other delimiters, `%` is a column's name. */
const SPACED_MARKER = /^[!%]$/;

/** A record as one delimiter splits it, and what it looks like when it is read so. Each thing is worked out when asked. */
export class Row {
  readonly #kinds: CellKind[] = [];
  #names: string[] | undefined;
  #filled: number | undefined;
  #sample: number[] | undefined;
  /** The record without its line end. */
  readonly text: ByteString;
  readonly ends: readonly number[];

  /** `known` spares it work that has been done before. */
  constructor(
    readonly record: RawRecord,
    readonly dialect: CsvDialect,
    private readonly plan: Plan,
    known: { text?: ByteString; ends?: readonly number[] } = {},
  ) {
    this.text = known.text ?? textOf(record);
    this.ends = known.ends ?? (mayBeSplit(this.text, dialect) ? cutFieldEnds(record, dialect) : [record.end]);
  }

  get width(): number {
    return this.ends.length;
  }

  /** Undefined where the row has no such cell. */
  field(position: number): Field | undefined {
    return readField(this.text, this.ends, position, this.dialect);
  }

  /** Empty where the row has no such cell. */
  cell(position: number): ByteString {
    return this.field(position)?.text ?? "";
  }

  kindAt(position: number): CellKind {
    if (position >= SAMPLED_CELLS) return kindOf(this.cell(position), this.plan);
    this.#kinds[position] ??= kindOf(this.cell(position), this.plan);
    return this.#kinds[position];
  }

  isNumberAt(position: number): boolean {
    return isNumber(this.kindAt(position));
  }

  /** For a part of it that is no cell. */
  isNumberText(text: ByteString): boolean {
    return isNumber(kindOf(text, this.plan));
  }

  /** The cells, decoded. */
  get names(): string[] {
    this.#names ??= this.ends.map((_end, position) => this.plan.codec.decode(this.cell(position)));
    return this.#names;
  }

  /** The positions of the cells that are weighed. */
  get sample(): number[] {
    const { width } = this;
    if (this.#sample) return this.#sample;
    this.#sample = [];
    for (let position = 0; position < width; position++) {
      if (position === SAMPLED_CELLS) position = Math.max(position, width - SAMPLED_CELLS);
      this.#sample.push(position);
    }
    return this.#sample;
  }

  count(...kinds: CellKind[]): number {
    return this.sample.filter((position) => kinds.includes(this.kindAt(position))).length;
  }

  has(...kinds: CellKind[]): boolean {
    return this.sample.some((position) => kinds.includes(this.kindAt(position)));
  }

  get filled(): number {
    this.#filled ??= this.sample.filter((position) => this.cell(position).trim() !== "").length;
    return this.#filled;
  }

  /** Whether it has anything beyond this width. */
  exceeds(width: number): boolean {
    for (let position = width; position < this.width; position++) if (this.cell(position).trim() !== "") return true;
    return false;
  }

  /** How many of its cells are numbers with a mark between digits. */
  get decimalCount(): number {
    return this.sample.filter((position) => /\d[.,]\d/.test(this.cell(position)) && this.isNumberAt(position)).length;
  }

  /** Numbers, alone or with dates and nulls. This is data even in first place. */
  get isValues(): boolean {
    return !this.has("text") && this.has("year", "number");
  }

  /** It could be a header. */
  get isNames(): boolean {
    return !this.has("null", "number") && !this.isValues;
  }

  /** A remark, or a label with its value, as preambles are made of. */
  get isNote(): boolean {
    return NOTE.test(this.cell(0));
  }

  /** It starts with a sign such as `#`, which may have no column beneath it. A last delimiter explains the width as well. */
  get hasMarker(): boolean {
    const first = this.cell(0).trim();
    const isMarker = MARKER.test(first) || (this.dialect.splitting === "whitespace" && SPACED_MARKER.test(first));
    return this.width > 1 && isMarker && this.cell(this.width - 1).trim() !== "";
  }

  /** The delimiter has cut through quotes or a list, or has passed over a likelier one. */
  get isTorn(): boolean {
    const { quote } = this.dialect;
    return this.sample.some((position) => {
      const field = this.field(position);
      return field?.quoted === false && (field.text[0] === quote || TORN.test(field.text));
    });
  }

  /** How many of its bytes are in numbers. A wrong delimiter leaves fewer. */
  get numberLength(): number {
    return this.sample.reduce((sum, position) => sum + (this.isNumberAt(position) ? this.cell(position).length : 0), 0);
  }
}

function mayBeSplit(text: ByteString, { delimiter, splitting }: CsvDialect): boolean {
  return text.includes(delimiter) || (splitting === "whitespace" && text.includes("\t"));
}

export function mayHaveFraction(cell: ByteString): boolean {
  return /[.,]|[ed]-/i.test(cell);
}

export function isNumber(kind: CellKind): boolean {
  return kind === "number" || kind === "year";
}

export function kindOf(cell: ByteString, { codec, nulls }: Plan): CellKind {
  if (cell.trim() === "") return "empty";
  if (cell.length > LONGEST_VALUE) return "text";
  if (YEAR.test(cell)) return "year";
  if (PLAIN_NUMBER.test(cell)) return "number";
  const number = PROSE.test(cell) ? undefined : readNumberText(cell, codec);
  // "Q1 2024" and "March 2025" read as numbers with a unit word, but in this place they are names.
  if (number && (!number.affixes.hasUnitWord || /\d[.,]\d/.test(cell))) return "number";
  if (isNull(codec.decode(cell), nulls)) return "null";
  return cell.length < 50 && /\d.*\d/.test(cell) && isDate(cell) ? "date" : "text";
}

/** Dates and times, in any order and with any of the usual signs. */
function isDate(cell: ByteString): boolean {
  const digits = cell.replace(DATE_WORDS, " ");
  return DATE_DIGITS.test(digits) && (digits !== cell || /\d[-/:]\d|\d\.\d+\.\d/.test(digits));
}

export function textOf({ bytes, end }: RawRecord): ByteString {
  return bytes.toString("latin1", 0, end);
}

/** The sign that makes a line a remark, if it starts with one. */
export function remarkSignOf(text: ByteString): string | undefined {
  return REMARK.exec(text)?.[0];
}

/** A line that Markdown, psql and the like draw across a table. */
export function isRule(record: RawRecord): boolean {
  return (
    /^[-=+|:\s]/.test(record.bytes.toString("latin1", 0, 1)) && /^(?=.*(?:--|==))[-=+|:,;\s]+$/.test(textOf(record))
  );
}
