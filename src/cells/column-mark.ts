import { Problem } from "../errors.js";
import type { Mark } from "../options/types.js";
import { doubtfulMark, type NumberText, onlyMark } from "./number-text.js";

/**
 * - `open`: no cell has needed a mark yet.
 * - `padded`: integers got a point, for want of any sign either way.
 * - `guessed`: `1,234` or `1.234` was taken as a decimal, for the same reason.
 * - `settled`: a cell has shown which it is.
 * - `fixed`: the options say so.
 */
export type MarkState = "open" | "padded" | "guessed" | "settled" | "fixed";

/** What the cells ahead say: the first that reads only one way, or else the first that reads both ways. */
export interface Evidence {
  certain?: Mark;
  doubtful?: Mark;
}

/** The records that would answer have not all been read yet. */
export const WAIT: unique symbol = Symbol("wait");

export interface MarkContext {
  lookAhead(): Evidence | typeof WAIT;
  onGuessedPoint(): void;
}

const NAMES: Record<Mark, string> = { ".": "point", ",": "comma" };

/** A column's decimal mark. It is chosen once and never changes; only the grounds for it get firmer. */
export class ColumnMark {
  mark: Mark | undefined;
  state: MarkState;
  /** The mark came from a cell that reads no other way, so the other mark would not fit the whole column either. */
  #wasShown = false;

  constructor(
    fixedMark: Mark | undefined,
    private readonly isSemicolonFile: boolean,
  ) {
    this.mark = fixedMark;
    this.state = fixedMark ? "fixed" : "open";
  }

  /** The mark under which to read a cell. An integer reads the same under either. */
  forReading(number: NumberText, context: MarkContext): Mark | Problem | typeof WAIT {
    const only = onlyMark(number);
    if (only) return this.#confirm(only) ? only : this.#contradiction(only);
    const doubtful = doubtfulMark(number);
    if (!doubtful) return ".";

    if (this.state === "open" && !this.isSemicolonFile && doubtful === ".") this.#become("settled", ".");
    if (this.state === "open") {
      const evidence = context.lookAhead();
      if (evidence === WAIT) return WAIT;
      if (evidence.certain) this.#confirm(evidence.certain);
      else if (this.isSemicolonFile) this.#guess(doubtful, context);
    }
    if (this.state === "padded" && doubtful === ".") this.#guess(".", context);
    if (this.mark && (this.isFirm || this.mark === doubtful)) return this.mark;
    return new Problem(
      `reads two ways: its ${NAMES[doubtful]} may be a decimal mark or a thousands separator`,
      "say which with --decimal-mark . or --decimal-mark ,",
    );
  }

  /** The mark with which to write a fraction, which an integer or `1e-3` did not have. */
  forWriting(context: MarkContext): Mark | typeof WAIT {
    if (this.mark) return this.mark;
    if (!this.isSemicolonFile) return this.#become("settled", ".");
    const evidence = context.lookAhead();
    if (evidence === WAIT) return WAIT;
    if (evidence.certain && this.#confirm(evidence.certain)) return evidence.certain;
    return evidence.doubtful === "," ? this.#become("guessed", ",") : this.#become("padded", ".");
  }

  /** For finding out what a cell would do to the mark. */
  copy(): ColumnMark {
    return Object.assign(new ColumnMark(undefined, this.isSemicolonFile), this);
  }

  get isFirm(): boolean {
    return this.state === "settled" || this.state === "fixed";
  }

  /** Takes note of a cell that reads only under this mark. False if that contradicts the column. */
  #confirm(mark: Mark): boolean {
    this.#wasShown ||= this.mark === undefined;
    if (!this.isFirm && (this.mark ?? mark) === mark) this.#become("settled", mark);
    return this.mark === mark;
  }

  #guess(mark: Mark, context: MarkContext): void {
    this.#become("guessed", mark);
    if (mark === ".") context.onGuessedPoint();
  }

  #become(state: MarkState, mark: Mark): Mark {
    this.state = state;
    this.mark = mark;
    return mark;
  }

  #contradiction(other: Mark): Problem {
    const name = NAMES[this.mark ?? "."];
    if (this.state === "fixed") return new Problem(`is not a number with a decimal ${name}`);
    const hint = this.#wasShown ? undefined : `--decimal-mark ${other} reads the column so from its start`;
    return new Problem(`contradicts the decimal ${name} that this column has had so far`, hint);
  }
}
