import type { ByteString } from "../../bytes/text-encoding.js";

/** A value's span in its tree's text. */
export interface JsonValue {
  kind: "object" | "array" | "string" | "word";
  start: number;
  end: number;
  /** The key as it is written, without its quotes. */
  key: ByteString | undefined;
  children: JsonValue[];
  /** The grammar is broken between this container's children. */
  isMalformed: boolean;
  /** The grammar is broken right beside this value, so that its extent is in doubt: `1,5` or `1 000`. */
  isDoubtful: boolean;
}

interface OpenContainer {
  container: JsonValue;
  expected: "first" | "entry" | "colon" | "value" | "comma";
  key: ByteString | undefined;
}

const NO_CHILDREN: JsonValue[] = [];

/** A value that is held whole. `scanLine` hands it the tokens, and it marks the places where they break the grammar. */
export class Tree {
  readonly text: ByteString;
  #inner: OpenContainer = { container: newValue("array", 0, 0), expected: "first", key: undefined };
  readonly #outer: OpenContainer[] = [];

  constructor(bytes: Buffer) {
    this.text = bytes.toString("latin1");
  }

  get root(): JsonValue {
    return this.#inner.container.children[0] as JsonValue;
  }

  open(kind: "object" | "array", at: number): void {
    const container = this.#add(newValue(kind, at, at));
    this.#outer.push(this.#inner);
    this.#inner = { container, expected: "first", key: undefined };
  }

  close(at: number): void {
    if (this.#inner.expected !== "first") this.passComma(at);
    this.#inner.container.end = at + 1;
    this.#inner = this.#outer.pop() as OpenContainer;
  }

  /** A key with nothing after it gets an empty word as its value. */
  passComma(at: number): void {
    const inner = this.#inner;
    if (inner.expected !== "comma") inner.container.isMalformed = true;
    if (inner.expected === "value") this.#add(newValue("word", at, at)).isDoubtful = true;
    inner.expected = "entry";
  }

  passColon(): void {
    if (this.#inner.expected === "colon") this.#inner.expected = "value";
    else this.#markBroken();
  }

  addWord(start: number, end: number): void {
    this.#add(newValue("word", start, end));
  }

  /** In an object, a string before a colon is a key. */
  addString(start: number, end: number, isBeforeColon: boolean): void {
    const inner = this.#inner;
    if (isBeforeColon && inner.container.kind === "object") {
      if (inner.expected === "comma" || inner.expected === "value") this.#markBroken();
      inner.key = this.text.slice(start + 1, end - 1);
      inner.expected = "colon";
    } else this.#add(newValue("string", start, end));
  }

  #add(value: JsonValue): JsonValue {
    const inner = this.#inner;
    value.isDoubtful = inner.container.kind === "object" ? inner.expected !== "value" : inner.expected === "comma";
    if (value.isDoubtful) this.#markBroken();
    value.key = inner.key;
    inner.key = undefined;
    inner.expected = "comma";
    inner.container.children.push(value);
    return value;
  }

  #markBroken(): void {
    const { container } = this.#inner;
    container.isMalformed = true;
    const last = container.children.at(-1);
    if (last) last.isDoubtful = true;
  }
}

function newValue(kind: JsonValue["kind"], start: number, end: number): JsonValue {
  const children = kind === "object" || kind === "array" ? [] : NO_CHILDREN;
  return { kind, start, end, key: undefined, children, isMalformed: false, isDoubtful: false };
}
