// `--print-config`: the input is rounded as detected, and then under each config that might repeat that, the strictest
// first. Only one that has given the same bytes is printed.

import { createHash } from "node:crypto";
import type { Cell } from "../../cells/cell.js";
import { isNull } from "../../cells/nulls.js";
import { isPlainNull } from "../../cells/plain-numbers.js";
import { RoundxError } from "../../errors.js";
import type { Table } from "../../formats/format.js";
import type { InputFile } from "../../io/input.js";
import { makeRereadable } from "../../io/rereadable.js";
import { DISCARD, type Sink } from "../../io/sink.js";
import { asConfig } from "../../options/as-config.js";
import { makePlan } from "../../options/plan.js";
import type { CommandValues } from "../../options/table.js";
import { createPipeline } from "../../transforms/create-pipeline.js";
import { feedInput } from "../../transforms/feed-input.js";
import { Run } from "../../transforms/run/run.js";
import { Sample } from "../../transforms/run/sample.js";
import { survey } from "../../transforms/survey/survey.js";
import { checkConfig } from "../arguments/config.js";
import { Inputs } from "../inputs.js";

/** What a run did, as far as a config must repeat it. */
interface Trial {
  digest: string;
  /** That of the first input. */
  table: Table | undefined;
}

/** Returns the text of the config. */
export async function findConfig(files: InputFile[], options: CommandValues): Promise<string> {
  const rereadable: InputFile[] = [];
  for (const file of files) rereadable.push(await makeRereadable(file));
  const sample = new Sample();
  const detected = await tryOptions(rereadable, options, sample);
  if (!detected.table) throw cannotPin("there is no table in it", "give a sample that has a header or a record");

  let failure = "";
  for (const config of proposeConfigs(options, detected.table, sample)) {
    const text = formatConfig(config);
    try {
      const repeated = await tryOptions(rereadable, checkConfig(JSON.parse(text)));
      if (repeated.digest === detected.digest) return text;
      failure = "with nothing detected, the result differs";
    } catch (error) {
      if (!(error instanceof RoundxError) || error.code === "io") throw error;
      failure = error.message;
    }
  }
  throw cannotPin(failure, "write the flags yourself, and look at their result with --no-detect --preview");
}

/** Each input stands alone, as under `-i`. A doubt is an error, since a config would make the guess look certain. */
async function tryOptions(files: InputFile[], options: CommandValues, sample?: Sample): Promise<Trial> {
  const plan = { ...makePlan(options), strict: true };
  const inputs = new Inputs(files, plan, { progress: false });
  const run = new Run(plan, { sample, rejects: options.rejects === undefined ? undefined : DISCARD });
  const hash = createHash("sha256");
  const output: Sink = { write: (bytes) => void hash.update(bytes), flush: async () => {} };
  let table: Table | undefined;
  for (const file of files) {
    const pipeline = createPipeline(run, output);
    await feedInput(await inputs.open(file), pipeline, plan, output.flush);
    pipeline.finish();
    table ??= pipeline.outputTable?.table;
  }
  const { badCells, badRecords } = run.totals;
  return { digest: `${hash.digest("hex")} ${badCells} ${badRecords}`, table };
}

function* proposeConfigs(given: CommandValues, table: Table, sample: Sample): Generator<CommandValues> {
  const { options, marks = [] } = table.pin?.() ?? {};
  const [decimalMark = given.decimalMark ?? ".", other] = new Set(marks.flatMap(({ mark }) => mark ?? []));
  if (other) {
    const hint = "a config has one decimal mark, so round each kind of column in a run of its own";
    throw cannotPin("some columns have a decimal point, and some a comma", hint);
  }
  const encoding = given.encoding ?? sample.inputs[0]?.info.utf16;
  const pinned = { ...given, ...options, decimalMark, encoding, detect: false };
  const plain = { plainNumbers: true, null: findNulls(sample, given) };
  const { format } = table.shape;
  for (const rows of format === "csv" && !given.ragged ? [{}, { ragged: true }] : [{}]) {
    if (format !== "text") yield { ...pinned, ...rows, ...plain };
    yield { ...pinned, ...rows };
  }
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
