// What the selectors make of a place in a record. Lines, documents and the fast form all ask here.

import type { ByteString } from "../../bytes/text-encoding.js";
import type { Column } from "../../cells/cell.js";
import { Problem, show } from "../../errors.js";
import { consultedSelectors, newName } from "../../options/rules.js";
import type { JsonSelectors, Target } from "./json-selectors.js";
import { globOrKey, type KeyPattern } from "./path-syntax.js";
import { joinPath } from "./paths.js";
import { JSON_LITERAL } from "./tokens.js";

export interface Scope {
  /** How far each path has matched: see `PathMatcher`. */
  states: readonly number[];
  /** The keys that lead here. */
  path: string;
  /** The selected key that the numbers here belong to. */
  selection: SelectedKey | undefined;
  /** The selection starts here, so a scale, currency or group comes from the nearest object. */
  isSelected: boolean;
  /** The selected value itself, an element of a selected array, or anything deeper. */
  place: "value" | "element" | "nested";
  /** Part of a new key's value, where nothing is selected anew. */
  isCopy: boolean;
  /** The keys that `--into` adds after this value. */
  copies: readonly Copy[];
  problem?: Problem;
  /** How this place was reached. It is kept only for `--allocate-across`. */
  entry?: Entry;
}

export interface Entry {
  outer: Scope;
  /** A number is an index. */
  key: string | number;
}

/** A key that a target has selected. All the numbers in its value go to one column. */
export interface SelectedKey {
  target: Target;
  path: string;
  /** Undefined for a rare key. */
  column: Column | undefined;
}

export interface Copy {
  key: string;
  /** The rule and key that it comes from. One origin may add its key twice, if the source stands twice. */
  origin: string;
  scope: Scope;
}

/** Where nothing is selected, and nothing deeper can be. */
export const IGNORED: Scope = {
  states: [],
  path: "",
  selection: undefined,
  isSelected: false,
  place: "nested",
  isCopy: false,
  copies: [],
};

export class Scopes {
  readonly top: Scope;
  /** The keys that `--scale-col`, `--currency-col`, `--keep-sum-by` and `--allocate-by` name. */
  readonly consulted: readonly string[];
  /** Patterns that every key which `--into` can add matches. */
  readonly newKeys: readonly KeyPattern[];
  readonly #keepsEntries: boolean;

  constructor(private readonly selectors: JsonSelectors) {
    const { matcher, everything, targets, rules } = selectors;
    this.top = { ...IGNORED, states: matcher.start, selection: everything && this.#select(everything, "") };
    this.consulted = [...new Set([...selectors.consulted.values()].flatMap(({ keys }) => keys))];
    this.newKeys = targets.flatMap(({ rule, rank }) => {
      const into = rule?.into;
      return into === undefined ? [] : matcher.lastPatternsOf(rank).map((pattern) => globOrKey(newName(into, pattern)));
    });
    this.#keepsEntries = rules.some(({ allocation }) => allocation === "across");
  }

  member(object: Scope, key: string): Scope {
    if (isIgnored(object)) return IGNORED;
    const { matcher, everything } = this.selectors;
    const path = joinPath(object.path, key);
    const scope = this.#enter(object, matcher.afterKey(object.states, key), path, "nested", key);
    if (everything && scope !== IGNORED) {
      scope.selection = this.#select(everything, path);
      scope.isSelected = true;
    }
    return scope;
  }

  item(array: Scope, index: number): Scope {
    if (isIgnored(array)) return IGNORED;
    const states = this.selectors.matcher.afterItem(array.states, index);
    return this.#enter(array, states, array.path, array.place === "nested" ? "nested" : "element", index);
  }

  /** For a value in an object that has no key. */
  stray(object: Scope): Scope {
    return this.#enter(object, [], object.path, "nested", -1);
  }

  /** Whether a scope can stand for others that differ only in their path. */
  isShared({ states, selection }: Scope): boolean {
    const { matcher, targets, everything } = this.selectors;
    const underWay = everything && selection ? [everything] : matcher.underWay(states).map((rank) => targets[rank]);
    return !underWay.some((target) => target?.hasColumnPerKey);
  }

  /** Whether a member bears on others of its object, or they on it. */
  involvesSiblings(object: Scope, key: string, member: Scope): boolean {
    if (this.consulted.length + this.newKeys.length === 0 || !this.maySelectIn(object)) return false;
    if (this.consulted.includes(key) || this.claimsOf(key, member).length > 0) return true;
    const { matcher, targets, everything } = this.selectors;
    const selecting = everything ? [everything] : matcher.pastLastKey(member.states).map((rank) => targets[rank]);
    return selecting.some((target) => target?.rule && consultedSelectors(target.rule).length > 0);
  }

  maySelectIn({ states, selection }: Scope): boolean {
    return this.selectors.everything ? selection !== undefined : states.length > 0;
  }

  /** The keys that a member adds, and its own if some other could add it. Two origins for one key are a clash. */
  claimsOf(key: string, { copies }: Scope): readonly Omit<Copy, "scope">[] {
    return this.newKeys.some(({ matches }) => matches(key)) ? [{ key, origin: "" }, ...copies] : copies;
  }

  #enter(outer: Scope, states: number[], path: string, place: Scope["place"], key: Entry["key"]): Scope {
    const { selection, isCopy } = outer;
    const scope: Scope = { states, path, selection, isSelected: false, place, isCopy, copies: IGNORED.copies };
    if (this.#keepsEntries) scope.entry = { outer, key };
    const matched = states.length > 0 ? this.selectors.meet(states) : [];
    if (matched.some(({ rule }) => !rule)) return IGNORED;
    if (isCopy || matched.length === 0) return scope;

    const selected = (target: Target): Scope => ({
      ...scope,
      selection: this.#select(target, path),
      isSelected: true,
      place: "value",
    });
    const winner = matched.findLast(
      ({ rule, rank }) => rule?.into === undefined && rank >= (selection?.target.rank ?? 0),
    );
    const own = winner ? selected(winner) : scope;
    const copies: Copy[] = [];
    for (const target of new Map(matched.map((target) => [target.rule, target])).values()) {
      const into = target.rule?.into;
      if (into === undefined) continue;
      if (typeof key === "number") return { ...own, problem: lacksKey(target) };
      copies.push({
        key: newName(into, key),
        origin: `${target.rank}:${key}`,
        scope: { ...selected(target), isCopy: true },
      });
    }
    return { ...own, copies };
  }

  #select(target: Target, path: string): SelectedKey {
    return { target, path, column: this.selectors.keptColumnFor(target, path) };
  }
}

export function isIgnored({ selection, states }: Scope): boolean {
  return !selection && states.length === 0;
}

/** Whether a selected word, or else a string, is to be rounded or searched. */
export function isCell({ place, selection }: Scope, word: ByteString | undefined): boolean {
  if (word === undefined) return place !== "nested" || selection?.target.rule?.inside !== undefined;
  return place === "value" || !JSON_LITERAL.test(word);
}

export function secondKey(key: string): Problem {
  const hint = "choose another name; {} in it stands for the source's name";
  return new Problem(`--into would make a second key ${show(key)}`, hint);
}

function lacksKey({ path }: Target): Problem {
  const hint = "round it in place, or select the whole array";
  return new Problem(`--into adds a key beside its source, but ${show(path)} is an item of an array`, hint);
}
