import { type ByteString, type TextCodec, utf8Bytes } from "../bytes/text-encoding.js";
import { isCurrencyWord, isMonth } from "./words.js";

/** What stands around a number's digits: spaces, a sign or parentheses, symbols and unit words. */
export interface Affixes {
  prefix: ByteString;
  suffix: ByteString;
  sign: "none" | "plus" | "negative";
  hasCurrencySymbol: boolean;
  hasUnitWord: boolean;
  /** The word may make the number a name, as in `Page 2` and `3 March`, where `USD 2` and `3 kg` are amounts. */
  mayBeLabel: boolean;
}

interface Tokens {
  signs: string;
  symbols: number;
  words: string[];
}

export const CURRENCY_SYMBOL: string = String.raw`[A-Z]{0,3}\p{Sc}`;
const SYMBOL = `(?:${CURRENCY_SYMBOL}|[%‰])`;
const WORD = String.raw`[\p{L}°][\p{L}\p{M}\p{N}°/.·]*`;
const PREFIX_TOKEN = String.raw`\s+|(?<sign>[-+−(])|(?<symbol>${SYMBOL})|(?<word>${WORD})(?=\s)`;
const SUFFIX_TOKEN = String.raw`\s+|(?<sign>[-−)])|(?<symbol>${SYMBOL})|(?<word>(?<=\s)${WORD}|(?<=\p{Sc})/${WORD})`;
/** As bytes: blanks, and UTF-8's two no-break spaces. */
const SPACES = String.raw`(?:[ \t]|\xc2\xa0|\xe2\x80\xaf)+`;
const SIGNS: Record<string, Affixes["sign"]> = {
  "": "none",
  "+": "plus",
  "-": "negative",
  "−": "negative",
  "()": "negative",
};

/** Undefined when the text around the digits is not something that a number may have. */
export function readAffixes(prefix: ByteString, suffix: ByteString, codec: TextCodec): Affixes | undefined {
  if (suffix === "" && (prefix === "" || prefix === "-")) {
    return {
      prefix,
      suffix,
      sign: prefix ? "negative" : "none",
      hasCurrencySymbol: false,
      hasUnitWord: false,
      mayBeLabel: false,
    };
  }
  const before = readTokens(codec.decode(prefix), PREFIX_TOKEN);
  const after = readTokens(codec.decode(suffix), SUFFIX_TOKEN);
  if (!before || !after) return undefined;
  const sign = SIGNS[before.signs + after.signs];
  const words = before.words.length + after.words.length;
  const symbols = before.symbols + after.symbols;
  if (!sign || words > 1 || symbols > 1) return undefined;
  const mayBeLabel = symbols === 0 && (!before.words.every(isCurrencyWord) || after.words.some(isMonth));
  const hasCurrencySymbol = symbols > 0 && !/[%‰]/.test(codec.decode(prefix) + codec.decode(suffix));
  return { prefix, suffix, sign, hasCurrencySymbol, hasUnitWord: words > 0, mayBeLabel };
}

/** Puts the affixes back around new digits, with the sign that the new value has. */
export function writeAffixes(
  affixes: Affixes,
  digits: ByteString,
  sign: Affixes["sign"],
  codec: TextCodec,
): ByteString {
  const { prefix, suffix } = affixes;
  if (sign === affixes.sign) return prefix + digits + suffix;
  const minus = sign === "negative" ? "-" : "";
  return prefixWithoutSign(prefix, codec) + minus + digits + suffixWithoutSign(suffix, codec);
}

/** A sign takes with it the spaces that set it off from the number: `+ $1` becomes `$1`. */
export function prefixWithoutSign(prefix: ByteString, codec: TextCodec): ByteString {
  const [before, after] = splitAtSign(prefix, codec);
  return before + after.replace(new RegExp(`^${SPACES}`), "");
}

export function suffixWithoutSign(suffix: ByteString, codec: TextCodec): ByteString {
  const [before, after] = splitAtSign(suffix, codec);
  return before === suffix ? suffix : before.replace(new RegExp(`${SPACES}$`), "") + after;
}

function splitAtSign(affix: ByteString, codec: TextCodec): [ByteString, ByteString] {
  let sign = /[-+()]/.exec(affix)?.[0];
  if (codec.decode(affix).includes("−"))
    sign = affix.includes(utf8Bytes("−")) ? utf8Bytes("−") : codec.encodeLegacy("−");
  const at = sign === undefined ? -1 : affix.indexOf(sign);
  return sign === undefined || at < 0 ? [affix, ""] : [affix.slice(0, at), affix.slice(at + sign.length)];
}

function readTokens(text: string, pattern: string): Tokens | undefined {
  const found: Tokens = { signs: "", symbols: 0, words: [] };
  // Made here, since Unicode classes take a millisecond to build and most runs need none. V8 caches it.
  const token = new RegExp(pattern, "uy");
  while (token.lastIndex < text.length) {
    const groups = token.exec(text)?.groups;
    if (!groups) return undefined;
    found.signs += groups.sign ?? "";
    found.symbols += groups.symbol ? 1 : 0;
    if (groups.word) found.words.push(groups.word);
  }
  return found;
}
