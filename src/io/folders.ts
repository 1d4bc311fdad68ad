import { existsSync, mkdirSync, rmdirSync } from "node:fs";
import { dirname } from "node:path";
import { atExit } from "./cleanup.js";
import { attempt, tryTo } from "./failures.js";

/** Makes a folder and any missing parents. Those that are still empty at exit, as after an error, are removed again. */
export function makeFolder(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeFolder(parent);
  const isNew = attempt("make the folder", path, () => mkdirSync(path, { recursive: true })) !== undefined;
  if (isNew) atExit(() => tryTo(() => rmdirSync(path)));
}
