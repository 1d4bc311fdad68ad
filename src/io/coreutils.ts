// The system's cp and ls, for the access control lists (ACLs) and extended attributes that Node cannot reach.

import { closeSync, openSync, readlinkSync } from "node:fs";
import { tryTo } from "./failures.js";

export interface FilePair {
  /** The path of the old file. */
  target: string;
  /** The new file. By its name, someone who may write to the folder could swap it for a link. */
  descriptor: number;
}

export type Copied = "all" | "mode and ACL";

/** A line of `ls -il`, from its inode number to the "+" of an ACL. On macOS "@" hides the "+", and `-e` lists the entries. */
const FILE_WITH_ACL = /^ *(\d+) +\S{10}(?:\+|@.*\n +0: )/gm;
const FIRST_FREE_DESCRIPTOR = 3;

const versions = new Map<string, string>();

/** Returns what cp says that it has copied for each pair, if anything. */
export async function copyAttributes(pairs: readonly FilePair[]): Promise<Map<FilePair, Copied>> {
  const copied = new Map<FilePair, Copied>();
  if (pairs.length === 0 || process.platform !== "linux") return copied;
  // uutils' cp exits 0 having copied the mode without the ACL, which lets the whole group in.
  if (!(await versionOf("cp")).includes("GNU")) return copied;
  if (pairs.length > 1 && (await copyTogether(pairs))) return new Map(pairs.map((pair) => [pair, "all"]));
  for (const pair of pairs) {
    const operands = [pair.target, `/proc/self/fd/${FIRST_FREE_DESCRIPTOR}`];
    if (await cp("mode,xattr", operands, [pair.descriptor])) copied.set(pair, "all");
    else if (await cp("mode", operands, [pair.descriptor])) copied.set(pair, "mode and ACL");
  }
  return copied;
}

/**
 * One cp serves many files only by copying them into a folder under their own names. So it gets each old file under the
 * number of the new file's descriptor, and copies its own /proc/self/fd/N to N in roundx's /proc/PID/fd.
 */
async function copyTogether(pairs: readonly FilePair[]): Promise<boolean> {
  const oldFiles: number[] = [];
  try {
    for (const { target, descriptor } of pairs) oldFiles[descriptor - FIRST_FREE_DESCRIPTOR] = openSync(target, "r");
    const sources = pairs.map(({ descriptor }) => `/proc/self/fd/${descriptor}`);
    // In a container, /proc may know this process by another number than `process.pid`.
    return await cp("mode,xattr", [...sources, `/proc/${readlinkSync("/proc/self")}/fd/`], oldFiles);
  } catch {
    return false;
  } finally {
    for (const descriptor of Object.values(oldFiles)) tryTo(() => closeSync(descriptor));
  }
}

async function cp(what: string, operands: string[], descriptors: number[]): Promise<boolean> {
  return (await run("cp", ["--attributes-only", `--preserve=${what}`, "--", ...operands], descriptors)) !== undefined;
}

/** Returns the inode numbers of the files that have an ACL, or undefined if ls cannot tell. */
export async function findAcls(paths: string[]): Promise<Set<bigint> | undefined> {
  if (paths.length === 0 || process.platform === "win32") return new Set();
  // BusyBox's ls never marks an ACL, nor does uutils' from before it called itself coreutils.
  if (process.platform === "linux" && !(await versionOf("ls")).includes("coreutils)")) return undefined;
  const listing = await run("ls", [process.platform === "darwin" ? "-dinqe" : "-dinq", "--", ...paths]);
  if (listing === undefined) return undefined;
  return new Set([...listing.matchAll(FILE_WITH_ACL)].map(([, inode]) => BigInt(inode as string)));
}

async function versionOf(program: string): Promise<string> {
  const version = versions.get(program) ?? (await run(program, ["--version"])) ?? "";
  versions.set(program, version);
  return version;
}

/** Returns what the program printed, or undefined if it failed or is not there. `descriptors` may have gaps. */
async function run(program: string, args: string[], descriptors: number[] = []): Promise<string | undefined> {
  const { spawnSync } = await import("node:child_process");
  const { status, stdout } = spawnSync(program, args, {
    stdio: ["ignore", "pipe", "ignore", ...Array.from(descriptors, (descriptor) => descriptor ?? ("ignore" as const))],
    env: { PATH: [process.env.PATH, "/usr/bin:/bin"].filter(Boolean).join(":") },
  });
  return status === 0 ? String(stdout) : undefined;
}
