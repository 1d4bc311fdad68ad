import { mkdtempSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeDataset } from "./datasets.js";

/** A folder for inputs and outputs, which is removed at exit. */
export class Scratch {
  #folder;
  #lastInput;

  constructor(parent) {
    this.#folder = mkdtempSync(join(parent, "roundx-bench-"));
    process.on("exit", () => rmSync(this.#folder, { recursive: true })).on("SIGINT", () => process.exit(130));
  }

  at(name) {
    return join(this.#folder, name);
  }

  /** Writes a dataset, and returns $IN and $OUT. It keeps one input at a time, since the folder may be in memory. */
  prepare(data, rows) {
    const input = this.at(`${rows}-${data}`);
    if (input !== this.#lastInput) {
      if (this.#lastInput) rmSync(this.#lastInput);
      writeDataset(data, rows, input);
      this.#lastInput = input;
    }
    return { IN: input, OUT: this.at("output") };
  }
}

export function megabytesOf(path) {
  return statSync(path).size / 1e6;
}
