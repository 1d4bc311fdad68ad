// What it takes to replace an input without losing any of it.

import { statSync } from "node:fs";
import { plural, RoundxError } from "../../errors.js";
import type { AtomicFile } from "../../io/atomic-file.js";
import { atExit } from "../../io/cleanup.js";
import { decode } from "../../io/decode.js";
import { findInput, openChunks } from "../../io/input.js";
import { isClosedStream, type Output } from "../../io/output.js";
import { standardStreamOf } from "../../io/paths.js";
import type { Run } from "../../transforms/run/run.js";
import { tell } from "../messages.js";

const MOST_NAMES_SHOWN = 10;

/** Records that leave an input live on in the rejects alone, and so do those of earlier runs. */
export async function protectRejects(path: string, output: Output, { rejects, plan }: Run): Promise<void> {
  const stream = standardStreamOf(path);
  if (stream !== undefined && isClosedStream(stream)) {
    throw new RoundxError("io", "cannot write the rejects: it is closed", {
      source: stream === 1 ? "stdout" : "stderr",
      hint: "--rejects /dev/null drops them on purpose",
    });
  }
  if (!output.file || !statSync(path, { throwIfNoEntry: false })) return;
  const { chunks } = await openChunks(findInput(path));
  const earlier = await decode(chunks, {
    source: path,
    mayRunPrograms: true,
    isText: true,
    utf16: plan.utf16,
    jobs: plan.jobs,
  });
  await rejects?.continueFrom(earlier, path);
}

/** If an error or a signal ends the run between two files, says which of them are done. */
export function tellProgressAtExit(
  names: string[],
  files: readonly (AtomicFile | undefined)[],
  done: "replaced" | "written",
): void {
  atExit(() => {
    const count = files.filter((file) => file?.isPublished ?? true).length;
    if (names.length === 1 || count === names.length) return;
    const list =
      count > MOST_NAMES_SHOWN
        ? `the first ${count} files, up to ${names[count - 1]}`
        : names.slice(0, count).join(", ");
    const rest = `${plural(names.length - count, "file")} ${done === "replaced" ? "left unchanged" : "not written"}`;
    tell(count === 0 ? `no file was ${done}` : `already ${done}: ${list}; ${rest}`);
  });
}
