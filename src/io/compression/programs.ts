// Compression through the system's own programs. Their failure is roundx's, and none outlives it.

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { escapeControls, RoundxError } from "../../errors.js";
import { atExit, handlePendingSignals } from "../cleanup.js";
import { errorCode, ioFailure } from "../failures.js";
import type { Compressor, Sink } from "../sink.js";
import { deferredSink } from "../sinks.js";
import { damagedData } from "./damage.js";
import { addLastStream, dropLastByte, type Ending } from "./endings.js";

/** How to run a compression's program. */
export interface Filter {
  name: string;
  readingFlags?: string[];
  /** 0 threads means one for each core. */
  writingFlags?(threads: number): string[];
  env?(threads: number | undefined): Promise<Record<string, string>>;
  /** Given where some version of the program would drop what follows a stream. */
  ending?: Ending;
}

/** The programs take options from these, which could change their bytes or hide their complaints. */
const THEIR_SETTINGS = /^(?:ZSTD_|XZ_|BZIP2?$)/;
const LONGEST_COMPLAINT = 200;

export async function* decompressWith(
  { name, readingFlags = [], env, ending }: Filter,
  chunks: AsyncIterable<Buffer>,
  source: string | undefined,
  jobs: number | undefined,
): AsyncGenerator<Buffer> {
  const program = await Program.start(name, ["-dc", ...readingFlags], source, await env?.(jobs));
  let readFailure: unknown;
  const feeding = feed(program, ending ? addLastStream(chunks, ending) : chunks).catch((error: unknown) => {
    readFailure = error;
    program.kill();
  });
  try {
    let hasReadAll = true;
    if (ending) hasReadAll = yield* dropLastByte(program.output);
    else yield* program.output;
    const complaint = await program.complaint();
    // Sound data can need more memory than the program may use.
    if (complaint?.match(/memory/i))
      throw new RoundxError("io", `cannot read: ${name} failed (${escapeControls(complaint)})`, { source });
    if (complaint !== undefined) throw damagedData(name, complaint, source);
    await feeding;
    if (program.hasLeftInput || !hasReadAll) throw damagedData(name, "more data follows its end", source);
  } catch (error) {
    readFailure ??= error;
  } finally {
    program.kill();
  }
  if (readFailure) throw readFailure;
}

export async function compressWith(
  { name, writingFlags, env }: Filter,
  sink: Sink,
  target: string,
  jobs = 0,
): Promise<Compressor> {
  const program = await Program.start(name, ["-c", ...(writingFlags?.(jobs) ?? [])], target, await env?.(jobs));
  let writeFailure: unknown;
  const draining = drain(program, sink).catch((error: unknown) => {
    writeFailure = error;
    program.kill();
  });
  const finish = async (): Promise<void> => {
    program.endInput();
    await draining;
    if (writeFailure) throw writeFailure;
    const complaint = (await program.complaint()) ?? (program.hasLeftInput ? "it stopped early" : undefined);
    if (complaint === undefined) return;
    throw new RoundxError("io", `cannot write: ${name} failed (${escapeControls(complaint)})`, {
      source: target,
      hint: complaint.includes("BusyBox") ? `BusyBox's ${name} only decompresses; install the full ${name}` : undefined,
    });
  };
  const input = deferredSink(async (bytes) => {
    await program.write(bytes);
    if (program.hasLeftInput) await finish();
  });
  return { ...input, end: () => input.flush().then(finish) };
}

async function feed(program: Program, chunks: AsyncIterable<Buffer>): Promise<void> {
  for await (const chunk of chunks) {
    await program.write(chunk);
    if (program.hasLeftInput) return;
  }
  program.endInput();
}

async function drain(program: Program, sink: Sink): Promise<void> {
  for await (const chunk of program.output) {
    sink.write(chunk);
    await sink.flush();
  }
}

/** A running filter. */
class Program {
  /** The program has stopped reading before it was given everything. */
  hasLeftInput = false;
  readonly output: AsyncIterable<Buffer>;
  readonly #closed: Promise<unknown>;
  #errors = "";

  static async start(name: string, args: string[], file: string | undefined, settings = {}): Promise<Program> {
    const { spawn } = await import("node:child_process");
    const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !THEIR_SETTINGS.test(key)));
    try {
      let child: ChildProcessWithoutNullStreams | undefined;
      const forget = atExit(() => child?.kill("SIGKILL"));
      child = spawn(name, args, { env: { ...env, ...settings, LC_ALL: "C" } }).on("exit", forget);
      await once(child, "spawn");
      return new Program(child, name, file);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw ioFailure(`run ${name}`, file ?? name, error);
      throw new RoundxError("io", `this needs the program ${name}, which is not on the PATH`, {
        source: file,
        hint: `install ${name}`,
      });
    }
  }

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly name: string,
    private readonly file: string | undefined,
  ) {
    this.output = child.stdout;
    this.#closed = new Promise((resolve) => child.on("close", resolve));
    child.stdin.on("error", () => {});
    child.stderr.on("data", (text: Buffer) => {
      this.#errors = (this.#errors + text).slice(0, LONGEST_COMPLAINT);
    });
  }

  /** Settles once the bytes may be overwritten. */
  async write(bytes: Buffer): Promise<void> {
    if (await new Promise((done) => this.child.stdin.write(bytes, done))) this.hasLeftInput = true;
  }

  endInput(): void {
    this.child.stdin.end();
  }

  kill(): void {
    this.child.kill("SIGKILL");
  }

  /** Waits for its end. Anything on its stderr is a complaint: bzip2 drops data after its stream, says so, and exits 0. */
  async complaint(): Promise<string | undefined> {
    await this.#closed;
    const { exitCode, signalCode } = this.child;
    if (signalCode) {
      // Ctrl-C reaches the program too, and is then not its failure.
      await handlePendingSignals();
      throw new RoundxError("io", `${this.name} was ended by ${signalCode}`, { source: this.file });
    }
    const [firstLine] = this.#errors.trim().split("\n");
    return firstLine?.replace(/^.*stdin\S* ?: /, "").trim() || (exitCode === 0 ? undefined : `exit code ${exitCode}`);
  }
}
