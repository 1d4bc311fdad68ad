// The encodings that Node cannot be trusted with. A build with small ICU has neither, some versions read windows-1252
// as Latin-1 and lose the euro sign, and Node 20 and 22 lack iso-8859-16.

interface BuiltInEncoding {
  name: string;
  labels: RegExp;
  /** The characters of the bytes from `firstByte` on. All other bytes are as in Latin-1. */
  characters: string;
  firstByte: number;
}

export const BUILT_IN_ENCODINGS: readonly BuiltInEncoding[] = [
  {
    name: "windows-1252",
    labels: /^(?:windows-1252|cp1252|latin-?1|iso[-_]?8859-?1|(?:us-)?ascii)$/i,
    characters: "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ",
    firstByte: 0x80,
  },
  {
    name: "iso-8859-16",
    labels: /^iso-8859-16$/i,
    characters: "ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ",
    firstByte: 0xa1,
  },
];

export function decodeBuiltIn({ characters, firstByte }: BuiltInEncoding, bytes: string): string {
  return bytes.replace(/[\x80-\xff]/g, (byte) => characters[byte.charCodeAt(0) - firstByte] ?? byte);
}
