import { globToRegExp, isGlob } from "../../bytes/glob.js";

/** Leads from one state to another. With no pattern, it does so for every key. */
interface KeyEdge {
  from: number;
  to: number;
  pattern: string | undefined;
  matches(key: string): boolean;
}

/** The same for the items of an array. With no index, it takes every one. */
interface ItemEdge {
  from: number;
  to: number;
  index: number | undefined;
}

/** A key or an index in a path's text. */
interface Step {
  /** Undefined for an index that follows a key or another index, where no key can start. */
  start: number | undefined;
  end: number;
  /** `..` stands before it. */
  isAtAnyDepth: boolean;
  item?: { index: number | undefined };
}

const QUOTED_KEY = /\.?\[("[^"]*"|'[^']*')\]|\.("[^"]*")/g;
const INDEXES = /(?:\[(?:\d+|\*)?\])*$/;

/**
 * Matches paths against keys and indexes as an automaton: a state is "so many steps of this path have
 * matched", and a place in a record is a set of states.
 */
export class PathMatcher {
  readonly start: number[] = [];
  readonly #keyEdges: KeyEdge[] = [];
  readonly #itemEdges: ItemEdge[] = [];
  readonly #states: { path: number; isFinal: boolean; needsKey: boolean }[] = [];

  constructor(paths: readonly string[]) {
    for (const [path, text] of paths.entries()) {
      // `$.a` is JSONPath, but `$` is also the key under which xml2js puts attributes.
      for (const spelling of new Set([text, plainPath(text)])) this.#addPath(path, spelling);
    }
  }

  afterKey(states: readonly number[], key: string): number[] {
    return targetsOf(this.#keyEdges.filter((edge) => states.includes(edge.from) && edge.matches(key)));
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
  patternsFrom(states: readonly number[]): string[] {
    return this.#keyEdges.flatMap(({ from, pattern }) => (states.includes(from) ? (pattern ?? []) : []));
  }

  indexesFrom(states: readonly number[]): number[] {
    return this.#itemEdges.flatMap(({ from, index }) => (states.includes(from) ? (index ?? []) : []));
  }

  /** The patterns of the keys with which a path can end. */
  lastPatternsOf(path: number): string[] {
    return this.#keyEdges.flatMap(({ to, pattern }) => (this.matched([to])[0] === path ? (pattern ?? []) : []));
  }

  #pathsAt(states: readonly number[]): number[] {
    return states.map((state) => this.#states[state]?.path as number);
  }

  #addPath(path: number, text: string): void {
    const steps = readSteps(text);
    this.start.push(this.#states.length);
    for (const at of steps.keys()) {
      this.#addEdges(text, steps.slice(at), at === 0);
      this.#states.push({ path, isFinal: false, needsKey: steps.slice(at).some(({ item }) => !item) });
    }
    this.#states.push({ path, isFinal: true, needsKey: false });
  }

  /** Adds the edges from the next state, in which `rest` has still to match. */
  #addEdges(text: string, rest: Step[], isFirst: boolean): void {
    const from = this.#states.length;
    const { start, isAtAnyDepth, item } = rest[0] as Step;
    if (isAtAnyDepth) this.#keyEdges.push({ from, to: from, pattern: undefined, matches: () => true });
    if (isAtAnyDepth || !item) this.#itemEdges.push({ from, to: from, index: undefined });
    if (item) this.#itemEdges.push({ from, to: from + 1, index: item.index });
    if (start === undefined) return;
    // A key may itself hold dots and brackets, and so stand for several steps.
    for (const [count, { end }] of rest.entries()) {
      for (const pattern of new Set([text.slice(start, end), text.slice(isFirst ? 0 : start, end)])) {
        this.#keyEdges.push({ from, to: from + count + 1, pattern, matches: matcherOf(pattern) });
      }
    }
  }
}

/** A path of jq or JSONPath in roundx's own spelling: `.a[].b` is `a[].b`, and `$['a'].b` is `a.b`. */
export function plainPath(path: string): string {
  if (!/^(?:\.|\$[.[])/.test(path)) return path;
  const unquoted = path.replace(QUOTED_KEY, (_, inBrackets, afterDot) => `.${(inBrackets ?? afterDot).slice(1, -1)}`);
  return unquoted.replace(/^\$?(?:\.(?!\.))?/, "") || path;
}

export function matcherOf(pattern: string): (key: string) => boolean {
  if (!isGlob(pattern)) return (key) => key === pattern;
  const expression = globToRegExp(pattern);
  return (key) => expression.test(key);
}

/** Whether keys with different paths can match. */
export function isPattern(path: string): boolean {
  return isGlob(path.replaceAll("[*]", "")) || readSteps(path).some(({ isAtAnyDepth }) => isAtAnyDepth);
}

export function trailingIndexes(path: string): string {
  return INDEXES.exec(path)?.[0] ?? "";
}

export function joinPath(path: string, key: string): string {
  return path === "" ? key : `${path}.${key}`;
}

/** Follows a dotted path through objects. Any of its keys may itself hold dots. */
export function followPath<Value>(
  object: Value,
  path: string,
  member: (object: Value, key: string) => Value | undefined,
): Value | undefined {
  let found = member(object, path);
  for (let dot = path.indexOf("."); !found && dot >= 0; dot = path.indexOf(".", dot + 1)) {
    const inner = member(object, path.slice(0, dot));
    found = inner && followPath(inner, path.slice(dot + 1), member);
  }
  return found;
}

function readSteps(text: string): Step[] {
  const steps: Step[] = [];
  let start = 0;
  let isAtAnyDepth = false;
  for (const segment of text.split(".")) {
    const isGap = segment === "" && (start > 0 || text.startsWith("..")) && /[^.]/.test(text.slice(start));
    if (!isGap) steps.push(...stepsOfSegment(segment, start, isAtAnyDepth));
    isAtAnyDepth = isGap;
    start += segment.length + 1;
  }
  return steps;
}

function stepsOfSegment(segment: string, start: number, isAtAnyDepth: boolean): Step[] {
  const indexes = trailingIndexes(segment);
  const keyEnd = start + segment.length - indexes.length;
  const items = [...indexes.matchAll(/\[(\d*)\*?\]/g)].map(({ 0: written, 1: digits, index: offset }) => ({
    end: keyEnd + offset + written.length,
    item: { index: digits ? Number(digits) : undefined },
  }));
  const steps = indexes === segment && items.length > 0 ? items : [{ end: keyEnd }, ...items];
  return steps.map((step, at) => ({
    ...step,
    start: at === 0 ? start : undefined,
    isAtAnyDepth: isAtAnyDepth && at === 0,
  }));
}

function targetsOf(edges: readonly { to: number }[]): number[] {
  const states = edges.map(({ to }) => to);
  return states.length > 1 ? [...new Set(states)].sort((left, right) => left - right) : states;
}
