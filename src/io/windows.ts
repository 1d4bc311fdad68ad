// What a Unix shell or kernel does for a program, and Windows does not.

import { existsSync, fstatSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globToRegExp, isGlob } from "../bytes/glob.js";
import { tryTo } from "./failures.js";
import type { Sink } from "./sink.js";
import { writeFully } from "./sinks.js";

const IS_WINDOWS = process.platform === "win32";
/** As in `\\?\C:\data`, where the question mark is no wildcard. */
const LONG_PATH_PREFIX = /^[\\/]{2}\?/;

/** cmd and PowerShell pass `*.csv` on as it is. A pattern that matches no file stays, to be reported as missing. */
export function expandWildcards(paths: string[]): string[] {
  if (!IS_WINDOWS) return paths;
  return paths.flatMap((path) => {
    const files = findMatches(path).filter((match) => statSync(match, { throwIfNoEntry: false })?.isFile());
    return files.length > 0 ? files : [path];
  });
}

/** As in a Unix shell, matches are sorted, and a wildcard does not match a leading dot. */
function findMatches(path: string): string[] {
  if (!isGlob(path.replace(LONG_PATH_PREFIX, "")) || dirname(path) === path) return existsSync(path) ? [path] : [];
  const pattern = basename(path).toLowerCase();
  const matcher = globToRegExp(pattern);
  const isMatch = (name: string): boolean =>
    matcher.test(name.toLowerCase()) && (name[0] !== "." || pattern[0] === ".");
  return findMatches(dirname(path)).flatMap((folder) => {
    // An earlier wildcard may have matched a file, or a folder that cannot be read.
    const names = tryTo(() => readdirSync(folder).filter(isMatch).sort()) ?? [];
    return names.map((name) => join(folder, name));
  });
}

/** The path under which Node opens the device `NUL` or `CON`. Given the bare name, it would make a file. */
export function windowsDevice(path: string): string | undefined {
  const [, name] = (IS_WINDOWS && /^(?:\\\\\.\\)?(nul|con):?$/i.exec(path)) || [];
  return name && `\\\\.\\${name}`;
}

/** The console shows raw bytes in its old code page, `…` as `ΓÇª`. Node's own streams hand it Unicode. */
export function consoleSink(descriptor: number): Sink | undefined {
  if (!IS_WINDOWS || descriptor > 2 || !fstatSync(descriptor).isCharacterDevice()) return undefined;
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  return stream.isTTY ? { write: (bytes) => void stream.write(Buffer.from(bytes)), flush: async () => {} } : undefined;
}

/** Writes to standard output or error, which may be the console. */
export function writeStandard(descriptor: 1 | 2, bytes: Buffer): void {
  const sink = consoleSink(descriptor);
  if (sink) sink.write(bytes);
  else writeFully(descriptor, descriptor === 1 ? "stdout" : "stderr", bytes);
}
