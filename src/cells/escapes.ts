import { type ByteString, utf8Bytes } from "../bytes/text-encoding.js";

/** A text with each escape replaced by what it stands for. */
export interface Unescaped {
  text: ByteString;
  /** Where a place in `text` is in the text as written. */
  offsetOf(index: number): number;
}

/** A terminal's colour code, with its ESC as a byte or as programs spell it. */
const COLOUR_CODE = String.raw`(?:\x1b|\\(?:u001[bB]|x1[bB]|033|e))\[[\d;?]{0,40}[A-Za-z]`;
const ESCAPE = new RegExp(String.raw`${COLOUR_CODE}|\\[bfnrt]|\\(["\\/])|\\u([\da-fA-F]{4})`, "g");

/** Reads JSON's escapes, which logs and notebooks have too. A control character or a colour code becomes a space. */
export function readEscapes(written: ByteString): Unescaped {
  /** For each escape: where it ends in the new text, and how many bytes have been saved by then. */
  const ends: number[] = [];
  const savings: number[] = [];
  const text = written.replace(ESCAPE, (spelling, plain: string | undefined, hex: string | undefined, at: number) => {
    const meaning = plain ?? (hex ? utf8Bytes(String.fromCharCode(Number.parseInt(hex, 16))) : " ");
    const saved = (savings.at(-1) ?? 0) + spelling.length - meaning.length;
    ends.push(at + spelling.length - saved);
    savings.push(saved);
    return meaning;
  });

  // Places are asked for nearly in order, so each search starts where the last one ended.
  let passed = 0;
  const offsetOf = (index: number): number => {
    while (passed > 0 && (ends[passed - 1] as number) > index) passed--;
    while (passed < ends.length && (ends[passed] as number) <= index) passed++;
    return index + (savings[passed - 1] ?? 0);
  };
  return { text, offsetOf };
}
