// The system's programs for the access control lists (ACLs) and extended attributes that Node cannot reach.

import { closeSync, openSync, readlinkSync } from "node:fs";
import { ask, versionOf } from "./ask-program.js";
import { tryTo } from "./failures.js";

export interface FilePair {
  /** The path of the old file. */
  target: string;
  /** The path of the new file, which is safe only to look at. */
  temporary: string;
  /** The new file. By its name, someone who may write to the folder could swap it for a link. */
  descriptor: number;
}

export type Copied = "all" | "mode and ACL";

/** A line of `ls -il`, from its inode number to the "+" of an ACL. On macOS "@" hides the "+", and `-e` lists the entries. */
const FILE_WITH_ACL = /^ *(\d+) +\S{10}(?:\+|@.*\n +0: )/gm;
const FIRST_FREE_DESCRIPTOR = 3;
/** conda-forge's cp is built without ACLs and extended attributes, and on the PATH it hides the system's. */
const CP_PROGRAMS = ["cp", "/bin/cp"];

/** Returns what cp says that it has copied for each pair, if anything. */
export async function copyAttributes(pairs: readonly FilePair[]): Promise<Map<FilePair, Copied>> {
  const copied = new Map<FilePair, Copied>();
  if (pairs.length === 0 || process.platform !== "linux") return copied;
  if (!(await isGnu("cp"))) return copied;
  for (const program of pairs.length > 1 ? CP_PROGRAMS : []) {
    if (await copyTogether(program, pairs)) return new Map(pairs.map((pair) => [pair, "all"]));
  }
  for (const pair of pairs) {
    const copy = async (what: string): Promise<boolean> => {
      const operands = [pair.target, `/proc/self/fd/${FIRST_FREE_DESCRIPTOR}`];
      for (const program of CP_PROGRAMS) if (await cp(program, what, operands, [pair.descriptor])) return true;
      return false;
    };
    if (await copy("mode,xattr")) copied.set(pair, "all");
    else if (await copy("mode")) copied.set(pair, "mode and ACL");
  }
  return copied;
}

/**
 * One cp serves many files only by copying them into a folder under their own names. So it gets each old file under the
 * number of the new file's descriptor, and copies its own /proc/self/fd/N to N in roundx's /proc/PID/fd.
 */
async function copyTogether(program: string, pairs: readonly FilePair[]): Promise<boolean> {
  const oldFiles: number[] = [];
  try {
    for (const { target, descriptor } of pairs) oldFiles[descriptor - FIRST_FREE_DESCRIPTOR] = openSync(target, "r");
    const sources = pairs.map(({ descriptor }) => `/proc/self/fd/${descriptor}`);
    // In a container, /proc may know this process by another number than `process.pid`.
    return await cp(program, "mode,xattr", [...sources, `/proc/${readlinkSync("/proc/self")}/fd/`], oldFiles);
  } catch {
    return false;
  } finally {
    for (const descriptor of Object.values(oldFiles)) tryTo(() => closeSync(descriptor));
  }
}

async function cp(program: string, what: string, operands: string[], descriptors: number[]): Promise<boolean> {
  const args = ["--attributes-only", `--preserve=${what}`, "--", ...operands];
  return (await isGnu(program)) && (await ask(program, args, descriptors)) !== undefined;
}

/** uutils' cp exits 0 having copied the mode without the ACL, which lets the whole group in. */
async function isGnu(program: string): Promise<boolean> {
  return (await versionOf(program)).includes("GNU");
}

/** Returns the inode numbers of the files that have an ACL, or undefined if ls cannot tell. */
export async function findAcls(paths: string[]): Promise<Set<bigint> | undefined> {
  if (paths.length === 0 || process.platform === "win32") return new Set();
  // BusyBox's ls never marks an ACL, nor does uutils' from before it called itself coreutils.
  if (process.platform === "linux" && !(await versionOf("ls")).includes("coreutils)")) return undefined;
  const listing = await ask("ls", [process.platform === "darwin" ? "-dinqe" : "-dinq", "--", ...paths]);
  if (listing === undefined) return undefined;
  return new Set([...listing.matchAll(FILE_WITH_ACL)].map(([, inode]) => BigInt(inode as string)));
}

/** Returns whether the two files of each pair have the same ACL entries. It is empty if getfacl cannot tell. */
export async function compareAcls(pairs: readonly FilePair[]): Promise<Map<FilePair, boolean>> {
  if (pairs.length === 0) return new Map();
  const paths = pairs.flatMap(({ target, temporary }) => [target, temporary]);
  const acls = (await ask("getfacl", ["-cnE", "--", ...paths]))?.trimEnd().split("\n\n");
  if (acls?.length !== paths.length) return new Map();
  return new Map(pairs.map((pair, index) => [pair, acls[2 * index] === acls[2 * index + 1]]));
}

/** Whether getfattr shows each extended attribute of the old file on the new one. */
export async function hasAllAttributes({ target, temporary }: FilePair): Promise<boolean> {
  const list = async (path: string): Promise<string[] | undefined> =>
    (await ask("getfattr", ["-dm-", "-ehex", "--", path]))?.split("\n").filter((line) => /^\w/.test(line));
  const [before, after] = [await list(target), await list(temporary)];
  return before?.every((attribute) => after?.includes(attribute)) ?? false;
}
