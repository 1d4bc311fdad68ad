import { statSync } from "node:fs";
import { escapeControls, usageError } from "../../errors.js";
import { FORMATS, formatOfName } from "../../formats/formats.js";
import { tryTo } from "../../io/failures.js";
import { findInput, type InputFile, STDIN } from "../../io/input.js";
import { listFiles } from "../../io/walk.js";

/** The files that the arguments stand for. Of a folder they are those with a format's extension, unless it `takesAll`. */
export function findInputs(paths: string[], takesAll: boolean): InputFile[] {
  return (paths.length > 0 ? paths : [STDIN]).flatMap((path) => {
    // If this fails, `findInput` will too, with a message.
    if (path === STDIN || !tryTo(() => statSync(path).isDirectory())) return findInput(path);
    const files = listFiles(path, (name) => takesAll || formatOfName(name) !== undefined);
    if (files.length > 0) return files;
    const extensions = Object.values(FORMATS).flatMap(({ extensions }) => extensions.map((name) => `.${name}`));
    throw usageError(
      `the folder ${escapeControls(path)} has no file to round`,
      takesAll
        ? "names that start with . or _ are left out"
        : `--format takes all files, and not only ${extensions.join(", ")}`,
    );
  });
}
