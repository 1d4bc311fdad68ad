import { type ByteString, utf8Bytes } from "../bytes/text-encoding.js";
import { TextSplicer } from "../bytes/text-splicer.js";

/** A text with each escape replaced by what it stands for. */
export interface Unescaped {
  text: ByteString;
  /** Where a place in `text` is in the text as written. Places must be asked for in order. */
  offsetOf(index: number): number;
}

/** A terminal's colour code, with its ESC as a byte or as programs spell it. */
const COLOUR_CODE = String.raw`(?:\x1b|\\(?:u001[bB]|x1[bB]|033|e))\[[\d;?]{0,40}[A-Za-z]`;
const ESCAPE = new RegExp(String.raw`${COLOUR_CODE}|\\[bfnrt]|\\(["\\/])|\\u([\da-fA-F]{4})`, "g");

/** Reads JSON's escapes, which logs and notebooks have too. A control character or a colour code becomes a space. */
export function readEscapes(written: ByteString): Unescaped {
  const splicer = new TextSplicer(written);
  const first = nextEscape(written, 0);
  for (let found = first; found; found = nextEscape(written, found.end))
    splicer.replace(found.start, found.end, found.meaning);

  // A text may have millions of escapes, so they are found again and not kept.
  let next = first;
  let saved = 0;
  const offsetOf = (index: number): number => {
    for (; next && next.start - saved + next.meaning.length <= index; next = nextEscape(written, next.end))
      saved += next.end - next.start - next.meaning.length;
    return index + saved;
  };
  return { text: first ? splicer.finish() : written, offsetOf };
}

function nextEscape(
  written: ByteString,
  from: number,
): { start: number; end: number; meaning: ByteString } | undefined {
  ESCAPE.lastIndex = from;
  const match = ESCAPE.exec(written);
  if (!match) return undefined;
  const [, plain, hex] = match;
  const meaning = plain ?? (hex ? utf8Bytes(String.fromCharCode(Number.parseInt(hex, 16))) : " ");
  return { start: match.index, end: ESCAPE.lastIndex, meaning };
}
