import { mkdtempSync, rmSync, statSync } from "node:fs";
import { appendFile, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { atExit } from "./cleanup.js";
import { attempt, ioFailure, tryTo } from "./failures.js";
import { type InputFile, openChunks } from "./input.js";
import { namesADescriptor } from "./paths.js";

/** A pipe can be read only once, so it is copied to a private temporary file, which is removed at exit. */
export async function makeRereadable(file: InputFile): Promise<InputFile> {
  if (file.stats.isFile() && !namesADescriptor(file.path)) return file;
  const folder = attempt("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "roundx-")));
  atExit(() => tryTo(() => rmSync(folder, { recursive: true })));
  const path = join(folder, "input");
  const fail = (error: unknown): never => {
    throw ioFailure("write", path, error);
  };
  await writeFile(path, "").catch(fail);
  for await (const chunk of (await openChunks(file)).chunks) await appendFile(path, chunk).catch(fail);
  return { ...file, path, stats: statSync(path) };
}
