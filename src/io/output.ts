import { closeSync, fstatSync, readSync, statSync } from "node:fs";
import { escapeControls } from "../errors.js";
import { AtomicFile, type ReplaceOptions } from "./atomic-file.js";
import { type Compression, compressionOfName } from "./compression/compressions.js";
import { attempt, openWhenReady, tryTo } from "./failures.js";
import { isBgzf } from "./foreign-files.js";
import { namesADescriptor, standardStreamOf } from "./paths.js";
import type { Sink } from "./sink.js";
import { descriptorSink, pipeSink } from "./sinks.js";
import { consoleSink, windowsDevice } from "./windows.js";

export interface Output extends Sink {
  /** Finishes writing. After this, `file` is ready for `publishAll`. */
  seal(): Promise<void>;
  /** Undefined for what is written as it is. */
  file?: AtomicFile;
}

export interface OutputOptions extends ReplaceOptions {
  /** By default, the name's extension decides. */
  compression?: Compression | "none";
  /** The most threads to compress with. */
  jobs?: number;
  /** The input whose compression this output keeps. By default, the file that it is based on. */
  madeFrom?: string;
}

/** A regular file is replaced atomically. A FIFO, a device or a descriptor is written as it is. */
export async function openOutput(path: string, options: OutputOptions): Promise<Output> {
  const { compression = compressionOfName(path) ?? "none", jobs, madeFrom = options.basedOn?.path } = options;
  const output = await openPlain(path, options);
  if (compression === "none") return output;
  if (compression.name === "gzip" && madeFrom !== undefined && isBgzf(madeFrom)) {
    options.warn?.(
      `${escapeControls(path)}: the input is BGZF, but this is written as plain gzip, which cannot be indexed`,
      "compress it again, and then rebuild its index: gzip -dc FILE | bgzip > NEW.gz",
    );
  }
  const { end, ...sink } = await compression.compress(output, path, jobs);
  return { ...sink, file: output.file, seal: () => end().then(output.seal) };
}

/** Node opens /dev/null in place of a stream that was closed, and unlike a shell's `>`, for reading too. */
export function isClosedStream(descriptor: number): boolean {
  const stats = tryTo(() => fstatSync(descriptor));
  const isNull = stats?.isCharacterDevice() && stats.rdev === tryTo(() => statSync("/dev/null").rdev);
  return isNull === true && tryTo(() => readSync(descriptor, Buffer.alloc(1))) === 0;
}

async function openPlain(path: string, options: ReplaceOptions): Promise<Output> {
  const stream = standardStreamOf(path);
  if (stream !== undefined) return directOutput(stream, stream === 1 ? "stdout" : "stderr", () => {});

  const device = windowsDevice(path);
  const stats = device ? undefined : attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
  // The system refuses to open a name that ends in a slash, where a rename would drop the slash.
  if (device || (stats && !stats.isFile()) || namesADescriptor(path) || path.endsWith("/")) {
    const descriptor = await openWhenReady(device ?? path, device ? "r+" : "a");
    return directOutput(descriptor, path, () => attempt("write", path, () => closeSync(descriptor)));
  }
  const file = new AtomicFile(path, options);
  const sink = descriptorSink(file.descriptor, path);
  return { ...sink, file, seal: sink.flush };
}

function directOutput(descriptor: number, name: string, close: () => void): Output {
  const canStall = !attempt("write", name, () => fstatSync(descriptor)).isFile();
  const sink = consoleSink(descriptor) ?? (canStall ? pipeSink : descriptorSink)(descriptor, name);
  return Object.assign(sink, { seal: () => sink.flush().then(close) });
}
