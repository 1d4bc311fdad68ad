import type { TextCodec } from "../../bytes/text-encoding.js";
import { Problem, show } from "../../errors.js";
import { globOrKey, plainPath } from "./path-syntax.js";
import { joinPath } from "./paths.js";
import { StrictScanner } from "./strict-scanner.js";
import { decodeString } from "./strings.js";

/** The dotted path of every key in the opening of an input. After a fault it starts anew on the next line. */
export function listKeyPaths(bytes: Buffer, codec: TextCodec): string[] {
  const found: string[] = [];
  /** For each depth, the path of the value that is being read there. */
  const paths = [""];
  let scanner = new StrictScanner();
  for (let at = 0; at < bytes.length; ) {
    const token = scanner.peek(bytes, at, true);
    if (token === undefined || token instanceof Problem) {
      at = bytes.indexOf("\n", at) + 1 || bytes.length;
      scanner = new StrictScanner();
      continue;
    }
    const depth = scanner.closers.length;
    if (token === "open") paths[depth + 1] = paths[depth] as string;
    if (token === "key") {
      const key = decodeString(bytes.toString("latin1", at + 1, scanner.end - 1), codec);
      paths[depth] = joinPath(paths[depth - 1] as string, key);
      found.push(paths[depth]);
    }
    scanner.take(token, bytes, at);
    at = scanner.end;
  }
  return found;
}

/** A hint for a path that matches nothing from the top of a record, but does further down. */
export function suggestDeeper(path: string, known: readonly string[]): string | undefined {
  const keys = plainPath(path)
    .replace(/\[\*?\]/g, "")
    .replace(/^\.(?!\.)/, "");
  const deeper = known.find(globOrKey(`*.${keys}`).matches);
  return deeper && `the key lies deeper, at ${show(deeper)}; ${show(`..${keys}`)} finds it at any depth`;
}
