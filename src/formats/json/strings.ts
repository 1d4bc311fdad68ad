import { type ByteString, type TextCodec, utf8Bytes } from "../../bytes/text-encoding.js";

/** The two halves of a surrogate pair count as one escape. */
const ESCAPE = /\\(?:u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u[\da-fA-F]{4}|["\\/bfnrt])/g;

/** The text of a key or string, given without its quotes. An escape that JSON lacks stays as written. */
export function decodeString(written: ByteString, codec: TextCodec): string {
  return decodeEscapes(codec.decode(written));
}

export function decodeEscapes(text: string): string {
  return text.includes("\\") ? text.replace(ESCAPE, decodeEscape) : text;
}

/** A string's content as plain bytes, with a way to spell new content with the same escapes. */
export function unescapeString(written: ByteString): { text: ByteString; respell(text: ByteString): ByteString } {
  const spellings = new Map<ByteString, ByteString>();
  const text = written.replace(ESCAPE, (spelling) => {
    const character = decodeEscape(spelling);
    // UTF-8 has no bytes for a lone surrogate.
    if (/[\ud800-\udfff]/u.test(character)) return spelling;
    const bytes = utf8Bytes(character);
    if (!/\d/.test(bytes)) spellings.set(bytes, spelling);
    return bytes;
  });
  const respell = (plain: ByteString): ByteString =>
    [...spellings].reduce((result, [bytes, spelling]) => result.split(bytes).join(spelling), plain);
  return { text, respell };
}

/** The text to put after a value so that a new member with this key can follow it. */
export function newMemberPrefix(key: string): ByteString {
  return `,${utf8Bytes(JSON.stringify(key))}:`;
}

function decodeEscape(spelling: string): string {
  return JSON.parse(`"${spelling}"`);
}
