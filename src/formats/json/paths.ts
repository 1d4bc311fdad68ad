import { type KeyPattern, readingsOf, type Step } from "./path-syntax.js";

/** Leads from one state to another. With no pattern, it does so for every key. */
interface KeyEdge {
  from: number;
  to: number;
  pattern: KeyPattern | undefined;
}

/** The same for the items of an array. With no index, it takes every one. */
interface ItemEdge {
  from: number;
  to: number;
  index: number | undefined;
}

/**
 * Matches paths against keys and indexes as an automaton: a state is "so many steps of this path have
 * matched", and a place in a record is a set of states.
 */
export class PathMatcher {
  readonly start: number[] = [];
  /** The starts of paths that are read as they stand, where `$.a` begins with the key `$`. */
  readonly verbatimStarts: number[] = [];
  readonly #keyEdges: KeyEdge[] = [];
  readonly #itemEdges: ItemEdge[] = [];
  readonly #states: { path: number; isFinal: boolean; needsKey: boolean }[] = [];

  constructor(paths: readonly string[]) {
    for (const [path, text] of paths.entries()) {
      const [, ...verbatim] = readingsOf(text).map((steps) => this.#addPath(path, steps));
      this.verbatimStarts.push(...verbatim);
    }
  }

  afterKey(states: readonly number[], key: string): number[] {
    return targetsOf(
      this.#keyEdges.filter((edge) => states.includes(edge.from) && (edge.pattern?.matches(key) ?? true)),
    );
  }

  afterItem(states: readonly number[], index: number): number[] {
    return targetsOf(this.#itemEdges.filter((edge) => states.includes(edge.from) && (edge.index ?? index) === index));
  }

  /** The paths that have matched in full, in the order in which they were given. */
  matched(states: readonly number[]): number[] {
    return this.#pathsAt(states.filter((state) => this.#states[state]?.isFinal));
  }

  /** The paths that have matched in part or in full. */
  underWay(states: readonly number[]): number[] {
    return this.#pathsAt(states);
  }

  /** The paths that have matched in full, or lack only indexes. */
  pastLastKey(states: readonly number[]): number[] {
    return this.#pathsAt(states.filter((state) => !this.#states[state]?.needsKey));
  }

  /** All keys that match none of these lead to the same states. */
  patternsFrom(states: readonly number[]): KeyPattern[] {
    return this.#keyEdges.flatMap(({ from, pattern }) => (states.includes(from) ? (pattern ?? []) : []));
  }

  indexesFrom(states: readonly number[]): number[] {
    return this.#itemEdges.flatMap(({ from, index }) => (states.includes(from) ? (index ?? []) : []));
  }

  /** The patterns of the keys with which a path can end. */
  lastPatternsOf(path: number): string[] {
    return this.#keyEdges.flatMap(({ to, pattern }) => (this.matched([to])[0] === path ? (pattern?.text ?? []) : []));
  }

  #pathsAt(states: readonly number[]): number[] {
    return states.map((state) => this.#states[state]?.path as number);
  }

  /** Returns the path's first state. */
  #addPath(path: number, steps: Step[]): number {
    const start = this.#states.length;
    this.start.push(start);
    for (const [at, { isAtAnyDepth, item, keys }] of steps.entries()) {
      const from = start + at;
      if (isAtAnyDepth) this.#keyEdges.push({ from, to: from, pattern: undefined });
      if (isAtAnyDepth || !item) this.#itemEdges.push({ from, to: from, index: undefined });
      if (item) this.#itemEdges.push({ from, to: from + 1, index: item.index });
      for (const key of keys) this.#keyEdges.push({ from, to: from + key.steps, pattern: key.pattern });
      this.#states.push({ path, isFinal: false, needsKey: steps.slice(at).some((step) => !step.item) });
    }
    this.#states.push({ path, isFinal: true, needsKey: false });
    return start;
  }
}

export function joinPath(path: string, key: string): string {
  return path === "" ? key : `${path}.${key}`;
}

function targetsOf(edges: readonly { to: number }[]): number[] {
  const states = edges.map(({ to }) => to);
  return states.length > 1 ? [...new Set(states)].sort((left, right) => left - right) : states;
}
