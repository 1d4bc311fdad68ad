import { statSync } from "node:fs";
import { RoundxError } from "../errors.js";
import { attempt } from "./failures.js";

/** Far smaller than `BigIntStats`, since one is held for each file of a tree. */
interface Version {
  content: string;
  ctimeNs: bigint;
  nlink: bigint;
}

/** How a file stood, or that it was not there, before it was read to make its own replacement. */
export class FileVersion {
  readonly #before: Version | undefined;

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

  #stat(): Version | undefined {
    const stats = attempt("read", this.path, () => statSync(this.path, { bigint: true, throwIfNoEntry: false }));
    if (!stats) return undefined;
    const { dev, ino, size, mtimeNs, ctimeNs, nlink } = stats;
    return { content: [dev, ino, size, mtimeNs].join(), ctimeNs, nlink };
  }
}

function isSameVersion(before: Version | undefined, now: Version | undefined): boolean {
  if (!before || !now) return before === now;
  // Replacing another hard link to the file moves its ctime too.
  return before.content === now.content && (before.ctimeNs === now.ctimeNs || now.nlink < before.nlink);
}
