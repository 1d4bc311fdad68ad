import type { Change } from "../../cells/cell.js";
import { escapeControls, plural, RoundxError } from "../../errors.js";
import { DISCARD } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import type { Rule } from "../../options/rules.js";
import { type CommandValues, flagOf } from "../../options/table.js";
import { createPipeline } from "../../transforms/create-pipeline.js";
import { Run } from "../../transforms/run/run.js";
import { SAMPLED_RECORDS, Sample } from "../../transforms/run/sample.js";
import type { OutputTable } from "../../transforms/stream/pipeline.js";
import { SeenEnough, survey } from "../../transforms/survey/survey.js";
import type { Inputs } from "../inputs.js";
import { printOut } from "../messages.js";
import { losesDigits } from "../notes/facts.js";
import { findNotes } from "../notes/notes.js";
import { tellBadCounts } from "./bad-counts.js";
import { formatChanges } from "./change-table.js";
import { colorsFor, widthOf, wrap } from "./text-table.js";

const PIN = "once this is right and no doubt is left, --print-config writes it down for later runs";
const FIRST_CHANGES = 10;
const MOST_COLUMNS_SHOWN = 500;
/** A document is one record however long it is, so a count of changes has to end its preview. */
const MOST_CHANGES_READ = 100_000;
const LABEL_WIDTH = 8;
const MOST_LINES_OF_COLUMNS = 4;

/** The changes to show: the first ten, and one from each column that is not among them. */
class ShownChanges {
  count = 0;
  readonly #first: Change[] = [];
  /** Each column's first change of value or, while there is none, its first change of padding. */
  readonly #byColumn = new Map<string, Change>();

  add(change: Change): void {
    if (this.count++ < FIRST_CHANGES) this.#first.push(change);
    const { outputName } = change.column;
    const held = this.#byColumn.get(outputName);
    if (held ? !losesDigits(held) && losesDigits(change) : this.#byColumn.size < MOST_COLUMNS_SHOWN)
      this.#byColumn.set(outputName, change);
  }

  list(): Change[] {
    const later = [...this.#byColumn.values()].filter((change) => !this.#first.includes(change));
    return [...this.#first, ...later.sort((left, right) => left.line - right.line)];
  }

  describe(): string {
    const columns = this.#byColumn.size < MOST_COLUMNS_SHOWN ? "each other changed column" : "many other columns";
    const others = this.list().length > FIRST_CHANGES ? `, and one from ${columns}` : "";
    return `These are the first ${FIRST_CHANGES} changes${others}.`;
  }
}

/** Prints how the input is read, any warnings, some changes and any notes. An error comes after what led up to it. */
export async function preview(inputs: Inputs, plan: Plan, options: CommandValues): Promise<number> {
  const sample = new Sample();
  const shown = new ShownChanges();
  const onChange = (change: Change): boolean => {
    const head = sample.inputs.at(-1)?.head;
    const isPastSample = head && !head.isDocument && change.line >= head.bodyLine + SAMPLED_RECORDS;
    const hasEnough = shown.count >= (isPastSample ? FIRST_CHANGES : MOST_CHANGES_READ);
    if (hasEnough && !sample.wantsMore) throw new SeenEnough();
    if (!hasEnough && change.before !== "") shown.add(change);
    return true;
  };
  const warnings: string[] = [];
  const onWarning = (message: string, hint: string): number =>
    warnings.push(labelled("doubt", message) + labelled("hint", hint));
  // A preview shows all the warnings, where `--strict` would stop at the first.
  const lenient = { ...plan, strict: false };
  const run = new Run(lenient, { sample, onChange, onWarning });
  const pipeline = createPipeline(run, DISCARD);
  const stop: unknown = await inputs.feedAll(pipeline).catch((error: unknown) => error);
  inputs.stopProgress();
  const exitCode = plan.strict && warnings.length > 0 ? 1 : 0;
  const stoppedEarly = stop instanceof SeenEnough;
  if (stoppedEarly) pipeline.body?.destination.inspector?.end();

  if (pipeline.outputTable) printOut(describeLayout(pipeline.outputTable, plan));
  printOut(warnings.join(""));
  const hadRival = pipeline.outputTable?.table.explain?.().some(([label]) => label === "beat");
  if (plan.detects && (hadRival || warnings.length > 0)) printOut(labelled("pin", PIN));
  if (shown.count > 0) printOut(`\n${formatChanges(shown.list(), plan.codec, colorsFor(process.stdout))}`);
  // A fault beyond the changes that a preview must show is told of, but does not fail it.
  const lateFault = stop instanceof RoundxError && stop.code !== "io" && shown.count > FIRST_CHANGES ? stop : undefined;
  if (stop && !stoppedEarly && !lateFault) throw stop;
  printOut("\n");
  if (lateFault) {
    printOut(`${shown.describe()}\n\n${labelled("error", lateFault.message)}`);
    if (lateFault.hint) printOut(labelled("hint", lateFault.hint));
    return exitCode;
  }
  if (stoppedEarly || shown.count > shown.list().length) printOut(`${shown.describe()}\n`);
  if (!stoppedEarly) printOut(`${plural(shown.count, "change")} in ${plural(run.totals.records, "record")}.\n`);
  for (const { reason, hint } of options.quiet ? [] : findNotes(sample, plan, options))
    printOut(`\n${labelled("note", reason)}${hint ? labelled("hint", hint) : ""}`);
  if (stoppedEarly) tellSampledBadCounts(sample, lenient);
  else tellBadCounts(run);
  return exitCode;
}

/** A run that was stopped has no sure counts, since the fast form counts a whole block at a time. */
function tellSampledBadCounts(sample: Sample, plan: Plan): void {
  const { totals } = survey(sample.inputs, plan, { onError: plan.onError });
  const isDocument = sample.inputs.some(({ head }) => head.isDocument);
  const within = isDocument ? "the start of the input" : `the first ${plural(totals.records, "record")}`;
  tellBadCounts({ totals, plan }, { within });
}

/** Only a terminal gets the text wrapped, so that a pipe can search it. */
function labelled(label: string, text: string): string {
  return labelledLines(label, process.stdout.isTTY ? wrapBesideLabel(text) : [text]);
}

function wrapBesideLabel(text: string): string[] {
  return wrap(text, widthOf(process.stdout) - LABEL_WIDTH);
}

function labelledLines(label: string, lines: string[]): string {
  return `${colorsFor(process.stdout).dim(label.padEnd(LABEL_WIDTH))}${lines.join(`\n${" ".repeat(LABEL_WIDTH)}`)}\n`;
}

function describeLayout(layout: OutputTable, plan: Plan): string {
  const rules = plan.rules.map((rule) => {
    const columns = wrapBesideLabel(escapeControls(describeColumns(rule, layout, plan)));
    if (columns.length > MOST_LINES_OF_COLUMNS)
      columns.splice(MOST_LINES_OF_COLUMNS - 1, Infinity, "… and more; --columns lists them");
    return labelledLines("round", [...columns, ...wrapBesideLabel(escapeControls(describeRule(rule)))]);
  });
  const reasons = (layout.table.explain?.() ?? []).map(([label, text]) =>
    labelledLines(label, wrapBesideLabel(escapeControls(text))),
  );
  return labelledLines("format", wrapBesideLabel(describeFormat(layout))) + [...reasons, ...rules].join("");
}

function describeFormat({ table, hasBom, info }: OutputTable): string {
  return [...table.describe(), info.utf16?.toUpperCase(), hasBom && "BOM", info.compression?.name]
    .filter(Boolean)
    .join(", ");
}

function describeColumns(rule: Rule, { table }: OutputTable, { selectsAllDecimals, except }: Plan): string {
  if (!selectsAllDecimals && table.describeColumns) return table.describeColumns(rule);
  return `every number with a fraction${except.length > 0 ? `, except in ${except.join(", ")}` : ""}`;
}

/** The rule as flags, with the defaults and `round` resolved. */
function describeRule({ options, rounding, precision }: Rule): string {
  const { col: _col, mode: _mode, type: _type, ...rest } = options;
  const hasDefaultScale = rounding.mode.kind === "grid" && "scale" in precision && !precision.step && !options.currency;
  const resolved = {
    mode: rounding.mode.name,
    scale: hasDefaultScale ? precision.scale : undefined,
    type: rounding.type.name,
    ...rest,
  };
  const given = Object.entries(resolved).filter(([, value]) => value !== undefined && value !== false);
  return given.map(([key, value]) => (value === true ? flagOf(key) : `${flagOf(key)} ${value}`)).join(" ");
}
