import { type InputFile, openChunks } from "../io/input.js";
import type { Plan } from "../options/plan.js";
import type { CommandValues } from "../options/table.js";
import { feedInput, type OpenInput, openInput } from "../transforms/feed-input.js";
import type { Pipeline } from "../transforms/stream/pipeline.js";
import { tell } from "./messages.js";
import type { ProgressBar } from "./progress.js";
import { isTerminal } from "./terminal.js";

const QUIET_MILLISECONDS = 1000;

/** The command's input files, and the progress bar that follows the reading of them. */
export class Inputs {
  #bytesRead = 0;
  #bar: ProgressBar | undefined;
  /** When the bar is due. */
  #barTime: number;
  readonly #started = Date.now();

  constructor(
    readonly files: InputFile[],
    private readonly plan: Plan,
    readonly options: CommandValues,
  ) {
    this.#barTime = options.progress === false ? Infinity : this.#started + (options.progress ? 0 : QUIET_MILLISECONDS);
  }

  async open(file: InputFile): Promise<OpenInput> {
    const { chunks, descriptor } = await openChunks(file);
    const onRead = (length: number): void => this.#advance(length);
    const direct = descriptor === undefined ? undefined : { descriptor, onRead };
    const { source, stats } = file;
    return openInput(
      { source, size: stats.size, chunks: this.#follow(chunks), direct, mayRunPrograms: true },
      this.plan,
    );
  }

  /** Rounds all the inputs into the pipeline's one output, and finishes it. */
  async feedAll(pipeline: Pipeline, flush: () => Promise<void> = async () => {}): Promise<void> {
    for (const file of this.files) await feedInput(await this.open(file), pipeline, this.plan, flush);
    pipeline.finish();
  }

  warn(message: string, hint: string): void {
    this.#bar?.clear();
    tell(`warning: ${message}`, hint);
  }

  stopProgress(): void {
    this.#barTime = Infinity;
    this.#bar?.stop();
    this.#bar = undefined;
  }

  async *#follow(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.#advance(chunk.length);
      yield chunk;
    }
  }

  #advance(length: number): void {
    this.#bytesRead += length;
    if (Date.now() >= this.#barTime) void this.#startBar();
    this.#bar?.update(this.#bytesRead);
  }

  async #startBar(): Promise<void> {
    this.#barTime = Infinity;
    const { progress, output, outputDir, inPlace, check, preview, compare, columns } = this.options;
    const dataGoesElsewhere =
      output || outputDir || inPlace || check || preview || compare || columns || !isTerminal("stdout");
    if (!progress && !(isTerminal("stderr") && dataGoesElsewhere)) return;
    const { ProgressBar } = await import("./progress.js");
    const areAllFiles = this.files.every(({ stats }) => stats.isFile());
    this.#bar = new ProgressBar(
      areAllFiles ? this.files.reduce((sum, { stats }) => sum + stats.size, 0) : undefined,
      this.#started,
    );
  }
}
