import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeDataset } from "./datasets.js";

/** A folder for outputs, which is removed at exit. The inputs go there too, unless they have a folder to be kept in. */
export class Scratch {
  #folder;
  #kept;
  #lastInput;

  constructor(parent, kept) {
    this.#folder = mkdtempSync(join(parent, "roundx-bench-"));
    this.#kept = kept;
    if (kept) mkdirSync(kept, { recursive: true });
    process.on("exit", () => rmSync(this.#folder, { recursive: true })).on("SIGINT", () => process.exit(130));
  }

  at(name) {
    return join(this.#folder, name);
  }

  /** The variables for a shell line that needs no input. */
  get outputs() {
    return { OUT: this.at("output"), SIDE: this.at("side"), SAID: this.at("said") };
  }

  /** Writes a dataset as $IN. Since the folder may be in memory, one that is not kept makes way for the next. */
  prepare(data, rows) {
    const input = join(this.#kept ?? this.#folder, `${rows}-${data}`);
    if (!this.#kept && this.#lastInput && input !== this.#lastInput) rmSync(this.#lastInput);
    this.#lastInput = input;
    if (!existsSync(input)) {
      writeDataset(data, rows, `${input}.part`);
      renameSync(`${input}.part`, input);
    }
    return { IN: input, ...this.outputs };
  }
}

export function megabytesOf(path) {
  return statSync(path).size / 1e6;
}
