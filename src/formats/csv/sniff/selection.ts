import { type ByteString, isAscii } from "../../../bytes/text-encoding.js";
import { readNumberText } from "../../../cells/number-text.js";
import { isCandidate } from "../../../cells/round-cell.js";
import { MAX_COLUMNS } from "../../../limits.js";
import type { Plan } from "../../../options/plan.js";
import { consultedSelectors, searchesText, splitList } from "../../../options/rules.js";
import type { Row } from "../row.js";
import { type Columns, type Match, matchSelector, namesAColumn } from "../selectors.js";

/** A glob or a range may select millions, and these tell as much. */
const MOST_POSITIONS = 1000;
const MAY_HAVE_FRACTION = { ".": /\.|[ed]-/i, ",": /[.,]|[ed]-/i };

/** What the plan's selectors say about a table whose layout is not known yet. */
export class Selection {
  readonly selectors: string[];
  /** The header is to be found by its names. */
  readonly seeksNames: boolean;
  readonly #items: string[];
  /** Finds the first ASCII word of any of the names. Undefined if one has none. */
  readonly #plainNames: RegExp | undefined;
  readonly #isHeld = new WeakMap<Row, boolean>();
  readonly #showsFraction = new WeakMap<Row, boolean>();

  constructor(private readonly plan: Plan) {
    this.selectors = [
      ...plan.rules.flatMap((rule) => [...rule.selectors, ...consultedSelectors(rule)]),
      ...plan.except,
    ];
    this.#items = this.selectors.flatMap(splitList);
    this.seeksNames = plan.csv.header !== false && this.#items.some(namesAColumn);
    const words = this.#items.filter(namesAColumn).map((item) => /[a-z\d]+/i.exec(item)?.[0]);
    this.#plainNames = this.seeksNames && !words.includes(undefined) ? new RegExp(words.join("|"), "i") : undefined;
  }

  /** Whether a row has all of the selected names, or under `--ignore-missing` any of them. */
  isHeldBy(row: Row): boolean {
    if (!this.seeksNames) return false;
    if (!this.#isHeld.has(row)) this.#isHeld.set(row, this.#findsNames(row));
    return this.#isHeld.get(row) === true;
  }

  #findsNames(row: Row): boolean {
    // Most lines of a preamble are ruled out by their text, with no need to split and fold it.
    if (this.#plainNames && isAscii(row.text) && !this.#plainNames.test(row.text)) return false;
    const found = this.selectors
      .flatMap((selector) => matchSelector(selector, row))
      .filter(({ selector }) => namesAColumn(selector))
      .map(({ positions }) => positions.length > 0);
    return this.plan.ignoreMissing ? found.includes(true) : !found.includes(false);
  }

  /** Whether the selection shows that a row is the header. */
  isNamedBy(row: Row): boolean {
    return this.isHeldBy(row) || (!this.seeksNames && this.isNumberedBy(row));
  }

  /** Whether a selector such as `2019` or `2019-2021` can only be a name in this row, which is too narrow for that position. */
  isNumberedBy(row: Row): boolean {
    if (this.plan.csv.header === false) return false;
    return this.#items.some(
      (item) =>
        lastPositionOf(item) > row.width && row.text.includes(item) && row.names.some((name) => name.trim() === item),
    );
  }

  /** Whether a header's cell is selected by its text, which is a number other than its position. */
  isSelectedByNumber(header: Row, position: number): boolean {
    const name = header.cell(position).trim();
    return /^\d+$/.test(name) && Number(name) !== position + 1 && this.#items.includes(name);
  }

  /** Whether a row is too narrow for a selected position. */
  exceeds(row: Row): boolean {
    return this.#items.some((item) => lastPositionOf(item) > row.width) && !this.isNumberedBy(row);
  }

  /** The positions to round, in a table that starts with this row. */
  positionsUnder(first: Row, isHeader: boolean, hasMarker = false): number[] {
    if (this.plan.selectsAllDecimals) return [];
    const selectors = this.plan.rules.flatMap((rule) => rule.selectors);
    return positionsOf(
      selectors.flatMap((selector) => matchSelector(selector, this.#columnsOf(first, isHeader, hasMarker))),
    );
  }

  /** The positions of all that is selected by name, the excepted and consulted columns too. */
  namedPositions(header: Row, hasMarker: boolean): number[] {
    const matches = this.selectors.flatMap((selector) =>
      matchSelector(selector, this.#columnsOf(header, true, hasMarker)),
    );
    return positionsOf(matches.filter(({ selector }) => namesAColumn(selector)));
  }

  #columnsOf(first: Row, isHeader: boolean, hasMarker: boolean): Columns {
    const { names } = this.plan.csv;
    if (names) return { names, width: names.length };
    if (!isHeader) return { names: [], width: first.width };
    return hasMarker ? { names: first.names.slice(1), width: first.width - 1 } : first;
  }

  /** Whether rounding has anything to do with a row. A null or an empty cell counts, except in a row of text. */
  reaches(row: Row, positions: number[]): boolean {
    if (this.plan.selectsAllDecimals || this.seeksNames)
      return this.showsFraction(row) && (row.width > 1 || !row.isNames);
    if (this.plan.csv.names) return positions.length > 0;
    return positions.some((position) => (row.isNames ? row.isNumberAt(position) : row.kindAt(position) !== "text"));
  }

  /** Errs on the side of yes, since a row that has none may be written before the layout is settled. */
  showsFraction(row: Row): boolean {
    if (!this.#showsFraction.has(row)) this.#showsFraction.set(row, this.#findsFraction(row));
    return this.#showsFraction.get(row) === true;
  }

  #findsFraction(row: Row): boolean {
    // A later cell may show that `13,25` has a decimal comma, but not if that is the whole line.
    const { decimalMark = row.isJoinedNumber ? "." : ",", rules } = this.plan;
    // Among results with a decimal comma, `1,000` may not stay as it is.
    const pattern = MAY_HAVE_FRACTION[rules.some(({ numberFormat }) => numberFormat?.mark === ",") ? "," : decimalMark];
    const isFraction = (cell: ByteString): boolean => {
      // A wrong delimiter leaves quotes and words in a cell, and reading those as a number's affixes takes a millisecond.
      const number =
        pattern.test(cell) && !/"|,[a-z]{2}|[a-z]{2},/i.test(cell) && readNumberText(cell, this.plan.codec);
      return Boolean(number && isCandidate(number));
    };
    const someCell = (test: (cell: ByteString) => boolean): boolean => row.width > MAX_COLUMNS || row.someCell(test);
    if (searchesText(rules) && mayHoldDecimal(row.text) && someCell(mayHoldDecimal)) return true;
    return pattern.test(row.text) && someCell(isFraction);
  }
}

/** 0 for a name. */
function lastPositionOf(item: string): number {
  return namesAColumn(item) ? 0 : Number(item.split("-").at(-1));
}

function mayHoldDecimal(text: ByteString): boolean {
  return /[.,]\d|\de-/i.test(text);
}

function positionsOf(matches: Match[]): number[] {
  return matches.flatMap(({ positions }) => [...positions.subarray(0, MOST_POSITIONS)]);
}
