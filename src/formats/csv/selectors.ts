import { globToRegExp, isGlob } from "../../bytes/glob.js";
import { splitList } from "../../options/rules.js";

/** What one name, glob, position or range picked out. */
export interface Match {
  selector: string;
  /** Counted from 0. Empty when nothing matched, and millions long at most. */
  positions: Uint32Array;
  /** A name must match one column, where a glob or a range may match many. */
  isName: boolean;
}

const NONE = new Uint32Array();
const RANGE = /^\s*([1-9]\d*)(?:-([1-9]\d*))?\s*$/;

/** A table's columns. Those past the names have an empty one. */
export interface Columns {
  names: readonly string[];
  width: number;
}

/** Resolves a selector against a header: one match for each item of a comma list. */
export function matchSelector(selector: string, columns: Columns): Match[] {
  // Folding a name is slow, and leaves these signs as they are.
  const sign = /[*?\d]/.exec(selector)?.[0] ?? "";
  const mayBeName = columns.names.some((name) => name.includes(sign));
  const named = mayBeName ? positionsWhere(columns, (fold) => equalTo(fold(selector))) : NONE;
  if (named.length > 0) return [{ selector, positions: named, isName: true }];
  if (selector.includes(",")) return splitList(selector).flatMap((item) => matchSelector(item, columns));
  return [{ selector, positions: matchPattern(selector, columns), isName: false }];
}

/** Whether an item says something about the header's text, as a position or a bare `*` does not. */
export function namesAColumn(item: string): boolean {
  return !RANGE.test(item) && item !== "*";
}

function equalTo(text: string): (name: string) => boolean {
  return (name) => name === text;
}

function foldName(name: string): string {
  return name.trim().normalize().toLowerCase();
}

function matchPattern(selector: string, columns: Columns): Uint32Array {
  if (isGlob(selector)) {
    return positionsWhere(columns, (fold) => {
      const pattern = globToRegExp(fold(selector));
      return (name) => pattern.test(name);
    });
  }
  const [, first, last = first] = RANGE.exec(selector) ?? [];
  if (!first || Number(last) > columns.width) return NONE;
  const start = Number(first) - 1;
  return new Uint32Array(Math.max(0, Number(last) - start)).map((_zero, index) => start + index);
}

/** Tries the names as they are, and only then ignoring case, outer spaces and normal form. */
function positionsWhere(
  { names, width }: Columns,
  makeTest: (fold: (text: string) => string) => (name: string) => boolean,
): Uint32Array {
  for (const fold of [(text: string) => text, foldName]) {
    const test = makeTest(fold);
    const searched = test("") ? width : names.length;
    const positions = new Uint32Array(searched);
    let count = 0;
    for (let position = 0; position < searched; position++) {
      if (test(fold(names[position] ?? ""))) positions[count++] = position;
    }
    if (count > 0) return positions.subarray(0, count);
  }
  return NONE;
}
