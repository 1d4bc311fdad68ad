import { Format, type Options, type Params, SingleBar } from "cli-progress";

/** A bar on stderr. A stream of unknown length gets its amount and rate alone. */
export class ProgressBar extends SingleBar {
  constructor(totalBytes: number | undefined, started: number) {
    const format = (options: Options, { value: bytes }: Params): string => {
      const rate = (bytes * 1000) / Math.max(1, Date.now() - started);
      const soFar = `${megabytes(bytes)}  ${megabytes(rate)}/s`;
      if (!totalBytes) return soFar;
      const share = Math.min(1, bytes / totalBytes);
      const left =
        bytes > 0 ? `  ${Format.TimeFormat(Math.ceil(Math.max(0, totalBytes - bytes) / rate), options, 1)} left` : "";
      return `${Format.BarFormat(share, options)} ${String(Math.floor(share * 100)).padStart(3)}%  ${soFar}${left}`;
    };
    super({
      format,
      barsize: 30,
      barCompleteChar: "█",
      barIncompleteChar: "░",
      clearOnComplete: process.stderr.isTTY,
      noTTYOutput: true,
      // Otherwise it switches off the terminal's line wrapping, and a signal would leave it off.
      linewrap: true,
    });
    this.start(totalBytes || Number.MAX_SAFE_INTEGER, 0);
  }

  /** Makes way for a message. The bar comes back below it. */
  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}
