import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { attempt } from "./failures.js";
import { keepAtExit, removeAtExit } from "./temporary-files.js";

/** A temporary file beside its target, which stays untouched until `publish`. */
export class AtomicFile {
  readonly descriptor: number;
  readonly #target: string;
  readonly #temporary: string;

  constructor(private readonly path: string) {
    const existing = attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
    this.#target = attempt("write", path, () => followLinks(path));
    const suffix = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
    this.#temporary = join(dirname(this.#target), `.${basename(this.#target).slice(0, 40)}.${suffix}.tmp`);
    this.descriptor = attempt("write", path, () => {
      // A rename would replace even a read-only file.
      if (existing) accessSync(path, constants.W_OK);
      removeAtExit(this.#temporary);
      const descriptor = openSync(this.#temporary, "wx", existing ? 0o600 : 0o666);
      if (existing) copyOwnerAndMode(descriptor, existing);
      return descriptor;
    });
  }

  /** Gets the data onto the disk. Some file systems report a lack of space only now. */
  seal(): void {
    attempt("write", this.path, () => {
      fsyncSync(this.descriptor);
      closeSync(this.descriptor);
    });
  }

  publish(): void {
    attempt("replace", this.path, () => renameSync(this.#temporary, this.#target));
    keepAtExit(this.#temporary);
    // This makes the rename survive a power cut. Not every system can sync a folder.
    tryTo(() => {
      const folder = openSync(dirname(this.#target), "r");
      tryTo(() => fsyncSync(folder));
      closeSync(folder);
    });
  }
}

/** The real path of the file that writing to `path` would write, whether or not it exists yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const folder = realpathSync.native(dirname(path));
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(folder, basename(path));
  const link = readlinkSync(path);
  return followLinks(isAbsolute(link) ? link : `${folder}/${link}`);
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  // Only root may give a file away, but anyone may pass it to a group of their own.
  tryTo(() => fchownSync(descriptor, -1, gid));
  tryTo(() => fchownSync(descriptor, uid, -1));
  // Some mounts, such as FAT and SMB, have one mode for all files and refuse any other.
  tryTo(() => fchmodSync(descriptor, mode & 0o7777));
}

function tryTo(operation: () => void): void {
  try {
    operation();
  } catch {
    // The caller says why this may fail.
  }
}
