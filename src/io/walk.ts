// The files that a folder stands for.

import { isUtf8 } from "node:buffer";
import { readdirSync, statSync } from "node:fs";
import { attempt } from "./failures.js";
import { type InputFile, trimStats } from "./input.js";
import { notUtf8, pathIn } from "./paths.js";

/** Such as `.git`, roundx's own temporary files, and Spark's `_SUCCESS` and `_temporary`. */
const IS_HIDDEN = /^[._]/;

/** The regular files beneath a folder, and the links to such, in the order of their paths' bytes. */
export function listFiles(folder: string, isWanted: (name: string) => boolean): InputFile[] {
  return [...walk(folder, "", isWanted)];
}

function* walk(folder: string, prefix: string, isWanted: (name: string) => boolean): Generator<InputFile> {
  const here = pathIn(folder, prefix);
  const entries = attempt("read", here, () => readdirSync(here, { withFileTypes: true, encoding: "buffer" }));
  // A folder's name sorts with its slash, as it does in its files' paths.
  const keys = entries.map((entry) => entry.name.toString("latin1") + (entry.isDirectory() ? "/" : ""));
  for (const key of keys.sort()) {
    const bytes = Buffer.from(key, "latin1");
    const name = prefix + bytes;
    const path = pathIn(folder, name);
    const isFolder = key.endsWith("/");
    if (IS_HIDDEN.test(key) || !(isFolder || isWanted(name))) continue;
    if (!isUtf8(bytes)) throw notUtf8(path, "its name");
    if (isFolder) yield* walk(folder, name, isWanted);
    // A link that leads nowhere is an error, since it stands for data that is missing.
    const stats = isFolder ? undefined : attempt("read", path, () => statSync(path));
    if (stats?.isFile()) yield { path, source: path, stats: trimStats(stats), within: { folder, name } };
  }
}
