// `roundx/core` runs in browsers, so only the BOM may need Buffer here.

import { BUILT_IN_ENCODINGS, decodeBuiltIn } from "./built-in-encodings.js";

/**
 * Bytes held in a string, one character for each. Cells stay in this form from input to output,
 * so that whatever is not a digit comes out as it went in, in any ASCII-compatible encoding.
 */
export type ByteString = string;

export const UTF8_BOM: Buffer = Buffer.from("\ufeff");

/** Below this length a loop is quicker than a regular expression. */
const SHORT_TEXT = 32;
const MOST_ARGUMENTS = 8192;

const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function isAscii(text: string): boolean {
  if (text.length > SHORT_TEXT) return !/[\u0080-\uffff]/.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x80) return false;
  return true;
}

export function utf8Bytes(text: string): ByteString {
  if (isAscii(text)) return text;
  const bytes = utf8Encoder.encode(text);
  let result = "";
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS)
    result += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + MOST_ARGUMENTS));
  return result;
}

function toArray(bytes: ByteString): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at);
  return array;
}

export function withoutBom(bytes: Buffer): Buffer {
  return UTF8_BOM.equals(bytes.subarray(0, UTF8_BOM.length)) ? bytes.subarray(UTF8_BOM.length) : bytes;
}

/** The WHATWG name of an encoding, if roundx can read it. */
export function findEncoding(label: string): string | undefined {
  const builtIn = BUILT_IN_ENCODINGS.find(({ labels }) => labels.test(label));
  if (builtIn) return builtIn.name;
  try {
    const { encoding } = new TextDecoder(label.replace(/^utf-?16/i, "utf-16").replace(/^latin-/i, "latin"));
    // ISO-2022-JP spells its kanji with ASCII bytes, which would be taken for delimiters and digits.
    return encoding === "iso-2022-jp" ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** Reads bytes as UTF-8 where they are valid UTF-8, and in a legacy encoding where they are not. */
export class TextCodec {
  readonly legacyEncoding: string;
  readonly isDeclared: boolean;
  #legacyBytes: Map<string, ByteString> | undefined;
  #legacyDecoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(declared?: string) {
    this.isDeclared = declared !== undefined;
    this.legacyEncoding = declared ?? "windows-1252";
  }

  decode(bytes: ByteString): string {
    if (isAscii(bytes)) return bytes;
    const text = utf8Decoder.decode(toArray(bytes));
    // U+FFFD stands for bytes that are not UTF-8, unless the text really has one.
    const isUtf8 = !text.includes("\ufffd") || (bytes.includes("\xef\xbf\xbd") && utf8Bytes(text) === bytes);
    return isUtf8 ? text : this.#decodeLegacy(bytes);
  }

  /** Undefined when the legacy encoding lacks one of the characters. */
  encodeLegacy(text: string): ByteString | undefined {
    if (isAscii(text)) return text;
    if (this.legacyEncoding === "utf-8") return utf8Bytes(text);
    this.#legacyBytes ??= this.#invertLegacy();
    const pieces = [...text].map((character) => (isAscii(character) ? character : this.#legacyBytes?.get(character)));
    return pieces.includes(undefined) ? undefined : pieces.join("");
  }

  #decodeLegacy(bytes: ByteString): string {
    const builtIn = BUILT_IN_ENCODINGS.find(({ name }) => name === this.legacyEncoding);
    if (builtIn) return decodeBuiltIn(builtIn, bytes);
    this.#legacyDecoder ??= new TextDecoder(this.legacyEncoding);
    return this.#legacyDecoder.decode(toArray(bytes));
  }

  // The platform decodes legacy encodings but does not encode them.
  #invertLegacy(): Map<string, ByteString> {
    const table = new Map<string, ByteString>();
    const add = (...bytes: number[]): boolean => {
      const text = this.#decodeLegacy(String.fromCharCode(...bytes));
      const isCharacter = text.length === 1 && text !== "\ufffd";
      if (isCharacter && !table.has(text)) table.set(text, String.fromCharCode(...bytes));
      return isCharacter;
    };
    for (let lead = 0x80; lead <= 0xff; lead++) {
      if (add(lead)) continue;
      for (let trail = 0x40; trail <= 0xfe; trail++) add(lead, trail);
    }
    return table;
  }
}
