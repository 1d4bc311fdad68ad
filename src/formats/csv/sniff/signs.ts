// Phase 4: score each candidate by the signs that it shows.
//
// contest.ts lists the five phases, and row-groups.ts says what a group is. A regular table never comes here (regular.ts).
// To add a sign:
//  1. Save the misread input as a folder in test/fixtures/cases/layout, with the files `command`, `input.csv` and
//     `stdout`. Run it with `--preview`, which names the winner and the runner-up. If the right reading is not
//     among them, the layout may have settled before its first line was read: see step 4.
//  2. Add a row to the group below that asks the same question. Its `holds` gets one Candidate (candidates.ts), whose
//     Rows (../row.ts) it may look at, and how the other dialects read the same line (Comparison, in rivals.ts).
//     If the right reading is no candidate at all, change `topsOf` in candidates.ts instead.
//  3. Choose a weight like those of its neighbours. One above 0 speaks for the candidate. In any group, -10 or lower
//     also lets a table further down win, until `needsRows` is met. To see each call's scores, put this in `rank`:
//     console.error(scored.map(({ score, signs }) => [score, ...signs.map(({ name }) => name)].join(" ")))
//  4. The sniffer usually decides at the first decimal, and never sees the lines below. To make it wait, the wrong
//     leader must already show a sign with `needsRows`, or one of the DELAYS, on that line. The output waits too.
//  5. Name its fixture in test/formats/csv/signs.test.ts, which shows that the fixture is wrong without the sign.
//  6. Run `npm run build && npx vitest run test/formats/csv test/cli/cases.test.ts`.

import type { Candidate } from "./candidates.js";
import {
  isLabelsAndValues,
  isLikeRowsBeneath,
  isTitle,
  lacksOneName,
  namesColumn,
  sharesDecimal,
} from "./first-row.js";
import { fitsTableAround, isConfirmed, isProseAroundNames } from "./names.js";
import { type Comparison, hasMoreNumbers, isSpacedText, isTwoCells, isWordsInCells } from "./rivals.js";
import { CONVINCING_ROWS } from "./table-layout.js";

export interface Sign {
  name: string;
  /** What `--preview` says of a reading that shows it. */
  says: string;
  /** Added to the score. */
  weight: number;
  /** A candidate that shows the sign is not settled until its group has this many rows, or no more will come. */
  needsRows?: number;
  holds(candidate: Candidate, comparison: Comparison): boolean;
}

export type Delay = Required<Pick<Sign, "name" | "needsRows" | "holds">>;

/** Does the header hold the selected names? Weights in thousands. */
const NAME_SIGNS: Sign[] = [
  {
    name: "names-found",
    says: "the header holds the selected names",
    weight: 2000,
    holds: ({ top, hasHeader }) => hasHeader && top.isNamed,
  },
  {
    name: "name-in-a-row",
    says: "the line with the names fits the table around it",
    weight: -4000,
    needsRows: Infinity,
    holds: (candidate) => candidate.top.isNamed && fitsTableAround(candidate),
  },
  {
    name: "name-in-prose",
    says: "no rows fit the words around the names",
    weight: -4000,
    needsRows: Infinity,
    holds: (candidate, comparison) =>
      candidate.top.isNamed && candidate.isUnaskedWhitespace && isProseAroundNames(candidate, comparison),
  },
  {
    name: "names-unconfirmed",
    says: "no row under the names fits them",
    weight: -1000,
    needsRows: CONVINCING_ROWS,
    holds: (candidate) => candidate.top.isNamed && !isConfirmed(candidate),
  },
  {
    name: "names-between-spaces",
    says: "only spaces set off the names",
    weight: -10,
    needsRows: 3,
    holds: ({ isNamed, top, isUnaskedWhitespace }) => (isNamed || top.isNamed) && isUnaskedWhitespace,
  },
  {
    name: "width-of-names",
    says: "the rows have a cell for each of --names",
    weight: 1000,
    holds: ({ keyRow, plan }) => keyRow.width === plan.csv.names?.length,
  },
];

/** Which delimiter reads these lines best? Weights in hundreds. */
const DELIMITER_SIGNS: Sign[] = [
  {
    name: "words-in-cells",
    says: "another delimiter makes cells of these words",
    weight: -600,
    needsRows: Infinity,
    holds: (_, { own, all }) => isWordsInCells(own, all),
  },
  {
    name: "number-of-two-cells",
    says: "the lines around this number have two cells",
    weight: -600,
    needsRows: Infinity,
    holds: (_, { own, all }) => isTwoCells(own, all),
  },
  {
    name: "shorter-streak",
    says: "another delimiter fits more of these lines",
    weight: -170,
    needsRows: CONVINCING_ROWS,
    holds: (_, { own, rivals }) => rivals.some(({ streak }) => streak > own.streak),
  },
  {
    name: "missplit",
    says: "it splits a list or a quoted cell",
    weight: -150,
    needsRows: CONVINCING_ROWS,
    holds: ({ keyRow }, { equals }) => equals.length > 0 && keyRow.isMissplit,
  },
  {
    name: "fewer-numbers",
    says: "another delimiter finds more numbers in these lines",
    weight: -130,
    needsRows: CONVINCING_ROWS,
    holds: ({ keyRow }, { equals }) => equals.some(({ row }) => hasMoreNumbers(row, keyRow)),
  },
];

/** Are these rows the table, or a preamble above it? Weights in tens. */
const TABLE_SIGNS: Sign[] = [
  {
    name: "numbers-to-round",
    says: "the rows have numbers to round",
    weight: 100,
    holds: ({ target }) => target !== undefined,
  },
  {
    name: "annotations",
    says: "its rows are comments or labels",
    weight: -120,
    needsRows: Infinity,
    holds: ({ keyRow, first, headerFits, plan }) =>
      keyRow.isAnnotation && (first.isAnnotation || first.filled < 2 || !headerFits) && plan.csv.header !== false,
  },
  {
    name: "single-line",
    says: "it is a single line",
    weight: -60,
    holds: ({ group, top, headerFits }) => group.rows.length === 1 && !top.isNamed && !(headerFits && top !== group),
  },
  {
    name: "labels-and-values",
    says: "its rows are labels with their values",
    weight: -50,
    needsRows: CONVINCING_ROWS,
    holds: isLabelsAndValues,
  },
  {
    name: "lines-of-text",
    says: "its one column is text",
    weight: -30,
    holds: ({ isOneColumn, rows, top }) => isOneColumn && !top.isNamed && !rows.some((row) => row.isNumberAt(0)),
  },
  {
    name: "words-and-numbers",
    says: "spaces are no delimiter between words, unless a flag says so",
    weight: -20,
    needsRows: Infinity,
    holds: (candidate) => candidate.isSpacedText,
  },
];

/** On which line does the table start, and is that line a header? Below -10, a weight rules a start out. The others choose among the rest. */
const START_SIGNS: Sign[] = [
  {
    name: "title",
    says: "its first line is a title, which says nothing of the columns",
    weight: -70,
    needsRows: CONVINCING_ROWS,
    holds: (candidate) => candidate.top !== candidate.group && !candidate.top.isNamed && isTitle(candidate),
  },
  {
    name: "position-missing",
    says: "its first row is too narrow for the selected position",
    weight: -70,
    holds: (candidate) => candidate.selection.exceeds(candidate.first) && !lacksOneName(candidate),
  },
  {
    name: "header-fits",
    says: "a line of names stands above rows of its width",
    weight: 8,
    holds: ({ headerFits, first, rows, isNamed }) => headerFits && rows.length > 0 && (first.isNames || isNamed),
  },
  {
    name: "rows-above",
    says: "it takes in the lines right above its rows",
    weight: 6,
    holds: ({ top, group }) => top !== group,
  },
  {
    name: "numbers-first",
    says: "the first row is all numbers, dates and nulls",
    weight: 1,
    holds: ({ hasHeader, first }) => !hasHeader && first.isValues,
  },
  {
    name: "first-like-the-rest",
    says: "the first row has a decimal, and a date or a word, as the rows beneath do",
    weight: 4,
    holds: ({ hasHeader, first, group }) => !hasHeader && isLikeRowsBeneath(first, group.rows),
  },
  {
    name: "marker-misread",
    says: "the rows show whether its # names a column",
    weight: -20,
    holds: (candidate) =>
      candidate.hasHeader && candidate.first.hasMarker && candidate.hasMarker === namesColumn(candidate),
  },
  {
    name: "remote-text",
    says: "other lines stand between that text and the rows",
    weight: -0.5,
    holds: ({ first, top, group }) => (first.isComment || first.isSpaced) && top !== group && top !== group.above,
  },
];

export const SIGNS: readonly Sign[] = [...NAME_SIGNS, ...DELIMITER_SIGNS, ...TABLE_SIGNS, ...START_SIGNS];

/** These weigh nothing. The leader is not settled while it shows one, since the rows to come may change the lead. */
export const DELAYS: Delay[] = [
  {
    // The selected names are not in its header.
    name: "names-missing",
    needsRows: Infinity,
    holds: ({ selection, top, hasHeader }) => selection.seeksNames && !(hasHeader && top.isNamed),
  },
  {
    // Another delimiter fits these lines as well.
    name: "close-rival",
    needsRows: CONVINCING_ROWS,
    holds: ({ isNamed, isOneColumn, keyRow, plan }, { rivals, equals }) => {
      if (isNamed || keyRow.width === plan.csv.names?.length) return false;
      if (isOneColumn) return rivals.some((rival) => rival.row.width > 1 && !isSpacedText(rival));
      return equals.some(
        ({ row }) => row.isValues === keyRow.isValues && row.dialect.delimiter !== keyRow.dialect.delimiter,
      );
    },
  },
  {
    // Its rows have nothing to round.
    name: "nothing-to-round",
    needsRows: 3 * CONVINCING_ROWS,
    holds: ({ target, top }) => !target && !top.isNamed,
  },
  {
    // It may be a list of settings.
    name: "long-list",
    needsRows: Infinity,
    holds: ({ target, top, keyRow }) => !target && !top.isNamed && (keyRow.filled < 4 || keyRow.isNames),
  },
  {
    // A line of numbers under a title may be an instrument's settings.
    name: "settings-line",
    needsRows: 2,
    holds: ({ group, top, plan, hasHeader }) =>
      top === group &&
      group.above !== undefined &&
      !hasHeader &&
      !plan.selectsAllDecimals &&
      plan.csv.header === undefined,
  },
  {
    // Its header has a decimal above decimals.
    name: "decimal-in-header",
    needsRows: CONVINCING_ROWS,
    holds: ({ hasHeader, isNamed, first, keyRow, rows, plan }) =>
      hasHeader && !isNamed && plan.csv.header === undefined && sharesDecimal(first, rows[0] ?? keyRow),
  },
  {
    // Its # may name a column, if a later row is as wide.
    name: "marker-or-short-rows",
    needsRows: CONVINCING_ROWS,
    holds: ({ first, isNamed, keyRow, headerFits }) =>
      isNamed &&
      first.hasMarker &&
      keyRow.width < first.width &&
      !(headerFits && (first.isSpaced || first.isFieldsLine)),
  },
];
