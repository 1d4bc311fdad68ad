// `--print-config`: the input is rounded as detected, and then under each config that might repeat that, the strictest
// first. Only one that has given the same bytes is printed.

import { createHash } from "node:crypto";
import type { Cell } from "../../cells/cell.js";
import { isNull } from "../../cells/nulls.js";
import { isPlainNull } from "../../cells/plain-numbers.js";
import { RoundxError } from "../../errors.js";
import type { Table } from "../../formats/format.js";
import { FORMATS, formatOfName } from "../../formats/formats.js";
import type { InputFile } from "../../io/input.js";
import { makeRereadable } from "../../io/rereadable.js";
import { DISCARD, type Sink } from "../../io/sink.js";
import { asConfig } from "../../options/as-config.js";
import { makePlan } from "../../options/plan.js";
import { searchesText } from "../../options/rules.js";
import type { CommandValues } from "../../options/table.js";
import { createPipeline } from "../../transforms/create-pipeline.js";
import { Run } from "../../transforms/run/run.js";
import { Sample } from "../../transforms/run/sample.js";
import { survey } from "../../transforms/survey/survey.js";
import { checkConfig } from "../arguments/config.js";
import { Inputs } from "../inputs.js";

/** What a run did, as far as a config must repeat it. */
interface Trial {
  digest: string;
  records: number;
  /** That of the first input. */
  table: Table | undefined;
}

/** With one of these, a config would let pass what a run with no config notices. So only the user may add them. */
const LOOSENINGS: { added: CommandValues; hint: string }[] = [
  { added: { comment: "#" }, hint: "--comment '#' pins this too, but then no row that starts with # is rounded" },
  { added: { ragged: true }, hint: "--ragged pins this too, but then no row is ever too short or too wide" },
];

/** Returns the text of the config. */
export async function findConfig(files: InputFile[], options: CommandValues): Promise<string> {
  const rereadable: InputFile[] = [];
  for (const file of files) rereadable.push(await makeRereadable(file));
  const sample = new Sample();
  const detected = await tryOptions(rereadable, options, sample);
  if (!detected.table) throw cannotPin("there is no table in it", "give a sample that has a header or a record");

  const findFailure = async (config: CommandValues): Promise<string | undefined> => {
    try {
      const { digest } = await tryOptions(rereadable, checkConfig(JSON.parse(formatConfig(config))));
      return digest === detected.digest ? undefined : "with nothing detected, the result differs";
    } catch (error) {
      if (!(error instanceof RoundxError) || error.code === "io") throw error;
      return error.message;
    }
  };
  const hasOneRecordEach = detected.records === files.length;
  const pinned = pinOptions(options, detected.table, sample, hasOneRecordEach);
  const hasText = pinned.format === "text" || searchesText(makePlan(pinned).rules);
  const strictest = hasText ? undefined : { ...pinned, plainNumbers: true, null: findNulls(sample, pinned) };
  if (strictest && !(await findFailure(strictest))) return formatConfig(strictest);
  const failure = await findFailure(pinned);
  if (!failure) return formatConfig(pinned);

  for (const { added, hint } of pinned.delimiter ? LOOSENINGS : [])
    if (!(await findFailure({ ...pinned, ...added }))) throw cannotPin(failure, hint);
  throw cannotPin(failure, "write the flags yourself, and look at their result with --no-detect --preview");
}

/** Each input stands alone, as under `-i`. A doubt is an error, since a config would make the guess look certain. */
async function tryOptions(files: InputFile[], options: CommandValues, sample?: Sample): Promise<Trial> {
  const plan = { ...makePlan(options), strict: true };
  const run = new Run(plan, { sample, rejects: options.rejects === undefined ? undefined : DISCARD });
  const hash = createHash("sha256");
  const output: Sink = { write: (bytes) => void hash.update(bytes), flush: async () => {} };
  let table: Table | undefined;
  for (const file of files) {
    const pipeline = createPipeline(run, output);
    await new Inputs([file], plan, { progress: false }).feedAll(pipeline);
    table ??= pipeline.outputTable?.table;
  }
  const { records, badCells, badRecords } = run.totals;
  return { digest: `${hash.digest("hex")} ${badCells} ${badRecords}`, records, table };
}

function pinOptions(given: CommandValues, table: Table, sample: Sample, hasOneRecordEach: boolean): CommandValues {
  const { options, marks = [] } = table.pin?.() ?? {};
  const [decimalMark = given.decimalMark, other] = new Set(marks.flatMap(({ mark }) => mark ?? []));
  if (other) {
    const hint = "a config has one decimal mark, so round each kind of column in a run of its own";
    throw cannotPin("some columns have a decimal point, and some a comma", hint);
  }
  const isMarkKnown = given.decimalMark || marks.some(({ state }) => state !== "open" && state !== "padded");
  if (!isMarkKnown && options?.delimiter === ";")
    throw cannotPin(
      "no cell that is a number shows the decimal mark, and between semicolons it may be either",
      "--decimal-mark says which",
    );
  const { info, head } = sample.inputs[0] ?? {};
  const encoding = given.encoding ?? (head?.hasBom ? undefined : info?.utf16);
  // A document that has one line today may have many tomorrow.
  const isDocument = !given.format && hasOneRecordEach && formatOfName(info?.source) === FORMATS.json;
  const format = isDocument ? { format: "json" as const } : {};
  return { ...given, ...options, ...format, decimalMark: decimalMark ?? ".", encoding, detect: false };
}

/** Those that were given, and those of the sample that `--plain-numbers` would refuse. Undefined if there are none. */
function findNulls({ inputs }: Sample, options: CommandValues): string[] | undefined {
  const plan = makePlan(options);
  const nulls = new Set(options.null);
  const onCell = (cell: Cell): void => {
    const text = plan.codec.decode(cell.content).trim();
    if (!cell.isOptional && isNull(text, []) && !isPlainNull(cell, plan)) nulls.add(text);
  };
  survey(inputs, plan, { onCell });
  return nulls.size > 0 ? [...nulls] : undefined;
}

/** One key to a line, so that a change of the layout is a short diff. */
function formatConfig(options: CommandValues): string {
  const lines = Object.entries(asConfig(options)).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function cannotPin(reason: string, hint: string): RoundxError {
  return new RoundxError("bad-input", `no config can repeat this run: ${reason}`, { hint });
}
