import type { Cell } from "../../cells/cell.js";
import { isNull } from "../../cells/nulls.js";
import { readNumberText } from "../../cells/number-text.js";
import { escapeControls, plural } from "../../errors.js";
import { encodingHint } from "../../formats/encoding-hint.js";
import type { InputFile } from "../../io/input.js";
import { DISCARD } from "../../io/sink.js";
import type { Plan } from "../../options/plan.js";
import { makeRule } from "../../options/rules.js";
import { feedInput } from "../../transforms/feed-input.js";
import { Run } from "../../transforms/run/run.js";
import { Sample, type SampledInput } from "../../transforms/run/sample.js";
import { Pipeline } from "../../transforms/stream/pipeline.js";
import { SeenEnough, survey } from "../../transforms/survey/survey.js";
import type { Inputs } from "../inputs.js";
import { printOut } from "../messages.js";
import { colorsFor, fit, formatTableToFit, type TextColumn, widthOf } from "./text-table.js";

const KINDS = ["decimals", "integers", "text"] as const;
const SAMPLE_WIDTH = 18;

/** What the sample holds in one column or JSON path. */
interface Summary {
  name: string;
  /** Undefined in JSON. */
  position: number | undefined;
  /** The first cell of each kind, but for decimals the one with the most places. Nulls are of no kind. */
  examples: Partial<Record<(typeof KINDS)[number], string>>;
  places: number;
  isRounded: boolean;
}

/** Lists each input's columns, from its first records. */
export async function listColumns(inputs: Inputs, plan: Plan): Promise<number> {
  for (const [index, file] of inputs.files.entries()) {
    if (inputs.files.length > 1) printOut(`${index > 0 ? "\n" : ""}${escapeControls(file.source)}:\n`);
    const sample = new Sample();
    try {
      await readSample(inputs, file, plan, sample);
    } finally {
      // After an unknown column, the list is just what is needed.
      if (sample.inputs[0]) printOut(formatSummaries(sample.inputs[0], plan));
      const hint = encodingHint(sample.inputs[0]?.head.header?.record.bytes, plan.codec);
      if (hint) printOut(`\nHint: ${hint}.\n`);
    }
    if (!sample.inputs[0]) printOut("There are no columns.\n");
  }
  return 0;
}

async function readSample(inputs: Inputs, file: InputFile, plan: Plan, sample: Sample): Promise<void> {
  const pipeline = new Pipeline(new Run({ ...plan, onError: "keep", strict: false }, { sample }), DISCARD);
  try {
    await feedInput(await inputs.open(file), pipeline, plan, async () => {
      if (sample.isTruncated) throw new SeenEnough();
    });
  } catch (error) {
    if (!(error instanceof SeenEnough)) throw error;
  }
}

/** Surveys the input twice: with everything selected to see the cells, and as planned to see which are rounded. */
function summarize(input: SampledInput, plan: Plan): { summaries: Summary[]; records: number } {
  const summaries = new Map<string | number, Summary>();
  const summaryOf = (name: string, position: number | undefined): Summary => {
    const summary = summaries.get(position ?? name) ?? { name, position, examples: {}, places: 0, isRounded: false };
    summaries.set(position ?? name, summary);
    return summary;
  };
  const summaryOfCell = ({ name, column }: Cell): Summary =>
    summaryOf(name, "position" in column ? Number(column.position) : undefined);

  const everything = survey([input], plan, {
    rules: [makeRule({ col: ["*", "..*"] })],
    selectsAllDecimals: false,
    ignoreMissing: true,
    except: [],
    csv: { ...plan.csv, ragged: true },
    onCell: (cell) => addCell(summaryOfCell(cell), cell, plan),
  });
  // These may have no cells.
  for (const { name, position } of everything.table?.shape.columns ?? []) summaryOf(name, position);
  const onCell = (cell: Cell, isRounded: boolean): void => {
    summaryOfCell(cell).isRounded ||= isRounded;
    // The items of a top-level array have no key that `..*` could select.
    if (cell.name === "") addCell(summaryOfCell(cell), cell, plan);
  };
  survey([input], plan, { onCell });
  const inOrder = [...summaries.values()].sort((left, right) => (left.position ?? 0) - (right.position ?? 0));
  return { summaries: inOrder, records: everything.totals.records };
}

function addCell(summary: Summary, { content, column }: Cell, { codec, nulls }: Plan): void {
  const text = codec.decode(content).trim();
  if (isNull(text, nulls)) return;
  const number = readNumberText(content, codec);
  const reading = number?.readings[column.mark.mark ?? "."];
  const places = (reading?.fraction?.length ?? 0) - (reading?.exponent ?? 0);
  if (places > summary.places) {
    summary.places = places;
    summary.examples.decimals = text;
  } else if (places <= 0) {
    summary.examples[reading && !number?.affixes.hasUnitWord ? "integers" : "text"] ??= text;
  }
}

function formatSummaries(input: SampledInput, plan: Plan): string {
  const { summaries, records } = summarize(input, plan);
  const column = (title: string, align: TextColumn["align"], read: (summary: Summary) => string): TextColumn => ({
    title,
    align,
    cells: summaries.map(read),
  });
  const hasPositions = summaries[0]?.position !== undefined;
  const names = column(hasPositions ? "name" : "path", "left", ({ name }) => name || "(top level)");
  const naming = hasPositions ? [column("#", "right", ({ position = 0 }) => String(position + 1)), names] : [names];
  const format = (columns: TextColumn[]): string =>
    formatTableToFit(columns, names, widthOf(process.stdout), colorsFor(process.stdout));
  if (hasPositions && input.isTruncated && records === 0)
    return `${format(naming)}\nThe first record is too long to sample.\n`;

  const columns = [
    ...naming,
    column("holds", "left", describeKinds),
    column("places", "right", ({ places }) => (places > 0 ? String(places) : "")),
    column("sample", "left", ({ examples }) =>
      fit(examples.decimals ?? examples.integers ?? examples.text ?? "", SAMPLE_WIDTH),
    ),
    column("rounded", "left", ({ isRounded }) => (isRounded ? "yes" : "no")),
  ];
  const extent = input.head.isDocument ? "start of the document" : `first ${plural(records, "record")}`;
  return format(columns) + (input.isTruncated ? `\nThis is from the ${extent}.\n` : "");
}

function describeKinds({ examples }: Summary): string {
  const [first = "nothing", ...others] = KINDS.filter((kind) => examples[kind] !== undefined);
  return others.includes("text") ? "numbers, text" : first;
}
