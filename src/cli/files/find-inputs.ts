import { statSync } from "node:fs";
import { escapeControls, usageError } from "../../errors.js";
import { FORMATS, formatOfName } from "../../formats/formats.js";
import { tryTo } from "../../io/failures.js";
import { findInput, type InputFile, STDIN } from "../../io/input.js";
import { listFiles } from "../../io/walk.js";

/**
 * The files that the arguments stand for. `--format` takes all of a folder. A config's format does so only where no file
 * has a format's extension: it is in every printed config, and nobody meant it to take `a.csv.bak`.
 */
export function findInputs(paths: string[], format: "flag" | "config" | undefined): InputFile[] {
  return (paths.length > 0 ? paths : [STDIN]).flatMap((path) => {
    // If this fails, `findInput` will too, with a message.
    if (path === STDIN || !tryTo(() => statSync(path).isDirectory())) return findInput(path);
    const named = format === "flag" ? [] : listFiles(path, (name) => formatOfName(name) !== undefined);
    const files = format && named.length === 0 ? listFiles(path, () => true) : named;
    if (files.length > 0) return files;
    const extensions = Object.values(FORMATS).flatMap(({ extensions }) => extensions.map((name) => `.${name}`));
    throw usageError(
      `the folder ${escapeControls(path)} has no file to round`,
      format
        ? "names that start with . or _ are left out"
        : `--format takes all files, and not only ${extensions.join(", ")}`,
    );
  });
}
