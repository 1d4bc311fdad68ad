// Sieves with which the SIMD code tells the keys that need a closer look from all the others.

import { isAscii, type TextCodec, utf8Bytes } from "../../../bytes/text-encoding.js";
import type { JsonScanPlan } from "../../../formats/json/json-scan-plan.js";
import { exactKey, type KeyPattern } from "../../../formats/json/path-syntax.js";
import type { Scope } from "../../../formats/json/scopes.js";
import { Pattern } from "../../layout/json.js";
import type { Fields, Heap } from "../memory/heap.js";

/** All keys that match none of these are alike, but for their names. */
export function patternsIn(scope: Scope, { selectors, scopes }: JsonScanPlan): KeyPattern[] {
  const siblings = scopes.maySelectIn(scope) ? [...scopes.consulted.map(exactKey), ...scopes.newKeys] : [];
  const patterns = [...selectors.matcher.patternsFrom(scope.states), ...siblings];
  return [...new Map(patterns.map((pattern) => [`${pattern.isGlob} ${pattern.text}`, pattern])).values()];
}

/** Comparing bytes is the same as comparing characters only for ASCII, and at a key's end only in UTF-8 or windows-1252. */
export function fieldsOfPattern({ text, isGlob }: KeyPattern, codec: TextCodec, heap: Heap): Fields {
  const [prefix = "", ...rest] = text.split(isGlob ? /[*?\u0080-\uffff]/ : /[\u0080-\uffff]/);
  const isOneStar = isGlob && rest.length === 1 && text.includes("*") && !codec.isDeclared;
  return {
    [Pattern.Prefix]: heap.addText(prefix),
    [Pattern.HasStar]: rest.length > 0,
    [Pattern.Suffix]: heap.addText(rest.at(-1) ?? ""),
    [Pattern.IsSure]: rest.length === 0 || isOneStar,
  };
}

export function keyLengths({ text, isGlob }: KeyPattern, codec: TextCodec): bigint {
  const bitFor = ({ length }: string): bigint => 1n << BigInt(length % 64);
  if (isGlob) return -1n;
  return isAscii(text) ? bitFor(text) : bitFor(utf8Bytes(text)) | bitFor(codec.encodeLegacy(text) ?? "");
}
