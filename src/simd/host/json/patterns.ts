// Sieves with which the SIMD code tells the keys that need a closer look from all the others.

import { isGlob } from "../../../bytes/glob.js";
import { isAscii, type TextCodec, utf8Bytes } from "../../../bytes/text-encoding.js";
import type { JsonScanPlan } from "../../../formats/json/json-scan-plan.js";
import type { Scope } from "../../../formats/json/scopes.js";
import { Pattern } from "../../layout/json.js";
import type { Fields, Heap } from "../memory/heap.js";

/** All keys that match none of these are alike, but for their names. */
export function patternsIn(scope: Scope, { selectors, scopes }: JsonScanPlan): string[] {
  const siblings = scopes.maySelectIn(scope) ? [...scopes.consulted, ...scopes.newKeys] : [];
  return [...new Set([...selectors.matcher.patternsFrom(scope.states), ...siblings])];
}

/** Comparing bytes is the same as comparing characters only for ASCII, and at a key's end only in UTF-8 or windows-1252. */
export function fieldsOfPattern(pattern: string, codec: TextCodec, heap: Heap): Fields {
  const [prefix = "", ...rest] = pattern.split(/[*?\u0080-\uffff]/);
  const isOneStar = rest.length === 1 && pattern.includes("*") && !codec.isDeclared;
  return {
    [Pattern.Prefix]: heap.addText(prefix),
    [Pattern.HasStar]: rest.length > 0,
    [Pattern.Suffix]: heap.addText(rest.at(-1) ?? ""),
    [Pattern.IsSure]: rest.length === 0 || isOneStar,
  };
}

export function keyLengths(pattern: string, codec: TextCodec): bigint {
  const bitFor = ({ length }: string): bigint => 1n << BigInt(length % 64);
  if (isGlob(pattern)) return -1n;
  return isAscii(pattern) ? bitFor(pattern) : bitFor(utf8Bytes(pattern)) | bitFor(codec.encodeLegacy(pattern) ?? "");
}
