import { OPEN_BRACKET } from "../../bytes/ascii.js";
import { Problem } from "../../errors.js";
import type { JsonSelectors } from "./json-selectors.js";
import { joinPath } from "./paths.js";
import { StrictScanner } from "./strict-scanner.js";
import { decodeString } from "./strings.js";

export interface KeyPlace {
  key: string;
  /** The dotted paths of the key, and of its object. */
  path: string;
  parent: string;
  /** How many arrays are around it. */
  arrays: number;
  /** How far each selector has matched, whatever the indexes on the way. */
  states: readonly number[];
}

/** Every key in the opening of an input. After a fault it starts anew on the next line. */
export function listKeyPlaces(bytes: Buffer, { codec, matcher }: JsonSelectors): KeyPlace[] {
  const found: KeyPlace[] = [];
  /** For each depth, the place of the value that is being read there. */
  const places: KeyPlace[] = [{ key: "", path: "", parent: "", arrays: 0, states: matcher.start }];
  let scanner = new StrictScanner();
  for (let at = 0; at < bytes.length; ) {
    const token = scanner.peek(bytes, at, true);
    if (token === undefined || token instanceof Problem) {
      at = bytes.indexOf("\n", at) + 1 || bytes.length;
      scanner = new StrictScanner();
      continue;
    }
    const depth = scanner.closers.length;
    if (token === "open" && bytes[at] === OPEN_BRACKET) {
      const array = places[depth] as KeyPlace;
      const states = [0, ...matcher.indexesFrom(array.states)].flatMap((index) =>
        matcher.afterItem(array.states, index),
      );
      places[depth + 1] = { ...array, arrays: array.arrays + 1, states: [...new Set(states)] };
    }
    if (token === "key") {
      const key = decodeString(bytes.toString("latin1", at + 1, scanner.end - 1), codec);
      const { path, arrays, states } = places[depth - 1] as KeyPlace;
      places[depth] = { key, path: joinPath(path, key), parent: path, arrays, states: matcher.afterKey(states, key) };
      found.push(places[depth]);
    }
    scanner.take(token, bytes, at);
    at = scanner.end;
  }
  return found;
}
