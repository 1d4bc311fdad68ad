// Phase 4: score each candidate by the signs that it shows.
//
// sniff.ts lists the five phases, and runs.ts says what a run is. To add a sign:
//  1. Save the misread input as a folder in test/fixtures/cases/layout, with the files `command`, `input.csv` and
//     `stdout`. Run it with `--preview`, which names the winner and the runner-up. If the right reading is not
//     among them, the layout may have settled before its first line was read: see step 4.
//  2. Add a row to the group below that asks the same question. Its `holds` gets one Candidate (candidates.ts), whose
//     Rows (../row.ts) it may look at, and how the other dialects read the same line (Contest, in rivals.ts).
//     If the right reading is no candidate at all, change `topsOf` in candidates.ts instead.
//  3. Choose a weight like those of its neighbours. One above 0 speaks for the candidate. In any group, -10 or lower
//     also lets a table further down win, until `needsRows` is met. To see each call's scores, put this in `sniff`:
//     console.error(ranking.map(({ score, signs }) => [score, ...signs.map(({ name }) => name)].join(" ")))
//  4. The sniffer usually decides at the first decimal, and never sees the lines below. To make it wait, the wrong
//     leader must already show a sign with `needsRows` on that line. The output waits too, so no plain table may
//     show such a sign; test/formats/csv/signs.test.ts tries some.
//  5. Give it an `example`: an input, with flags if it needs any, in which some candidate shows the sign.
//  6. Run `npm run build && npx vitest run test/formats/csv test/cli/cases.test.ts`, which checks the example too.

import type { Candidate } from "./candidates.js";
import {
  isLabelsAndValues,
  isLikeRowsBeneath,
  isTitle,
  lacksOneName,
  leavesRowsOut,
  namesColumn,
  sharesDecimal,
} from "./first-row.js";
import { fitsTableAround, isConfirmed, isProseAroundNames } from "./names.js";
import { type Contest, hasMoreNumbers, isSpacedText, isTwoCells, isWordsInCells } from "./rivals.js";
import { CONVINCING_ROWS } from "./table-layout.js";

export interface Sign {
  name: string;
  /** What `--preview` says of a reading that shows it. */
  says: string;
  example: [input: string, flags?: string];
  /** Added to the score, once for each time that the sign holds. */
  weight: number;
  /** A candidate that shows the sign is not settled until its run has this many rows, or the sample ends. */
  needsRows?: number;
  holds(candidate: Candidate, contest: Contest): boolean | number;
}

/** Does the header hold the selected names? Weights in thousands. */
const NAME_SIGNS: Sign[] = [
  {
    name: "names-found",
    says: "the header holds the selected names",
    example: ["Sales, net\nk,price", "--col price"],
    weight: 2000,
    holds: ({ top, hasHeader }) => hasHeader && top.isNamed,
  },
  {
    name: "names-missing",
    says: "the selected names are not in its header",
    example: ["Sales, net\nk,price", "--col price"],
    weight: 0,
    needsRows: Infinity,
    holds: ({ selection, top, hasHeader }) => selection.seeksNames && !(hasHeader && top.isNamed),
  },
  {
    name: "name-in-a-row",
    says: "the line with the names fits the table around it",
    example: ["item,amount\ntax,1.25\ntotal,11.51", "--col total"],
    weight: -4000,
    needsRows: Infinity,
    holds: (candidate) => candidate.top.isNamed && fitsTableAround(candidate),
  },
  {
    name: "name-in-prose",
    says: "no rows fit the words around the names",
    example: ["the price of fish\nk,cost", "--col price"],
    weight: -4000,
    needsRows: Infinity,
    holds: (candidate, contest) =>
      candidate.top.isNamed && candidate.isUnaskedWhitespace && isProseAroundNames(candidate, contest),
  },
  {
    name: "names-unconfirmed",
    says: "no row under the names fits them",
    example: ["# id, price, and more\nid,price", "--col price"],
    weight: -1000,
    needsRows: CONVINCING_ROWS,
    holds: (candidate) => candidate.top.isNamed && !isConfirmed(candidate),
  },
  {
    name: "names-between-spaces",
    says: "only spaces set off the names",
    example: ["k price\na 2.5", "--col price"],
    weight: -10,
    needsRows: 3,
    holds: (candidate) => candidate.top.isNamed && candidate.isUnaskedWhitespace,
  },
  {
    name: "width-of-names",
    says: "the rows have a cell for each of --names",
    example: ["a;1,5", "--names k,price"],
    weight: 1000,
    holds: ({ keyRow, plan }) => keyRow.width === plan.csv.names?.length,
  },
];

/** Which delimiter reads these lines best? Weights in hundreds. */
const DELIMITER_SIGNS: Sign[] = [
  {
    name: "words-in-cells",
    says: "another delimiter makes cells of these words",
    example: ["k,browser\n1,Firefox 68.75 beta"],
    weight: -600,
    needsRows: Infinity,
    holds: (_, { own, all }) => isWordsInCells(own, all),
  },
  {
    name: "number-of-two-cells",
    says: "the lines around this number have two cells",
    example: ["Prices\n1,999.50\n2,2.67"],
    weight: -600,
    needsRows: Infinity,
    holds: (_, { own, all }) => isTwoCells(own, all),
  },
  {
    name: "shorter-streak",
    says: "another delimiter fits more of these lines",
    example: ["k;price\na;1,5"],
    weight: -170,
    needsRows: CONVINCING_ROWS,
    holds: (_, { own, rivals }) => rivals.some(({ streak }) => streak > own.streak),
  },
  {
    name: "missplit",
    says: "it splits a list or a quoted cell",
    example: ["1\t[1.5,2.5]\t3.5"],
    weight: -150,
    needsRows: CONVINCING_ROWS,
    holds: ({ keyRow }, { equals }) => equals.length > 0 && keyRow.isMissplit,
  },
  {
    name: "fewer-numbers",
    says: "another delimiter finds more numbers in these lines",
    example: ["a;1,5\nb;2,5"],
    weight: -130,
    needsRows: CONVINCING_ROWS,
    holds: ({ keyRow }, { equals }) => equals.some(({ row }) => hasMoreNumbers(row, keyRow)),
  },
  {
    name: "close-rival",
    says: "another delimiter fits these lines as well",
    example: ["amount\n1,999.96"],
    weight: 0,
    needsRows: CONVINCING_ROWS,
    holds: ({ isNamed, isOneColumn, keyRow, plan }, { rivals, equals }) => {
      if (isNamed || keyRow.width === plan.csv.names?.length) return false;
      if (isOneColumn) return rivals.some((rival) => rival.row.width > 1 && !isSpacedText(rival));
      return equals.some(
        ({ row }) => row.isValues === keyRow.isValues && row.dialect.delimiter !== keyRow.dialect.delimiter,
      );
    },
  },
];

/** Are these rows the table, or a preamble above it? Weights in tens. */
const TABLE_SIGNS: Sign[] = [
  {
    name: "numbers-to-round",
    says: "the rows have numbers to round",
    example: ["k,price\na,2.5"],
    weight: 100,
    holds: ({ target }) => target !== undefined,
  },
  {
    name: "decimal-commas",
    says: "the rows have numbers with a decimal comma",
    example: ["k\tprice\na\t2,5"],
    weight: 45,
    holds: ({ target, rows }) =>
      !target &&
      rows.some((row) => row.hasDecimal && row.sample.some((at) => row.isNumberAt(at) && /\d,\d/.test(row.cell(at)))),
  },
  {
    name: "nothing-to-round",
    says: "its rows have nothing to round",
    example: ["Station,North\nHeight,52"],
    weight: 0,
    needsRows: 3 * CONVINCING_ROWS,
    holds: ({ target, top }) => !target && !top.isNamed,
  },
  {
    name: "long-list",
    says: "it may be a list of settings",
    example: ["Station,North\nHeight,52"],
    weight: 0,
    needsRows: Infinity,
    holds: ({ target, top, keyRow }) => !target && !top.isNamed && (keyRow.filled < 4 || keyRow.isNames),
  },
  {
    name: "annotations",
    says: "its rows are comments or labels",
    example: ["Site:\tnorth\nHeight:\t52.5"],
    weight: -120,
    needsRows: Infinity,
    holds: ({ keyRow, first, headerFits, plan }) =>
      keyRow.isAnnotation && (first.isAnnotation || first.filled < 2 || !headerFits) && plan.csv.header !== false,
  },
  {
    name: "single-line",
    says: "it is a single line",
    example: ["Sales,1.5\n\nk,n,price"],
    weight: -60,
    holds: ({ run, top, headerFits }) => run.rows.length === 1 && !top.isNamed && !(headerFits && top !== run),
  },
  {
    name: "labels-and-values",
    says: "its rows are labels with their values",
    example: ["lat,52.5\nlon,13.4"],
    weight: -50,
    needsRows: CONVINCING_ROWS,
    holds: isLabelsAndValues,
  },
  {
    name: "settings-line",
    says: "a line of numbers under a title may be an instrument's settings",
    example: ["Sweep\n0,3,0.005", "--col 2"],
    weight: 0,
    needsRows: 2,
    holds: ({ run, top, plan, hasHeader }) =>
      top === run && run.above !== undefined && !hasHeader && !plan.automatic && plan.csv.header === undefined,
  },
  {
    name: "lines-of-text",
    says: "its one column is text",
    example: ["Monthly report\nMade by hand"],
    weight: -30,
    holds: ({ isOneColumn, rows, top }) => isOneColumn && !top.isNamed && !rows.some((row) => row.isNumberAt(0)),
  },
  {
    name: "words-and-numbers",
    says: "spaces are no delimiter between words, unless a flag says so",
    example: ["name price\nann 2.5"],
    weight: -20,
    needsRows: Infinity,
    holds: (candidate) => candidate.isSpacedText,
  },
  {
    name: "rows-alike",
    says: "the rows have one width",
    example: ["a,1\nb,2"],
    weight: 1,
    holds: ({ run }) => Math.min(run.rows.length, CONVINCING_ROWS),
  },
];

/** On which line does the table start, and is that line a header? Below -10, a weight rules a start out. The others choose among the rest. */
const START_SIGNS: Sign[] = [
  {
    name: "title",
    says: "its first line is a title, which says nothing of the columns",
    example: ["Prices\n1,2.5"],
    weight: -70,
    needsRows: CONVINCING_ROWS,
    holds: (candidate) => candidate.top !== candidate.run && !candidate.top.isNamed && isTitle(candidate),
  },
  {
    name: "position-missing",
    says: "its first row is too narrow for the selected position",
    example: ["K|7\nx|y|1.5", "--col 3"],
    weight: -70,
    holds: (candidate) => candidate.selection.exceeds(candidate.first) && !lacksOneName(candidate),
  },
  {
    name: "rows-left-out",
    says: "rows of its width stand above it, and have numbers to round",
    example: ["a;1.5\nb\nc;3.5"],
    weight: -55,
    holds: leavesRowsOut,
  },
  {
    name: "header-fits",
    says: "a line of names stands above rows of its width",
    example: ["k,price\na,2.5"],
    weight: 8,
    holds: ({ headerFits, first, rows, isNamed }) => headerFits && rows.length > 0 && (first.isNames || isNamed),
  },
  {
    name: "rows-above",
    says: "it takes in the lines right above its rows",
    example: ["k,price,note\na,2.5"],
    weight: 6,
    holds: ({ top, run }) => top !== run,
  },
  {
    name: "text-first",
    says: "the first row has text, as a header does",
    example: ["sample,400.5\na,2.5"],
    weight: 2,
    holds: ({ hasHeader, first, isNamed }) => hasHeader && (!first.isValues || isNamed),
  },
  {
    name: "numbers-first",
    says: "the first row is all numbers, dates and nulls",
    example: ["2025-03-01,2.5\n2025-03-02,3.5"],
    weight: 1,
    holds: ({ hasHeader, first }) => !hasHeader && first.isValues,
  },
  {
    name: "first-like-the-rest",
    says: "the first row has a decimal, and a date or a word, as the rows beneath do",
    example: ["north,1.5,EUR\nsouth,2.5,EUR"],
    weight: 4,
    holds: ({ hasHeader, first, run }) => !hasHeader && isLikeRowsBeneath(first, run.rows),
  },
  {
    name: "decimal-in-header",
    says: "its header has a decimal above decimals",
    example: ["north,1.5,a,b\nsouth,2.5,c,d"],
    weight: 0,
    needsRows: CONVINCING_ROWS,
    holds: ({ hasHeader, isNamed, first, keyRow, rows, plan }) =>
      hasHeader && !isNamed && plan.csv.header === undefined && sharesDecimal(first, rows[0] ?? keyRow),
  },
  {
    name: "marker-misread",
    says: "the rows show whether its # names a column",
    example: ["#,qty,price,note\n1,3,1.25"],
    weight: -20,
    holds: (candidate) =>
      candidate.hasHeader && candidate.first.hasMarker && candidate.hasMarker === namesColumn(candidate),
  },
  {
    name: "marker-or-short-rows",
    says: "its # may name a column, if a later row is as wide",
    example: ["#\tk\tprice\na\t1.25", "--col price"],
    weight: 0,
    needsRows: CONVINCING_ROWS,
    holds: ({ first, isNamed, keyRow, headerFits }) =>
      isNamed &&
      first.hasMarker &&
      keyRow.width < first.width &&
      !(headerFits && (first.isSpaced || first.isFieldsLine)),
  },
  {
    name: "comment-as-header",
    says: "its header is a comment line",
    example: ["# id,price\nid,price\n1,2.5", "--col price"],
    weight: -0.5,
    holds: ({ hasHeader, first }) => hasHeader && first.isComment && !first.isFieldsLine,
  },
  {
    name: "remote-text",
    says: "other lines stand between that text and the rows",
    example: ["# price per unit\n# id price n\n1 2.5 3", "--col price"],
    weight: -0.5,
    holds: ({ first, top, run }) => (first.isComment || first.isSpaced) && top !== run && top !== run.above,
  },
];

export const SIGNS: readonly Sign[] = [...NAME_SIGNS, ...DELIMITER_SIGNS, ...TABLE_SIGNS, ...START_SIGNS];
