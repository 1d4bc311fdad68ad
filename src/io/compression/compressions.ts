import type { Compressor, Sink } from "../sink.js";
import { BZIP2_ENDING, XZ_ENDING } from "./endings.js";
import type { Filter } from "./programs.js";

export interface Compression {
  /** Also the name of its program. */
  name: string;
  extension: string;
  /** Its first bytes, in hex. */
  magic: RegExp;
  /** Whether it runs the system's program, which the library never does. */
  runsProgram: boolean;
  /** Each chunk may be overwritten as soon as the next is asked for. */
  decompress(
    chunks: AsyncIterable<Buffer>,
    source: string | undefined,
    jobs: number | undefined,
  ): Promise<AsyncIterable<Buffer>>;
  compress(sink: Sink, target: string, jobs: number | undefined): Promise<Compressor>;
}

export const LONGEST_MAGIC = 10;
/** As a power of two. A 32-bit zstd refuses to start if it is allowed more than it can address. */
const LARGEST_ZSTD_WINDOW = /64|s390x/.test(process.arch) ? 31 : 30;

export const COMPRESSIONS: readonly Compression[] = [
  {
    name: "gzip",
    extension: ".gz",
    magic: /^1f8b/,
    runsProgram: false,
    decompress: async (chunks, source) => (await import("./gunzip.js")).gunzip(chunks, source),
    compress: async (sink, _target, jobs) => (await import("./gzip.js")).openGzip(sink, jobs),
  },
  // The second magic is that of a frame to be skipped, with which pzstd starts. Without --long, zstd refuses a large window.
  throughProgram(".zst", /^(?:28b52ffd|5.2a4d18)/, {
    name: "zstd",
    readingFlags: [`--long=${LARGEST_ZSTD_WINDOW}`],
    writingFlags: (threads) => [`-T${threads}`],
  }),
  // -q keeps xz from saying that it has cut its threads or its dictionary to fit a memory limit.
  throughProgram(".xz", /^fd377a585a/, {
    name: "xz",
    writingFlags: () => ["-q"],
    env: async (threads) => ({ XZ_OPT: await (await import("./xz-options.js")).xzOptions(threads) }),
    ending: XZ_ENDING,
  }),
  throughProgram(".bz2", /^425a683[1-9](?:314159265359|177245385090)/, { name: "bzip2", ending: BZIP2_ENDING }),
];

export function compressionOfStart(start: Buffer): Compression | undefined {
  const hex = start.toString("hex", 0, LONGEST_MAGIC);
  return COMPRESSIONS.find(({ magic }) => magic.test(hex));
}

export function compressionOfName(path: string): Compression | undefined {
  return COMPRESSIONS.find(({ extension }) => path.toLowerCase().endsWith(extension));
}

/** "a.csv" for "a.csv.gz". */
export function withoutCompressionExtension(path: string): string {
  return path.slice(0, path.length - (compressionOfName(path)?.extension.length ?? 0));
}

function throughProgram(extension: string, magic: RegExp, filter: Filter): Compression {
  return {
    name: filter.name,
    extension,
    magic,
    runsProgram: true,
    decompress: async (chunks, source, jobs) =>
      (await import("./programs.js")).decompressWith(filter, chunks, source, jobs),
    compress: async (sink, target, jobs) => (await import("./programs.js")).compressWith(filter, sink, target, jobs),
  };
}
