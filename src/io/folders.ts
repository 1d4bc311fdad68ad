import { existsSync, mkdirSync, rmdirSync, type Stats, statfsSync } from "node:fs";
import { dirname } from "node:path";
import { atExit } from "./cleanup.js";
import { attempt, tryTo } from "./failures.js";
import { modeOfNewFolder } from "./permissions.js";

const AMPLE_BYTES = 2 ** 27;
const AMPLE_INODES = 16;

/** Makes a folder and any missing parents. Those that are still empty at exit, as after an error, are removed again. */
export function makeFolder(path: string, sources: readonly Stats[] = []): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeFolder(parent);
  const make = (): unknown => mkdirSync(path, { recursive: true, mode: modeOfNewFolder(parent, sources) });
  const isNew = attempt("make the folder", path, make) !== undefined;
  if (isNew) atExit(() => tryTo(() => rmdirSync(path)));
}

/** Whether the disk that holds a path is short of bytes or inodes. Some disks, such as btrfs, count no inodes. */
export function isNearlyFull(path: string): boolean {
  const disk = tryTo(() => statfsSync(path));
  if (!disk) return false;
  return disk.bavail * disk.bsize < AMPLE_BYTES || (disk.files > 0 && disk.ffree < AMPLE_INODES);
}
