import { distance } from "fastest-levenshtein";
import { show } from "./errors.js";

const SUGGESTIONS = 3;
const COMPARED_LENGTH = 200;

/** A hint that names the known texts that a mistyped one may stand for. Undefined if none is like it. */
export function suggest(typed: string, known: Iterable<string>): string | undefined {
  const wanted = fold(typed);
  const candidates = [...new Set(known)].flatMap((name) => {
    const folded = fold(name);
    const edits = distance(wanted, folded);
    const containsIt = wanted !== "" && folded.includes(wanted);
    const isNear =
      edits <= Math.max(wanted.length, folded.length) / 2 || (folded.length > 2 && wanted.includes(folded));
    return name !== "" && (containsIt || isNear) ? [{ name, containsIt, edits }] : [];
  });
  // "Unit Price" is a likelier meaning of `price` than "Prize" is.
  candidates.sort((left, right) => Number(right.containsIt) - Number(left.containsIt) || left.edits - right.edits);
  const names = candidates.slice(0, SUGGESTIONS).map(({ name }) => show(name));
  return names.length > 0 ? `the nearest ${names.length > 1 ? "names are" : "name is"} ${names.join(", ")}` : undefined;
}

function fold(text: string): string {
  return text
    .slice(0, COMPARED_LENGTH)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}
