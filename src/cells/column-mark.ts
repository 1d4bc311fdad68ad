import { Problem } from "../errors.js";
import type { Mark } from "../options/types.js";
import { doubtfulMark, mayBeList, type NumberText, onlyMark } from "./number-text.js";

/**
 * - `open`: no cell has needed a mark yet.
 * - `padded`: integers got a point, for want of any sign either way.
 * - `guessed`: `1,234` or `1.234` was taken as a decimal, for the same reason.
 * - `settled`: a cell has shown which it is.
 * - `fixed`: the options say so, or with no `--col`, nothing has shown a comma.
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

/**
 * What a comma between digits is likely to be. It is a decimal mark in a semicolon file. In another it may be either
 * kind of mark or, if nobody has said that the column holds numbers, what separates the items of a list.
 */
export type CommaUse = "decimal" | "mark" | "list";

const NAMES: Record<Mark, string> = { ".": "point", ",": "comma" };

/** A column's decimal mark. It is chosen once and never changes; only the grounds for it get firmer. */
export class ColumnMark {
  mark: Mark | undefined;
  state: MarkState;
  /** The mark came from a cell that reads no other way, so the other mark would not fit the whole column either. */
  #wasShown = false;

  constructor(
    fixedMark: Mark | undefined,
    private readonly commaUse: CommaUse = "mark",
  ) {
    this.mark = fixedMark;
    this.state = fixedMark ? "fixed" : "open";
  }

  /** The mark under which to read a cell. An integer reads the same under either. */
  forReading(number: NumberText, context: MarkContext): Mark | Problem | typeof WAIT {
    const only = onlyMark(number);
    if (this.state === "open" && this.commaUse === "list") {
      if (only === "," && number.readings[","]?.fraction === undefined) return only;
      if ((only ?? doubtfulMark(number)) && this.#chooseBesideLists(number, context) === WAIT) return WAIT;
    }
    if (only) return this.#confirm(only) ? only : this.#contradiction(only);
    const doubtful = doubtfulMark(number);
    if (!doubtful) return ".";

    if (this.state === "open" && this.commaUse !== "decimal" && doubtful === ".") this.#become("settled", ".");
    if (this.state === "open") {
      const evidence = context.lookAhead();
      if (evidence === WAIT) return WAIT;
      if (evidence.certain) this.#confirm(evidence.certain);
      else if (this.commaUse === "decimal") this.#guess(doubtful, context);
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
    if (this.commaUse !== "decimal") return this.#become(this.commaUse === "list" ? "fixed" : "settled", ".");
    const evidence = context.lookAhead();
    if (evidence === WAIT) return WAIT;
    if (evidence.certain && this.#confirm(evidence.certain)) return evidence.certain;
    return evidence.doubtful === "," ? this.#become("guessed", ",") : this.#become("padded", ".");
  }

  /** The mark that a cell proves, if any. */
  shownBy(number: NumberText): Mark | undefined {
    const only = onlyMark(number);
    return only === "," && this.commaUse === "list" && mayBeList(number) ? undefined : only;
  }

  /** For finding out what a cell would do to the mark. */
  copy(): ColumnMark {
    return Object.assign(new ColumnMark(undefined, this.commaUse), this);
  }

  get isFirm(): boolean {
    return this.state === "settled" || this.state === "fixed";
  }

  /** `1,234` is taken for a thousand at once. For `13,25` a cell ahead may prove the comma; if none does, it is left alone. */
  #chooseBesideLists(number: NumberText, context: MarkContext): typeof WAIT | undefined {
    const own = doubtfulMark(number) ? "." : this.shownBy(number);
    const evidence = own ? { certain: own } : context.lookAhead();
    if (evidence === WAIT) return WAIT;
    if (evidence.certain === ",") this.#confirm(",");
    else this.#become("fixed", ".");
    return undefined;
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
