import type { ByteString } from "../../bytes/text-encoding.js";
import type { CellSyntax } from "../../cells/cell.js";
import { Problem } from "../../errors.js";
import { type CsvDialect, unescapeBackslashes, writeField, writeNull } from "./fields.js";

const NEEDS_QUOTES = new Problem(
  "would hold the delimiter once rounded, and quoting is off",
  `--quote '"' lets it be quoted`,
);

export function cellSyntax(dialect: CsvDialect, quoted: boolean): CellSyntax {
  return {
    isJsonNumber: false,
    spell: (content) => writeField(content, dialect, quoted) ?? NEEDS_QUOTES,
    empty: writeNull(dialect, quoted),
  };
}

/** Escaped TSV can spell a byte in several ways, such as a CR as itself or as `\r`. Each byte keeps the spelling that it had. */
export function keepingEscapes(spelling: ByteString, dialect: CsvDialect): CellSyntax {
  const spell = (content: ByteString): ByteString => {
    const unused = spelling.match(/\\.|[^\d\\]/gs) ?? [];
    return content.replace(/\D/g, (byte) => {
      const at = unused.findIndex((piece) => unescapeBackslashes(piece) === byte);
      return at < 0 ? (writeField(byte, dialect) as ByteString) : (unused.splice(at, 1)[0] as ByteString);
    });
  };
  return { ...cellSyntax(dialect, false), spell };
}
