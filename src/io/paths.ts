// What a file name leads to.

import { isUtf8 } from "node:buffer";
import {
  type BigIntStats,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";
import { RoundxError } from "../errors.js";
import { tryTo } from "./failures.js";

const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;
/** Node decodes every name as UTF-8, and puts this in place of the bytes that are not. */
const REPLACEMENT = "\ufffd";

/** The real path of what writing to `path` would write, whether or not it exists yet. It may be a descriptor's. */
export function followLinks(path: string): string {
  // This fails for a loop of links.
  statSync(path, { throwIfNoEntry: false });
  const realFolder = realpathSync.native(dirname(path));
  const folder = realFolder.includes(REPLACEMENT) ? dirname(path) : realFolder;
  const place = `${folder.replace(/\/$/, "")}/${basename(path)}`;
  if (DESCRIPTOR_PATH.test(place) || !lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const link = readlinkSync(place, "buffer");
  if (!isUtf8(link)) throw notUtf8(path, "the name that it links to");
  return followLinks(isAbsolute(String(link)) ? String(link) : `${folder}/${link}`);
}

/** Behind /dev/fd there may be a regular file, but one that another process holds open. */
export function namesADescriptor(path: string): boolean {
  return path === "-" || matchDescriptor(path) !== null;
}

/** 1 or 2, if the path leads to standard output or error. */
export function standardStreamOf(path: string): number | undefined {
  if (path === "-") return 1;
  const [, owner = process.pid, descriptor] = matchDescriptor(path) ?? [];
  return Number(owner) === process.pid && (descriptor === "1" || descriptor === "2") ? Number(descriptor) : undefined;
}

/** Whether the path is a folder, or ends like one. */
export function isFolder(path: string): boolean {
  return path.endsWith("/") || path.endsWith(sep) || (existsSync(path) && statSync(path).isDirectory());
}

/** Not `join`, which would drop "link/.." from the folder. */
export function pathIn(folder: string, name: string): string {
  return folder.endsWith("/") || folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** The same for every name of one regular file. Inode numbers are bigints, since NTFS's do not fit a double. */
export function identityOf(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** The same for the names of a file that one rename would replace: through symlinks and in any case, but not hard links. */
export function entryOf(path: string): string {
  const stats = statSync(path, { bigint: true });
  // Some network drives number every file 0.
  const isOnlyEntry = stats.nlink === 1n && stats.ino !== 0n;
  return (isOnlyEntry && identityOf(stats)) || realpathSync.native(path, "latin1");
}

export function foldCase(path: string): string {
  return path.normalize().toLowerCase();
}

/** Whether two paths that do not exist yet would make one file. Only a trial tells if a folder ignores case. */
export function areOneName(first: string, second: string): boolean {
  if (first === second || foldCase(first) !== foldCase(second)) return first === second;
  const suffix = `.${process.pid}.tmp`;
  let isOne = false;
  // If this file cannot be made, neither can the real one.
  tryTo(() => {
    writeFileSync(first + suffix, "", { flag: "wx" });
    isOne = existsSync(second + suffix);
    rmSync(first + suffix);
  });
  return isOne;
}

/** Such a name reaches roundx already changed, and would lead to another file or to none. */
export function refuseUndecodedName(path: string): void {
  if (!path.includes(REPLACEMENT)) return;
  const commandLine = "/proc/self/cmdline";
  if (!existsSync(path) || (existsSync(commandLine) && !isUtf8(readFileSync(commandLine)))) {
    throw notUtf8(path, "its name");
  }
}

export function notUtf8(source: string, subject: string): RoundxError {
  return new RoundxError("io", `cannot open: ${subject} is not UTF-8, which Node requires`, {
    source,
    hint: "rename the file, or let the shell open it: roundx … < INPUT > OUTPUT",
  });
}

function matchDescriptor(path: string): RegExpExecArray | null {
  // Where a path cannot be followed, opening it will fail too, with a better message.
  return DESCRIPTOR_PATH.exec(tryTo(() => followLinks(path)) ?? "");
}
