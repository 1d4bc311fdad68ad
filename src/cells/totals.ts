import { RoundxError } from "../errors.js";
import { Decimal, ZERO } from "../kernels/decimal.js";
import { MAX_COLUMNS } from "../limits.js";
import { type Rule, referenceOf } from "../options/rules.js";

/** What happened to one column. `cells` includes the nulls and the bad ones; the sums do not. */
export interface Tally {
  name: string;
  cells: number;
  changed: number;
  ties: number;
  nulls: number;
  bad: number;
  /** Values that were not zero, and became zero. */
  zeroed: number;
  /** The most digits that any result has before its mark, and after it. */
  mostWholeDigits: number;
  mostPlaces: number;
  sumBefore: Decimal;
  sumAfter: Decimal;
  /** For each of the plan's compared modes. `sumLeftOut` is of the values that are bad cells under that mode alone. */
  comparedModes: readonly { sumAfter: Decimal; sumLeftOut: Decimal }[];
  /** Under `--currency-col`, by code. A cell with no known currency is in none. */
  byCurrency?: Map<string, Sums>;
  /** Only those sums will be shown, and not the column's own. */
  hidesMixedSum?: boolean;
}

export type Sums = Pick<Tally, "cells" | "sumBefore" | "sumAfter">;
const NO_SUMS: Sums = { cells: 0, sumBefore: ZERO, sumAfter: ZERO };

const NO_COMPARED_MODES: Tally["comparedModes"] = [];

/** Counts for a whole command, over all of its inputs. */
export class Totals {
  records = 0;
  /** How many of the records the fast form did, which is how tests know that it ran. */
  fastRecords = 0;
  badCells = 0;
  badRecords = 0;
  /** Records that were kept with a bad cell in them. In a document, each bad cell counts. */
  recordsWithBadCells = 0;
  /** Counted only while someone watches them. */
  changes = 0;
  /** Each input's name, and the counts as they stood when it began. Kept with the tallies. */
  readonly inputs: { name: string | null; records: number; badRecords: number; badCells: number }[] = [];
  readonly #tallies = new Map<string, Tally>();
  /** Those of JSON keys that came after very many others, by name. As text, one takes a fifth of the memory. */
  readonly #rare = new Map<string, Tally | string>();

  /** Tallies cost time for every cell, so they are kept only on request. */
  constructor(
    readonly keepsTallies: boolean,
    readonly comparedCount: number = 0,
    private readonly hidesMixedSums: boolean = false,
  ) {}

  beginInput(name: string | null = null): void {
    const { records, badRecords, badCells } = this;
    if (this.keepsTallies) this.inputs.push({ name, records, badRecords, badCells });
  }

  /** How many tallies are not rare. */
  get orderedCount(): number {
    return this.#tallies.size;
  }

  /** In the order in which they were made, and then the rare ones by name. */
  *tallies(): Generator<Tally> {
    yield* this.#tallies.values();
    for (const name of [...this.#rare.keys()].sort()) yield this.#unpack(name);
  }

  /** `id` tells apart columns that share a name. It is empty for the keys of JSON with no `--col`, which may be rare. */
  tallyFor(id: string, name: string, rule?: Rule, isRare = false): Tally | undefined {
    if (!this.keepsTallies) return undefined;
    const key = `${id}:${name}`;
    let tally = this.#tallies.get(key);
    if (tally) return tally;
    if (id === "" && (isRare || this.#rare.has(name))) {
      tally = this.#unpack(name);
      this.#rare.set(name, tally);
    } else {
      tally = this.#newTally(name);
      this.#tallies.set(key, tally);
    }
    if (this.#tallies.size + this.#rare.size > MAX_COLUMNS) throw tooManyTallies();
    if (rule && referenceOf(rule)?.holds === "currency") {
      tally.byCurrency ??= new Map();
      tally.hidesMixedSum = this.hidesMixedSums;
    }
    return tally;
  }

  /** For when no cell is under way. */
  addToRareTally(name: string, add: (tally: Tally) => void): void {
    const isPacked = typeof this.#rare.get(name) !== "object";
    const tally = this.tallyFor("", name, undefined, true) as Tally;
    add(tally);
    if (isPacked && this.#rare.has(name)) this.#rare.set(name, pack(tally));
  }

  #unpack(name: string): Tally {
    const held = this.#rare.get(name);
    if (typeof held !== "string") return held ?? this.#newTally(name);
    const fields = held.split(" ").values();
    const count = (): number => Number(fields.next().value);
    const sum = (): Decimal => new Decimal(fields.next().value ?? 0);
    return this.#newTally(name, count, sum);
  }

  /** Takes the fields in the order of `pack`. */
  #newTally(name: string, count = (): number => 0, sum = (): Decimal => ZERO): Tally {
    const { comparedCount: length } = this;
    return {
      name,
      cells: count(),
      changed: count(),
      ties: count(),
      nulls: count(),
      bad: count(),
      zeroed: count(),
      mostWholeDigits: count(),
      mostPlaces: count(),
      sumBefore: sum(),
      sumAfter: sum(),
      comparedModes:
        length === 0 ? NO_COMPARED_MODES : Array.from({ length }, () => ({ sumAfter: sum(), sumLeftOut: sum() })),
    };
  }
}

/** Whatever `count` adds to the tally is added to that currency's sums too. */
export function countInCurrency(tally: Tally, code: string, count: () => void): void {
  const { cells, sumBefore, sumAfter, byCurrency } = tally;
  count();
  const sums = byCurrency?.get(code) ?? NO_SUMS;
  if (tally.cells === cells) return;
  byCurrency?.set(code, {
    cells: sums.cells + tally.cells - cells,
    sumBefore: sums.sumBefore.plus(tally.sumBefore.minus(sumBefore)),
    sumAfter: sums.sumAfter.plus(tally.sumAfter.minus(sumAfter)),
  });
}

export function tooManyTallies(): RoundxError {
  return new RoundxError("bad-input", `there are more than ${MAX_COLUMNS} different keys to report on`, {
    hint: "select fewer with --col or --except, or round without --stats, --report or --compare",
  });
}

function pack(tally: Tally): string {
  const { cells, changed, ties, nulls, bad, zeroed, mostWholeDigits, mostPlaces, sumBefore, sumAfter, comparedModes } =
    tally;
  const comparedSums = comparedModes.flatMap((sums) => [sums.sumAfter, sums.sumLeftOut]);
  return [
    cells,
    changed,
    ties,
    nulls,
    bad,
    zeroed,
    mostWholeDigits,
    mostPlaces,
    sumBefore,
    sumAfter,
    ...comparedSums,
  ].join(" ");
}
