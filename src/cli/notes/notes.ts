// A note says that the result is what the flags ask for, but may surprise a person. It never changes the output
// or the exit code, and shows only on a terminal and in `--preview`.

import type { Change } from "../../cells/cell.js";
import { escapeControls, Problem, RoundxError, show } from "../../errors.js";
import { typePlaces } from "../../kernels/round-number.js";
import type { Plan } from "../../options/plan.js";
import { makeRule, type Rule } from "../../options/rules.js";
import { type CommandValues, PRECISION_KEYS, type RuleValues } from "../../options/table.js";
import type { Sample } from "../../transforms/run/sample.js";
import { noteOfMissedDecimals } from "../../transforms/survey/missed-decimals.js";
import { type Facts, gatherFacts, hasExponent, losesDigits } from "./facts.js";
import { coordinates, type Detector, dates, groupByColumn, identifiers, versions } from "./not-amounts.js";

type Note = (facts: Facts) => Problem | undefined;

const MOST_NOTES = 3;
const LONGEST_NUMBER = 25;
/** Past this many, a message counts the columns, and only its hint names them. */
const MOST_NAMES = 3;

/** The gravest first. */
const NOTES: Note[] = [
  droppedFractions,
  roundedNonAmounts,
  zeroedNumbers,
  ({ sample, table, plan }) => noteOfMissedDecimals(sample, table, plan),
  misnamedOutput,
  longNumbers,
  paddedJson,
];

const NON_AMOUNTS: Record<string, Detector> = { coordinates, versions, dates, IDs: identifiers };

export function findNotes(sample: Sample, plan: Plan, options: CommandValues): Problem[] {
  const facts = gatherFacts(sample, plan, options);
  return NOTES.flatMap((note) => note(facts) ?? []).slice(0, MOST_NOTES);
}

function droppedFractions({ plan, changes }: Facts): Problem | undefined {
  // Under `--type decimal(10,4)` a warning has said it already.
  const rules = plan.rules.filter((rule) => lacksPrecision(rule) && rule.warnings.length === 0);
  const change = findChange(changes, rules, losesDigits);
  return (
    change &&
    new Problem(
      `no precision is given, so fractions are dropped: ${describe(change)}`,
      "--scale 2 keeps two decimal places; --scale 0 says that you want whole numbers",
    )
  );
}

function roundedNonAmounts({ plan, changes, sample }: Facts): Problem | undefined {
  const columns = plan.selectsAllDecimals ? groupByColumn(changes) : [];
  const found = columns.flatMap((column) =>
    Object.entries(NON_AMOUNTS).flatMap(([kind, detect]) => {
      const change = detect(column, columns);
      return change ? { kind, change } : [];
    }),
  );
  if (!found[0]) return undefined;
  const kinds = [...new Set(found.map(({ kind }) => kind))].join(" and ");
  const names = [...new Set(found.map(({ change }) => change.column.name))];
  const subject = names.length > MOST_NAMES ? `${names.length} columns` : names.map(show).join(", ");
  const { before, after } = found[0].change;
  return new Problem(
    `${subject} may hold ${kinds}: ${show(before)} becomes ${show(after)}`,
    `${exceptFlags(names, sample)} leaves ${names.length > 1 ? "them" : "it"} alone`,
  );
}

function zeroedNumbers({ plan, changes }: Facts): Problem | undefined {
  const rules = plan.rules.filter((rule) => !lacksPrecision(rule) && accepts(rule, { minSig: 2 }));
  const change = findChange(changes, rules, (change) => !/[1-9]/.test(change.after) && losesDigits(change));
  return (
    change &&
    new Problem(
      `small numbers become zero: ${describe(change)}`,
      "--min-sig 2 adds the places that they need to keep two significant figures",
    )
  );
}

function misnamedOutput({ options: { output = "" }, table }: Facts): Problem | undefined {
  // Miller's `-o json` names a format, so the name may be the extension alone.
  const [, extension = ""] = /(?:^|\.)(\w+?)(?:\.(?:gz|zst|xz|bz2))?$/.exec(output.toLowerCase()) ?? [];
  const { format, delimiter, width } = table?.shape ?? {};
  const others = [
    ..."xlsx xls ods parquet arrow feather avro orc sqlite html xml yaml pdf zip".split(" "),
    ...(format === "json" ? ["csv", "tsv"] : ["json", "jsonl", "ndjson", "geojson"]),
    ...(delimiter === "," && width !== 1 ? ["tsv"] : []),
  ];
  if (!table || !others.includes(extension)) return undefined;
  return new Problem(`${escapeControls(output)} holds ${table.describe()[0]}: roundx always keeps the input's format`);
}

function longNumbers({ plan, changes }: Facts): Problem | undefined {
  const rules = plan.rules.filter(({ options }) => options.notation === undefined);
  const isLong = ({ before, after }: Change): boolean =>
    after.length > LONGEST_NUMBER && hasExponent(before) && !hasExponent(after) && after.length > before.length;
  const change = findChange(changes, rules, isLong);
  return (
    change &&
    new Problem(
      `${show(change.before)} is written out in ${change.after.length} characters${inColumn(change)}`,
      "--notation keep leaves an exponent where there is one",
    )
  );
}

function paddedJson({ plan, changes, table }: Facts): Problem | undefined {
  if (table?.shape.format !== "json") return undefined;
  const growth = changes.reduce((sum, { before, after }) => sum + after.length - before.length, 0);
  const rules = plan.rules.filter(({ options }) => options.zeros === undefined);
  const isPadded = ({ before, after }: Change): boolean => after.startsWith(before) && /[^.]0$/.test(after);
  const change = growth > 0 ? findChange(changes, rules, isPadded) : undefined;
  return (
    change &&
    new Problem(`padding makes the JSON longer: ${describe(change)}`, "--zeros cap never adds zeros to a number")
  );
}

/** The first change under one of these rules that passes the test. */
function findChange(changes: Change[], rules: Rule[], test: (change: Change) => boolean): Change | undefined {
  return rules.length > 0 ? changes.find((change) => rules.includes(change.column.rule) && test(change)) : undefined;
}

/** An integer type or a bucket mode needs none. */
function lacksPrecision({ options, rounding: { mode, type } }: Rule): boolean {
  return PRECISION_KEYS.every((key) => options[key] === undefined) && mode.kind === "grid" && typePlaces(type) !== 0;
}

/** Whether these options can be added to the rule's, so that a hint can name them. */
function accepts({ options }: Rule, more: RuleValues): boolean {
  try {
    makeRule({ ...options, ...more });
    return true;
  } catch (error) {
    if (error instanceof RoundxError) return false;
    throw error;
  }
}

function describe(change: Change): string {
  return `${show(change.before)} becomes ${show(change.after)}${inColumn(change)}`;
}

function inColumn({ column: { name } }: Change): string {
  return name === "" ? "" : ` in column ${show(name)}`;
}

/** As a shell takes them. A comma would split a list, so a name that has one gets a flag of its own. */
function exceptFlags(names: string[], { inputs }: Sample): string {
  const lists = names.some((name) => name.includes(",")) ? names : [names.join(",")];
  const quote = (list: string): string => (/^[\w.,/-]+$/.test(list) ? list : `'${list.replaceAll("'", "'\\''")}'`);
  const flags = lists.map((list) => `--except ${escapeControls(quote(list))}`);
  return [...flags, ...(inputs.length > 1 ? ["--ignore-missing"] : [])].join(" ");
}
