import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../../bytes/ascii.js";
import { countLineEnds } from "../../bytes/lines.js";
import { UTF8_BOM } from "../../bytes/text-encoding.js";
import { Problem, show } from "../../errors.js";
import { MAX_JSON_DEPTH } from "../../limits.js";
import {
  closerOf,
  endOfSpace,
  endOfText,
  endOfWord,
  isJsonWord,
  isSpace,
  OPEN_STRING,
  RECORD_SEPARATOR,
  TOO_DEEP,
} from "./tokens.js";

/** A string that is split comes as `quote`, then any `text`, and then `unquote`. */
export type Token = "space" | "comma" | "colon" | "open" | "close" | "key" | "word" | "string" | StringPart;
type StringPart = "quote" | "text" | "unquote";

/** `first` is a container's first member or item, or its end. `comma` may be its end too. */
export type Expected = "top" | "first" | "key" | "colon" | "value" | "comma" | "text";

/** Reads documents a token at a time, as their bytes arrive. It checks all of the grammar but the spelling of words and escapes. */
export class StrictScanner {
  /** Of the open containers, the outermost first. */
  closers: number[] = [];
  expected: Expected = "top";
  /** Where the token that `peek` has found ends. */
  end = 0;
  /** How much of an unfinished token has been seen, so that a long one is scanned once. */
  #seen = 0;

  constructor(public line: number = 1) {}

  get expectsValue(): boolean {
    const { expected } = this;
    return expected === "top" || expected === "value" || (expected === "first" && !this.#isInObject);
  }

  /** A value has just ended, or none has started. */
  get isAfterValue(): boolean {
    return this.expected === "comma" || this.expected === "top";
  }

  /** A member, an item or a record may come next. */
  get isBeforeEntry(): boolean {
    return this.#isInObject ? this.expected === "first" || this.expected === "key" : this.expectsValue;
  }

  /** A copy with which to read ahead. */
  fork(): StrictScanner {
    const fork = new StrictScanner();
    fork.resume({ closers: [...this.closers], expected: this.expected, line: this.line });
    return fork;
  }

  /** The token at `at`. Undefined after the last one, and until it is all there. */
  peek(bytes: Buffer, at: number, atEndOfInput: boolean, splitsString = false): Token | Problem | undefined {
    const { expected } = this;
    if (expected === "text") return this.#peekText(bytes, at, atEndOfInput);
    if (at === bytes.length) return atEndOfInput && expected !== "top" ? this.#cutShort() : undefined;
    const byte = bytes[at] as number;
    this.end = at + 1;
    if (isSpace(byte)) return this.#peekSpace(bytes, at, atEndOfInput);
    if (byte === RECORD_SEPARATOR) return expected === "top" ? "space" : this.#cutShort();
    switch (byte) {
      case COMMA:
        return expected === "comma" ? "comma" : this.#unexpected(",");
      case COLON:
        return expected === "colon" ? "colon" : this.#unexpected(":");
      case OPEN_BRACE:
      case OPEN_BRACKET:
        if (!this.expectsValue) return this.#unexpected(String.fromCharCode(byte));
        return this.closers.length < MAX_JSON_DEPTH ? "open" : TOO_DEEP;
      case CLOSE_BRACE:
      case CLOSE_BRACKET:
        if (byte === this.closers.at(-1) && (expected === "first" || expected === "comma")) return "close";
        return this.#unexpected(String.fromCharCode(byte));
      case QUOTE:
        if (expected === "comma" || expected === "colon") return this.#unexpected(undefined);
        return splitsString && this.expectsValue ? "quote" : this.#peekString(bytes, at, atEndOfInput);
      default:
        return this.#peekWord(bytes, at, atEndOfInput);
    }
  }

  /** Steps over the token that `peek` has just found. */
  take(token: Token, bytes: Buffer, at: number): void {
    this.#seen = 0;
    if (token === "space") this.line += countLineEnds(bytes, at, this.end);
    else if (token === "comma") this.expected = this.#isInObject ? "key" : "value";
    else if (token === "key") this.expected = "colon";
    else if (token === "colon") this.expected = "value";
    else if (token === "quote" || token === "text") this.expected = "text";
    else if (token === "open") {
      this.closers.push(closerOf(bytes[at] as number));
      this.expected = "first";
    } else {
      if (token === "close") this.closers.pop();
      this.expected = this.closers.length > 0 ? "comma" : "top";
    }
  }

  /** Steps over whole lines. False if they break the grammar. */
  passLines(bytes: Buffer): boolean {
    for (let at = 0; at < bytes.length; at = this.end) {
      const token = this.peek(bytes, at, true);
      if (token === undefined || token instanceof Problem) return false;
      this.take(token, bytes, at);
    }
    return true;
  }

  /** Goes on from where another reader has got to. */
  resume({ closers, expected, line }: Pick<StrictScanner, "closers" | "expected" | "line">): void {
    this.#seen = 0;
    this.closers = closers;
    this.expected = expected;
    this.line = line;
  }

  get #isInObject(): boolean {
    return this.closers[this.closers.length - 1] === CLOSE_BRACE;
  }

  /** A CR at the very end waits for a possible LF. */
  #peekSpace(bytes: Buffer, at: number, atEndOfInput: boolean): Token | undefined {
    this.end = endOfSpace(bytes, at);
    if (this.end === bytes.length && bytes[this.end - 1] === CR && !atEndOfInput) this.end--;
    return this.end > at ? "space" : undefined;
  }

  #peekString(bytes: Buffer, at: number, atEndOfInput: boolean): Token | Problem | undefined {
    const stop = endOfText(bytes, at + Math.max(1, this.#seen));
    this.#seen = stop - at;
    this.end = stop + 1;
    if (bytes[stop] === QUOTE) return this.expectsValue ? "string" : "key";
    return atEndOfInput || bytes[stop] === LF || bytes[stop] === CR ? OPEN_STRING : undefined;
  }

  #peekText(bytes: Buffer, at: number, atEndOfInput: boolean): Token | Problem | undefined {
    this.end = at + 1;
    if (bytes[at] === QUOTE) return "unquote";
    this.end = endOfText(bytes, at);
    if (this.end === bytes.length && !atEndOfInput) this.end = startOfLastCharacter(bytes, at);
    if (this.end > at) return "text";
    return atEndOfInput || bytes[at] === LF || bytes[at] === CR ? OPEN_STRING : undefined;
  }

  #peekWord(bytes: Buffer, at: number, atEndOfInput: boolean): Token | Problem | undefined {
    const isTop = this.expected === "top";
    // Files that were joined may each have had one.
    if (isTop && UTF8_BOM.equals(bytes.subarray(at, at + UTF8_BOM.length))) {
      this.end = at + UTF8_BOM.length;
      return "space";
    }
    this.end = endOfWord(bytes, at + this.#seen);
    this.#seen = this.end - at;
    if (this.end === bytes.length && !atEndOfInput) return undefined;
    const isInPlace = isTop ? isJsonWord(bytes.toString("latin1", at, this.end)) : this.expectsValue;
    return isInPlace ? "word" : this.#unexpected(bytes.toString("utf8", at, Math.min(this.end, at + 256)));
  }

  #cutShort(): Problem {
    return new Problem(`the JSON breaks off inside an ${this.#isInObject ? "object" : "array"}`);
  }

  /** `found` is undefined for a string. */
  #unexpected(found: string | undefined): Problem {
    const closer = this.#isInObject ? '"}"' : '"]"';
    const wanted = {
      top: "a value",
      value: "a value",
      text: "a quote",
      first: `${this.#isInObject ? "a key in double quotes" : "a value"} or ${closer}`,
      key: "a key in double quotes",
      colon: '":"',
      comma: `"," or ${closer}`,
    }[this.expected];
    return new Problem(`the JSON has ${found === undefined ? "a string" : show(found)} where it needs ${wanted}`);
  }
}

/** Output that is turned back into UTF-16 must not be cut within a character. */
function startOfLastCharacter(bytes: Buffer, start: number): number {
  for (let at = bytes.length - 1; at >= Math.max(start, bytes.length - 4) && (bytes[at] as number) >= 0x80; at--) {
    if ((bytes[at] as number) >= 0xc0) return at;
  }
  return bytes.length;
}
