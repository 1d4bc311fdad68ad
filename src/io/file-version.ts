import { type BigIntStats, statSync } from "node:fs";
import { RoundxError } from "../errors.js";
import { attempt } from "./failures.js";

/** How a file stood, or that it was not there, before it was read to make its own replacement. */
export class FileVersion {
  readonly #before: BigIntStats | undefined;

  constructor(readonly path: string) {
    this.#before = this.#stat();
  }

  /** Throws if replacing the file would undo what some other program has done to it since. */
  check(): void {
    if (isSameVersion(this.#before, this.#stat())) return;
    throw new RoundxError("io", "it changed while roundx was reading it, and is left as it is now", {
      source: this.path,
      hint: "run again once nothing else writes to it",
    });
  }

  #stat(): BigIntStats | undefined {
    return attempt("read", this.path, () => statSync(this.path, { bigint: true, throwIfNoEntry: false }));
  }
}

function isSameVersion(before: BigIntStats | undefined, now: BigIntStats | undefined): boolean {
  if (!before || !now) return before === now;
  // Replacing another hard link to the file moves its ctime too.
  const isSameStatus = before.ctimeNs === now.ctimeNs || now.nlink < before.nlink;
  return isSameStatus && (["dev", "ino", "size", "mtimeNs"] as const).every((field) => before[field] === now[field]);
}
