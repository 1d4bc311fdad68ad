// Tells columns that hold decimals which nobody wants rounded, by their names and their changed cells.

import type { Change } from "../../cells/cell.js";
import { groupBy } from "../../group-by.js";
import { hasExponent, losesDigits } from "./facts.js";

/** A column or JSON path, with every change that the sample has in it. */
export interface ChangedColumn {
  /** The words of its name or path, in lower case: `stopLat2` gives "stop lat 2". */
  words: string;
  changes: Change[];
}

/** Returns a change that shows the harm, if the column is of the kind. `all` includes the column. */
export type Detector = (column: ChangedColumn, all: ChangedColumn[]) => Change | undefined;

/** Four places of a degree are 11 metres. */
const PLACES_OF_A_POSITION = 4;
const COORDINATE =
  /\b(?:latitud[eo]?|longitud[eo]?|coord(?:inate)?s?|bbox|lat ?lo?ng?|lo?ng? ?lat|breitengrad|längengrad)\b/;
/** `lat` may be a latency and `long` a length, so each of these counts only where the other is there too. */
const SHORT_NAMES = [/\b(?:\w{0,4}lat|breite)\b/, /\b(?:\w{0,4}(?:lon|long|lng)|länge|laenge)\b/];
const AXES = [/^(?:point |geo |centroid )?x$/, /^(?:point |geo |centroid )?y$/];

const VERSION = /(?:^|\s)(?:version|ver|release|revision|firmware)(?: n[or]| number)?$/;
const DATE = /(?:^|\s)(?:date|datum|year|month|period|quarter)$/;
/** 2024.03, 03.2024, or with a date's name also 2024.1 and 24.12. */
const YEAR_AND_MONTH = /^\s*(?:(?:19|20)\d\d\.(?:0[1-9]|1[0-2])|(?:0[1-9]|1[0-2])\.(?:19|20)\d\d)\s*$/;
const LOOSE_DATE = /^\s*(?:(?:1[6-9]|20)\d\d(?:\d{4})?\.\d+|[0-3]?\d\.(?:0[1-9]|1[0-2]))\s*$/;
const ID = /(?:^|\s)(?:id|code|sku|ean|upc|gtin|isbn|zip|phone|barcode|account|no|nr|ref)$/;

export function groupByColumn(changes: Change[]): ChangedColumn[] {
  const byName = groupBy(changes, ({ column }) => column.name);
  return [...byName].map(([name, changesOfColumn]) => ({ words: wordsOf(name), changes: changesOfColumn }));
}

export const coordinates: Detector = (column, all) => {
  const isOneOf = (pair: RegExp[], isLikely: (column: ChangedColumn) => boolean): boolean =>
    pair.some((name) => name.test(column.words)) &&
    isLikely(column) &&
    pair.every((name) => all.some((other) => name.test(other.words) && isLikely(other)));
  const isNamed = COORDINATE.test(column.words) && holdsDegrees(column);
  if (!isNamed && !isOneOf(SHORT_NAMES, holdsDegrees) && !isOneOf(AXES, holdsNearbyDegrees)) return undefined;
  return column.changes.find((change) => placesOf(change.after) < PLACES_OF_A_POSITION && losesDigits(change));
};

/** Padding harms a version too: 1.1 is not 1.10. */
export const versions: Detector = ({ words, changes }) => (VERSION.test(words) ? changes[0] : undefined);

export const dates: Detector = ({ words, changes }) => {
  const areAll = (pattern: RegExp): boolean => changes.every(({ before }) => pattern.test(before));
  const isDate = DATE.test(words)
    ? areAll(LOOSE_DATE) || areAll(YEAR_AND_MONTH)
    : changes.length > 2 && areAll(YEAR_AND_MONTH);
  return isDate ? changes.find(losesDigits) : undefined;
};

/** Such as the part number 12E-3, or a barcode that a spreadsheet has turned into 4.00638E+12. */
export const identifiers: Detector = ({ words, changes }) =>
  ID.test(words) ? changes.find(({ before }) => hasExponent(before)) : undefined;

function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, " ")
    .toLowerCase()
    .replace(/[\0-/:-`{-~]+/g, " ")
    .trim();
}

function holdsDegrees({ changes }: ChangedColumn): boolean {
  // GeoJSON may have an elevation after each pair.
  return changes.filter(({ before }) => !(Math.abs(roughValue(before)) > 360)).length > changes.length / 2;
}

/** `x` and `y` are too common to go by: they must also be as precise as a position, and lie in one region. */
function holdsNearbyDegrees({ changes }: ChangedColumn): boolean {
  const sizes = changes.map(({ before }) => Math.abs(roughValue(before)));
  const [least, greatest] = [Math.min(...sizes), Math.max(...sizes)];
  return least > 1 && greatest <= 180 && greatest - least < 5 && changes.some(({ before }) => placesOf(before) > 4);
}

function roughValue(number: string): number {
  return Number.parseFloat(number.replace(",", "."));
}

function placesOf(number: string): number {
  return /[.,](\d*)\D*$/.exec(number)?.[1]?.length ?? 0;
}
