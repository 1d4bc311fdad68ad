// The words that are a part of a number's value, as in `40.00 DR` and `1.5 M`, and so cannot be dropped as a unit can.

import type { TextCodec } from "../bytes/text-encoding.js";
import { Problem } from "../errors.js";
import { currencyScale } from "../kernels/currencies.js";
import type { Affixes } from "./affixes.js";

/** Of ledgers, bearings and dates. The case of `dB`, `s`, `d` and `w` shows that they are units. */
const SIGN_LETTERS = /^°?(?:[DSWO]|D[Bb]|db|OD)$/;
const SIGN_WORDS = anyOf(
  "cr dr cred deb [ck]r[eé]dit[os]? d[eé]b[ie]t[os]? soll haben debe haber дт кт [借贷貸]方? overdrawn deficit loss " +
    "minus moins menos минус neg negative? [负負] マイナス down below south west bce?",
);
const MAGNITUDE_WORDS = anyOf(
  "ths thous tsd tys tis mil mill mille mila mio mln mn mld mrd mia md mds mdr bn bln bil bio tn trn tril " +
    "(?:hundred|thousand|dozen|lakh|lac|crore)s? doz tausend (?:m|b|tr)il+[ijh]?(?:[oóõ]n|ard|ão|ões|oen|ar)(?:e|en|er|es|i|s)? " +
    String.raw`тыс млн млрд трлн लाख करोड़ ribu juta [ex]\d+ [十百千]?[万萬亿億].* [百千兆][元円]? [십백천]?[만억]원? [천조]원?`,
);
/** After a number. Before one, `K` and `M` are currencies. */
const MAGNITUDE_LETTERS = /^(?:[kKMBGT]|MM)$/;
/** In `£1.5 m` it is no metre. */
const MAGNITUDE_OF_MONEY = /^(?:[kmblt]|mm|tr)$/i;
/** `TEUR`, `USDm`, `mkr` and `M€`, but not the Tongan `T$`. */
const SCALED_CURRENCY =
  /^(?:[kKmMTB]|mn|bn)([A-Z]{3})$|^([A-Z]{3})(?:[kKmM]|mn|bn)$|^(?:[tTmM]|m[nd])kr$|^(?:[KM]|MM)[$£€]|^T€/;

export function hasValueWord({ prefix, suffix }: Affixes, codec: TextCodec): boolean {
  if (!/[a-z\x80-\xff]/i.test(prefix + suffix)) return false;
  const isMoney = /\p{Sc}/u.test(codec.decode(prefix) + codec.decode(suffix));
  const wordsIn = (affix: string): string[] => codec.decode(affix).split(/[-+−()%\s]+/);
  const isMagnitudeLetter = (word: string): boolean =>
    isMoney ? MAGNITUDE_OF_MONEY.test(stemOf(word)) : MAGNITUDE_LETTERS.test(word.replaceAll(".", ""));
  const isValueWord = (word: string): boolean =>
    isSignWord(word.replaceAll(".", "")) || MAGNITUDE_WORDS.test(stemOf(word)) || isScaledCurrency(word);
  return (
    wordsIn(prefix).some(isValueWord) || wordsIn(suffix).some((word) => isValueWord(word) || isMagnitudeLetter(word))
  );
}

function isSignWord(word: string): boolean {
  return SIGN_LETTERS.test(word) || SIGN_WORDS.test(word);
}

function isScaledCurrency(word: string): boolean {
  const match = SCALED_CURRENCY.exec(word.replace(/[./].*/, ""));
  const code = match?.[1] ?? match?.[2];
  return code === undefined ? match !== null : !(currencyScale(code) instanceof Problem);
}

/** The `Mio` of `Mio.€`, and the `bn` of `bn/year`. */
function stemOf(word: string): string {
  return word.replace(/[./\p{Sc}].*/u, "");
}

function anyOf(patterns: string): RegExp {
  return new RegExp(`^(?:${patterns.replaceAll(" ", "|")})$`, "i");
}
