import type { Change } from "../../cells/cell.js";
import { describePlace, plural, show } from "../../errors.js";
import { tell } from "../messages.js";

const PLACES_SHOWN = 5;

/** Keeps the first few cells that would change. */
export class CheckReport {
  readonly #first: Change[] = [];

  /** Returns whether it wants more. */
  add(change: Change): boolean {
    return this.#first.length < PLACES_SHOWN && this.#first.push(change) < PLACES_SHOWN;
  }

  /** Returns the exit code. */
  tellResult(count: number): number {
    if (count === 0) return 0;
    for (const { source, line, column, before, after } of this.#first) {
      const change =
        column.rule.into === undefined
          ? `${show(before)} would become ${show(after)}`
          : `${show(after)} would be added`;
      tell(describePlace({ source, line, column: column.outputName }) + change);
    }
    tell(`${plural(count, "cell")} would change`);
    return 1;
  }
}
