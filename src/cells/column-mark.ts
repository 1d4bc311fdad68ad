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

export interface MarkContext {
  lookAhead(): Evidence;
  onGuessedPoint(): void;
}

/**
 * What a comma between digits is likely to be. It is a decimal mark in a semicolon file. In another it may be either
 * kind of mark or, if nobody has said that the column holds numbers, what separates the items of a list.
 */
export type CommaUse = "decimal" | "mark" | "list";

const STATE_AFTER_PADDING: Record<CommaUse, MarkState> = { decimal: "padded", mark: "settled", list: "fixed" };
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
  markFor(number: NumberText): Mark | Problem {
    const only = onlyMark(number);
    if (only) return (this.mark ?? only) === only ? only : this.#contradiction(only);
    const doubtful = doubtfulMark(number);
    const mark = this.mark ?? ".";
    if (!doubtful || this.isFirm || mark === doubtful) return mark;
    return new Problem(
      `reads two ways: its ${NAMES[doubtful]} may be a decimal mark or a thousands separator`,
      "say which with --decimal-mark . or --decimal-mark ,",
    );
  }

  /** Chooses the mark, or makes its grounds firmer, as far as this cell and those ahead allow. */
  settleForReading(number: NumberText, context: MarkContext): void {
    const [only, doubtful] = [onlyMark(number), doubtfulMark(number)];
    if (this.state === "open" && this.commaUse === "list") this.#chooseBesideLists(number, context);
    else if (only) this.#confirm(only);
    else if (this.state === "padded" && doubtful === ".") this.#guess(".", context);
    else if (this.state === "open" && doubtful) this.#resolve(doubtful, context);
  }

  /** Chooses the mark for a fraction that an integer or `1e-3` is about to get. */
  settleForWriting(context: MarkContext): void {
    const { certain, doubtful } = this.commaUse === "decimal" ? context.lookAhead() : {};
    if (certain) this.#confirm(certain);
    else if (doubtful === ",") this.#become("guessed", ",");
    else this.#become(STATE_AFTER_PADDING[this.commaUse], ".");
  }

  /** Whether reading this cell would change the mark's state, or might once the cells ahead are known. */
  isMovedBy(number: NumberText): boolean {
    const trial = Object.assign(new ColumnMark(undefined, this.commaUse), this);
    trial.settleForReading(number, { lookAhead: () => ({ certain: "." }), onGuessedPoint: () => {} });
    return trial.state !== this.state;
  }

  /** The mark that a cell proves, if any. */
  shownBy(number: NumberText): Mark | undefined {
    const only = onlyMark(number);
    return only === "," && this.commaUse === "list" && mayBeList(number) ? undefined : only;
  }

  get isFirm(): boolean {
    return this.state === "settled" || this.state === "fixed";
  }

  /** `1,234` is taken for a thousand at once. For `13,25` a cell ahead may prove the comma; if none does, it is left alone. */
  #chooseBesideLists(number: NumberText, context: MarkContext): void {
    const mark = onlyMark(number) ?? doubtfulMark(number);
    if (!mark || (mark === "," && number.readings[","]?.fraction === undefined)) return;
    const proved = doubtfulMark(number) ? "." : (this.shownBy(number) ?? context.lookAhead().certain);
    if (proved === ",") this.#confirm(",");
    else this.#become("fixed", ".");
  }

  /** For a first cell such as `1,234`. Outside a semicolon file, `1.234` is beyond doubt. */
  #resolve(doubtful: Mark, context: MarkContext): void {
    const isPoint = this.commaUse !== "decimal" && doubtful === ".";
    const certain = isPoint ? undefined : context.lookAhead().certain;
    if (isPoint) this.#become("settled", ".");
    else if (certain) this.#confirm(certain);
    else if (this.commaUse === "decimal") this.#guess(doubtful, context);
  }

  /** Takes note of a cell that reads only under this mark. */
  #confirm(mark: Mark): void {
    this.#wasShown ||= this.mark === undefined;
    if (!this.isFirm && (this.mark ?? mark) === mark) this.#become("settled", mark);
  }

  #guess(mark: Mark, context: MarkContext): void {
    this.#become("guessed", mark);
    if (mark === ".") context.onGuessedPoint();
  }

  #become(state: MarkState, mark: Mark): void {
    this.state = state;
    this.mark = mark;
  }

  #contradiction(other: Mark): Problem {
    const name = NAMES[this.mark ?? "."];
    if (this.state === "fixed") return new Problem(`is not a number with a decimal ${name}`);
    const hint = this.#wasShown ? undefined : `--decimal-mark ${other} reads the column so from its start`;
    return new Problem(`contradicts the decimal ${name} that this column has had so far`, hint);
  }
}
