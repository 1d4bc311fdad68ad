import type { ByteString } from "../../bytes/text-encoding.js";
import type { Column } from "../../cells/cell.js";
import type { Binding } from "./columns.js";
import type { CsvDialect } from "./fields.js";

export interface CsvColumn extends Column, Binding {}

/** A delimited table, as the fast form needs it. */
export interface CsvScanPlan {
  locator: "csv";
  dialect: CsvDialect;
  /** The header without its line end. */
  header: Buffer | undefined;
  /** A repeat of the header goes out as it is. */
  passesHeader: boolean;
  /** The name above the first selected column, if a row with that in its place may be a repeat of the header. */
  repeatedName: string | undefined;
  /**
   * In lower case, the selected ones first. A record with another width or a bad cell may be the header of a second
   * table, if it holds one of those, or half of them all.
   */
  watchedNames: readonly ByteString[];
  selectedNameCount: number;
  width: number;
  allowsWideRows: boolean;
  hasExactWidth: boolean;
  /** By rising position. */
  inPlace: CsvColumn[];
  added: CsvColumn[];
  /** With no `--col`: the columns past the table's width, by position, as the general form meets them. */
  surplus: ReadonlyMap<number, CsvColumn>;
  /** For a single column with no delimiter: whether a line with commas is one number. */
  isOneNumber: ((line: ByteString) => boolean) | undefined;
  watch: Readonly<CsvWatch>;
}

/**
 * The records that the checks must see, and so must go to the general form, as must any short one that ends in a
 * backslash. That form changes this as it goes.
 */
export interface CsvWatch {
  /** One that has more fields than this, and holds a backslash, or a delimiting comma between two digits. */
  wideAbove: number;
  /** One that is not as wide as the table. In a single column, one with any byte but those of `0123456789.eE+-`. */
  oddRows: boolean;
  /** One with a line end inside quotes, each of whose lines is blank or as wide as the table. */
  quotedLines: boolean;
  /** One with a cell that is a number only if its comma is a decimal mark. */
  decimalCommas: boolean;
  /** In a single column, a line for which `isOneNumber` says yes. */
  joinedLines: boolean;
  /** A blank line, or one of nothing but delimiters. */
  blankLines: boolean;
}
