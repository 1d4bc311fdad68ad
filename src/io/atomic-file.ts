// Replaces files safely: write a temporary file, give it the old file's permissions, sync it, rename it, sync the folder.
// All but the writing is done for a batch of files at once, since it costs far more than rounding a small file.

import {
  accessSync,
  closeSync,
  constants,
  fsync,
  fsyncSync,
  openSync,
  renameSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import { escapeControls } from "../errors.js";
import { atExit, handlePendingSignals } from "./cleanup.js";
import { holdFiles, spareDescriptors } from "./descriptors.js";
import { attempt, errorCode, ioFailure, tryTo } from "./failures.js";
import type { FileVersion } from "./file-version.js";
import { removeHadoopChecksum } from "./foreign-files.js";
import { followLinks } from "./paths.js";
import { copyPermissions, modeOfNewFile, type Source } from "./permissions.js";

export interface ReplaceOptions {
  /** Given where the new content is made from the old. */
  basedOn?: FileVersion;
  /** The inputs whose data the file holds. */
  sources: readonly Source[];
  warn?(message: string, hint: string): void;
}

/** What a file system that has no way to sync answers. */
const CANNOT_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS"];
const LARGEST_BATCH = 256;
/** The new file, the old one, and the copies of them that starting `cp` makes. */
const DESCRIPTORS_PER_FILE = 4;

/** A temporary file beside its target, which stays untouched until `publish`. */
export class AtomicFile {
  readonly descriptor: number;
  /** The real path of the file to replace. */
  readonly target: string;
  readonly temporary: string;
  isSynced = false;
  isPublished = false;
  readonly #keep: () => void;

  constructor(
    readonly path: string,
    readonly options: ReplaceOptions,
  ) {
    const existing = attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
    this.target = attempt("write", path, () => followLinks(path));
    const suffix = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
    // A template would keep all its parts in memory, for each file of a tree.
    this.temporary = [dirname(this.target), "/.", basename(this.target).slice(0, 40), ".", suffix, ".tmp"].join("");
    // It may never be created, or its folder may be gone.
    this.#keep = atExit(() => tryTo(() => unlinkSync(this.temporary)));
    this.descriptor = attempt("write", path, () => {
      // A rename would replace even a read-only file.
      if (existing) accessSync(path, constants.W_OK);
      return openSync(this.temporary, "wx", existing ? 0o600 : modeOfNewFile(dirname(this.target), options.sources));
    });
  }

  /** Gets the data onto the disk. Some file systems report a lack of space only now. */
  async sync(): Promise<void> {
    await promisify(fsync)(this.descriptor).catch((error: unknown) => {
      if (!CANNOT_SYNC.includes(errorCode(error) ?? "")) throw ioFailure("write", this.path, error);
    });
    attempt("write", this.path, () => closeSync(this.descriptor));
    this.isSynced = true;
  }

  publish(): void {
    this.options.basedOn?.check();
    // The checksum goes before the rename, so that no crash can leave it beside the new content.
    removeHadoopChecksum(this.target);
    if (this.path !== this.target) removeHadoopChecksum(this.path);
    attempt("replace", this.path, () => renameSync(this.temporary, this.target));
    this.isPublished = true;
    this.#keep();
  }
}

/** How many files may be left open for `syncAll`. */
export function largestBatch(): number {
  return Math.min(LARGEST_BATCH, Math.max(1, Math.floor(spareDescriptors() / DESCRIPTORS_PER_FILE)));
}

/** Does all but the rename for files that are fully written, and closes them. */
export async function syncAll(files: readonly AtomicFile[]): Promise<void> {
  const open = files.filter(({ isSynced }) => !isSynced);
  for (const [{ path, options }, loss] of await copyPermissions(open)) {
    options.warn?.(`${escapeControls(path)}: ${loss}`, "check who may use it, with getfacl or ls -l");
  }
  // Syncs that wait side by side share the disk's flushes.
  await Promise.all(open.map((file) => file.sync()));
}

/**
 * Renames written files into place. If any of their targets has changed, it renames none.
 * The first is on the disk before any other, so that not even a power cut can lose the records that moved to the rejects.
 */
export async function publishAll(outputs: readonly (AtomicFile | undefined)[]): Promise<void> {
  const files = outputs.filter((file) => file !== undefined);
  await syncAll(files);
  await handlePendingSignals();
  for (const file of files) file.options.basedOn?.check();
  await renameInTurn([files.slice(0, 1), files.slice(1)]);
}

/** Renames written files into place, up to the first whose target has changed. */
export async function publishEach(files: readonly AtomicFile[]): Promise<void> {
  await syncAll(files);
  await handlePendingSignals();
  await renameInTurn([files]);
}

/** Each batch is on the disk before the next is renamed. */
async function renameInTurn(batches: (readonly AtomicFile[])[]): Promise<void> {
  const letGo = holdFiles(batches.flat().map(({ target }) => target));
  for (const batch of batches) renameAll(batch);
  await letGo();
}

function renameAll(files: readonly AtomicFile[]): void {
  try {
    for (const file of files) file.publish();
  } finally {
    for (const folder of new Set(files.map(({ target }) => dirname(target)))) syncFolder(folder);
  }
}

/** Makes the renames in a folder survive a power cut. Not every system can. */
function syncFolder(path: string): void {
  tryTo(() => {
    const folder = openSync(path, "r");
    tryTo(() => fsyncSync(folder));
    closeSync(folder);
  });
}
