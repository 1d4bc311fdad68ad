// Streams JSON of any layout. Only the open containers are remembered, and only three things are held
// whole: a token that matters, a value that `--into` copies, and the rest of an object whose keys a cell needs.

import { CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE } from "../../bytes/ascii.js";
import type { ByteString } from "../../bytes/text-encoding.js";
import type { Cell, Edit } from "../../cells/cell.js";
import { Problem, RoundxError } from "../../errors.js";
import { consultedSelectors } from "../../options/rules.js";
import { Frame, holderOf } from "./frame.js";
import type { JsonSelectors } from "./json-selectors.js";
import { scanLine } from "./lenient-scanner.js";
import { LookAhead } from "./look-ahead.js";
import { isCell, type Scope, type Scopes } from "./scopes.js";
import { StrictScanner, type Token } from "./strict-scanner.js";
import { decodeString } from "./strings.js";
import { Tree } from "./tree.js";
import { NO_SIBLINGS, type Siblings, TreeWalker } from "./tree-walker.js";

export interface DocumentSetup {
  selectors: JsonSelectors;
  scopes: Scopes;
  maxRecordSize: number;
  source: string | undefined;
  line: number;
  /** For a long line, its paths from the top. A document has none. */
  top: Siblings;
}

/** A token, or a whole value. The offsets of its edits count from its start. */
export interface DocumentPart {
  end: number;
  edits: (Edit | Cell)[];
  endsRecord: boolean;
}

/** What the fast form has done: see `JsonDocument.resume`. */
export interface Progress {
  length: number;
  lines: number;
  /** How many of the containers that were open still are. */
  kept: number;
  /** The innermost of those, and then the new ones. `key` is that of the member that is open, as written. */
  containers: { isObject: boolean; done: number; key: ByteString }[];
}

/** The input from the next token on. */
interface Ahead {
  bytes: Buffer;
  at: number;
  atEndOfInput: boolean;
}

const NO_EDITS: DocumentPart["edits"] = [];
/** Where lines are longer than this, a line's number is little help in finding a place. */
const LONG_LINE = 1000;

export class JsonDocument {
  /** The open containers, the outermost first. */
  readonly frames: Frame[] = [];
  readonly #scanner: StrictScanner;
  #offset = 0;
  #toValueEnd: LookAhead | undefined;
  #toObjectEnd: LookAhead | undefined;

  constructor(private readonly setup: DocumentSetup) {
    this.#scanner = new StrictScanner(setup.line);
  }

  get top(): Siblings {
    return this.setup.top;
  }

  get line(): number {
    return this.#scanner.line;
  }

  /** Before a member, an item or a record, which is where the fast form can take over, and where it stops. */
  get isBeforeEntry(): boolean {
    return this.#scanner.isBeforeEntry && !this.#toValueEnd && !this.#toObjectEnd;
  }

  /** The part at `at`. Undefined after the last, and until it is all there: then the next call must bring more. */
  read(bytes: Buffer, at: number, atEndOfInput: boolean): DocumentPart | undefined {
    const { maxRecordSize, source } = this.setup;
    // Nothing is seen beyond the limit, so that what fails does not depend on how much has been read.
    const reachesLimit = bytes.length - at > maxRecordSize;
    const part = reachesLimit
      ? this.#read({ bytes: bytes.subarray(0, at + maxRecordSize + 1), at, atEndOfInput: false })
      : this.#read({ bytes, at, atEndOfInput });
    if (part) {
      this.#offset += part.end - at;
      this.#toValueEnd = this.#toObjectEnd = undefined;
    }
    if (part || !reachesLimit) return part;
    const what = this.#toObjectEnd ? "object, in which a sibling key is needed," : "value";
    throw new RoundxError("bad-input", `this ${what} is longer than ${maxRecordSize} bytes`, {
      source,
      line: this.line,
      hint: "raise --max-record-size if it really is that long",
    });
  }

  /** Goes on from where the fast form has stopped. */
  resume({ length, lines, kept, containers }: Progress): void {
    const { frames } = this;
    frames.length = kept;
    for (const [index, { isObject, done, key }] of containers.entries()) {
      const frame =
        (index === 0 && frames.at(-1)) || this.#open(frames.at(-1)?.next ?? this.setup.scopes.top, isObject);
      frame.items = done;
      if (isObject && index < containers.length - 1) frame.meetKey(this.#decode(key));
    }
    this.#offset += length;
    const last = frames.at(-1);
    this.#scanner.resume({
      closers: frames.map(({ isObject }) => (isObject ? CLOSE_BRACE : CLOSE_BRACKET)),
      expected: !last ? "top" : last.items === 0 ? "first" : last.isObject ? "key" : "value",
      line: this.line + lines,
    });
  }

  #read(ahead: Ahead): DocumentPart | undefined {
    const { bytes, at, atEndOfInput } = ahead;
    const scanner = this.#scanner;
    const frame = this.frames.at(-1);
    const token = scanner.peek(bytes, at, atEndOfInput, true);
    if (token === undefined || token instanceof Problem) return this.#refuse(token);
    if (token === "open" || token === "quote" || token === "word") {
      const scope = frame?.next ?? this.setup.scopes.top;
      this.#refuse(scope.problem);
      if (frame?.consultsNext && !this.#remember(frame, ahead)) return undefined;
      if (scope.copies.length > 0 || this.#isCell(token, scope, ahead)) return this.#readWhole(scope, ahead);
      if (token === "open") this.#open(scope, bytes[at] === OPEN_BRACE);
      else if (frame) frame.items++;
    }
    if (token === "key") this.#refuse(frame?.meetKey(this.#decode(bytes.toString("latin1", at + 1, scanner.end - 1))));
    if (token === "close") this.frames.pop();
    scanner.take(token, bytes, at);
    return { end: scanner.end, edits: NO_EDITS, endsRecord: token !== "space" && scanner.expected === "top" };
  }

  #isCell(token: Token, scope: Scope, { bytes, at }: Ahead): boolean {
    if (!scope.selection || token === "open") return false;
    return isCell(scope, token === "quote" ? undefined : bytes.toString("latin1", at, this.#scanner.end));
  }

  #open(scope: Scope, isObject: boolean): Frame {
    const parent = this.frames.at(-1);
    const frame = new Frame(this.setup.scopes, scope, isObject, parent);
    if (parent) parent.items++;
    this.frames.push(frame);
    return frame;
  }

  #readWhole(scope: Scope, ahead: Ahead): DocumentPart | undefined {
    const { selectors, scopes } = this.setup;
    const frame = this.frames.at(-1);
    const holder = holderOf(scope, frame);
    const value = this.#holdValue(ahead);
    if (!value) return undefined;
    if (consults(scope) && !this.#complete(holder, ahead)) return undefined;
    if (scope.copies.some((copy) => consults(copy.scope)) && !this.#complete(frame, ahead)) return undefined;

    const around = { nearest: frame?.nearest ?? NO_SIBLINGS, holder: holder ?? NO_SIBLINGS };
    const tree = new Tree(value);
    scanLine(value, 0, tree);
    const edits = new TreeWalker(selectors, scopes, tree).walkPart(scope, around, this.top);
    if (edits instanceof Problem) return this.#refuse(edits);
    if (frame) frame.items++;
    this.#scanner.resume((this.#toValueEnd as LookAhead).scanner);
    return { end: ahead.at + value.length, edits, endsRecord: !frame };
  }

  /** The value that starts at the next token, once it is all there. */
  #holdValue(ahead: Ahead): Buffer | undefined {
    this.#toValueEnd ??= new LookAhead(this.#scanner.fork(), this.frames.length);
    const length = this.#lookAhead(this.#toValueEnd, ahead);
    return length === undefined ? undefined : ahead.bytes.subarray(ahead.at, ahead.at + length);
  }

  #remember(frame: Frame, ahead: Ahead): boolean {
    const value = this.#holdValue(ahead);
    if (value) frame.consulted.set(frame.key, value.toString("latin1"));
    return value !== undefined;
  }

  /** Finds the consulted keys in the rest of an object. False until it is all there. */
  #complete(object: Frame | undefined, ahead: Ahead): boolean {
    if (!object || object.isComplete) return true;
    const wanted = (written: ByteString): string | undefined =>
      this.setup.scopes.consulted.find((selector) => selector === this.#decode(written));
    this.#toObjectEnd ??= new LookAhead(this.#scanner.fork(), object.depth, wanted);
    if (this.#lookAhead(this.#toObjectEnd, ahead) === undefined) return false;
    for (const [key, value] of this.#toObjectEnd.members) object.consulted.set(key, value);
    this.#toObjectEnd = undefined;
    object.isComplete = true;
    return true;
  }

  #lookAhead(search: LookAhead, { bytes, at, atEndOfInput }: Ahead): number | undefined {
    const length = search.read(bytes, at, atEndOfInput);
    return length instanceof Problem ? this.#refuse(length, search.scanner.line, search.length) : length;
  }

  #decode(key: ByteString): string {
    return decodeString(key, this.setup.selectors.codec);
  }

  /** What has been written cannot be taken back, so no fault in a document can be passed over. */
  #refuse(problem: Problem | undefined, line = this.line, distance = 0): undefined {
    if (!problem) return undefined;
    const offset = this.#offset + distance;
    const place = offset > LONG_LINE * line ? `, after ${offset} bytes` : "";
    throw new RoundxError("bad-record", problem.reason + place, {
      source: this.setup.source,
      line,
      hint: problem.hint,
    });
  }
}

function consults({ selection }: Scope): boolean {
  const rule = selection?.target.rule;
  return rule !== undefined && consultedSelectors(rule).length > 0;
}
