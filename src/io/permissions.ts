// Gives new files the owner, mode, access control list (ACL) and extended attributes of those that they replace.
// A file that replaces none gets a mode from its sources.
//
// Node has no call for the last two, and cannot even see them, so GNU cp copies them. Its exit code proves little,
// so ls and getfacl show the outcome. Where the ACL is not kept, the mode alone is not safe to copy: on a file with an
// ACL, the group's bits are the most that any named user may have.

import { type BigIntStats, fchmodSync, fchownSync, fstatSync, type Stats, statSync } from "node:fs";
import { compareAcls, copyAttributes, type FilePair, findAcls, hasAllAttributes } from "./coreutils.js";
import { attempt, tryTo } from "./failures.js";

const OWNER_BITS = 0o700;
const OWNER_READ_WRITE = 0o600;
const ALL_READ_WRITE = 0o666;
const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;

export interface NewFile extends FilePair {
  /** How messages name it. */
  path: string;
}

/** A file or folder whose rights bound those of a new one. */
export type Source = Pick<Stats, "mode" | "gid" | "nlink" | "isFile">;

interface Owners {
  before: BigIntStats;
  after: BigIntStats;
}

/**
 * The mode to create a file with, before the umask: no more open than any of its sources. Its owner may always write,
 * so that the next run can replace it.
 */
export function modeOfNewFile(folder: string, sources: readonly Source[]): number {
  // Nobody chose the mode of a pipe, or of the unlinked file behind a here-document.
  const files = sources.filter((source) => source.isFile() && source.nlink > 0);
  return (sharedRights(folder, files) & ALL_READ_WRITE) | OWNER_READ_WRITE;
}

/** The same for a folder, whose sources are folders: their modes may be all that keeps others from the files. */
export function modeOfNewFolder(parent: string, sources: readonly Source[]): number {
  return sharedRights(parent, sources) | OWNER_BITS;
}

function sharedRights(folder: string, sources: readonly Source[]): number {
  const parent = statSync(folder);
  const group = parent.mode & SET_GROUP_ID || process.platform === "darwin" ? parent.gid : process.getegid?.();
  return sources.reduce((shared, { mode, gid }) => shared & (gid === group ? mode : withoutGroupRights(mode)), 0o777);
}

/** Returns each file that has lost something, with the loss worded for a warning. */
export async function copyPermissions<File extends NewFile>(files: readonly File[]): Promise<[File, string][]> {
  const replacing = files.flatMap((file) => {
    const before = attempt("write", file.path, () => statSync(file.target, { bigint: true, throwIfNoEntry: false }));
    return before?.isFile() ? [{ file, before, after: copyOwner(before, file.descriptor) }] : [];
  });
  const inSameGroup = replacing.filter(({ before, after }) => before.gid === after.gid);
  const copied = await copyAttributes(inSameGroup.map(({ file }) => file));
  const withAcl = await findAcls(replacing.flatMap(({ file }) => [file.target, file.temporary]));
  // The new file may have inherited an ACL from its folder.
  const hasAcl = ({ before, after }: Owners): boolean | undefined =>
    withAcl && (withAcl.has(before.ino) || withAcl.has(after.ino));
  const inDoubt = replacing.filter((pair) => copied.has(pair.file) && hasAcl(pair) !== false);
  const isSameAcl = await compareAcls(inDoubt.map(({ file }) => file));
  const losses: [File, string][] = [];
  for (const pair of replacing) {
    const { file, before, after } = pair;
    // Without getfacl, only a cp that knows extended attributes is believed.
    const seemsSame = copied.get(file) === "all" && withAcl?.has(before.ino) === withAcl?.has(after.ino);
    const isKept = copied.has(file) && (hasAcl(pair) === false || (isSameAcl.get(file) ?? seemsSame));
    const { mode, loss } = chooseMode(pair, isKept, isSameAcl.has(file) || hasAcl(pair));
    // Some mounts, such as FAT and SMB, have one mode for all files and refuse any other.
    tryTo(() => fchmodSync(file.descriptor, mode));
    if (loss) losses.push([file, loss]);
    else if (copied.get(file) === "mode and ACL" && !(await hasAllAttributes(file))) {
      losses.push([file, "its extended attributes cannot be kept"]);
    }
  }
  return losses;
}

/** Only root may give a file away, but anyone may pass it to a group of their own. */
function copyOwner({ uid, gid }: BigIntStats, descriptor: number): BigIntStats {
  const stats = fstatSync(descriptor, { bigint: true });
  if (stats.uid === uid && stats.gid === gid) return stats;
  tryTo(() => fchownSync(descriptor, -1, Number(gid)));
  tryTo(() => fchownSync(descriptor, Number(uid), -1));
  return fstatSync(descriptor, { bigint: true });
}

/** `hasAcl` says whether either file has an ACL, if that is known. */
function chooseMode(
  { before, after }: Owners,
  isAclKept: boolean,
  hasAcl: boolean | undefined,
): { mode: number; loss?: string } {
  const mode = Number(before.mode) & 0o7777 & ~(after.uid === before.uid ? 0 : SET_USER_ID);
  if (isAclKept) return { mode };
  const isSameGroup = after.gid === before.gid;
  const safeMode = hasAcl ? mode & OWNER_BITS : hasAcl === false && isSameGroup ? mode : withoutGroupRights(mode);
  if (safeMode === mode && !hasAcl) return { mode };
  const aclCause = hasAcl ? "keep its access control list" : "tell whether it has an access control list";
  const cause = isSameGroup ? `GNU coreutils with ACL support are needed to ${aclCause}` : "its group cannot be kept";
  return { mode: safeMode, loss: `${cause}. So that no one gains access, its mode is now ${safeMode.toString(8)}` };
}

/** Leaves the group and the others only what both had. */
function withoutGroupRights(mode: number): number {
  const shared = (mode >> 3) & mode & 0o7;
  return (mode & OWNER_BITS) | (shared << 3) | shared;
}
