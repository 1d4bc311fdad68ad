import type { CsvDialect } from "../fields.js";
import type { Row } from "../row.js";

/** This many rows of one shape are a table, whatever else they might be. */
export const CONVINCING_ROWS = 20;

/** Where a table starts, and how it is read. */
export interface TableLayout {
  dialect: CsvDialect;
  /** The header, or else the first row. */
  first: Row;
  /** Whether `first` is a header, and what shows it. */
  header: "names" | "place" | undefined;
  /** Its first cell is a `#` or `#fields` with no column beneath it. */
  hasMarker: boolean;
  /** Without that marker. */
  width: number;
  /** The first row in which there is something to round, if the first records have one. */
  target: Row | undefined;
}

/** The header's names, without its marker. */
export function namesOf({ first, hasMarker }: TableLayout): string[] {
  return first.names.slice(Number(hasMarker));
}
