// A new column in a Markdown table goes inside the last bar, and needs its part of the separator line under the header.

import type { ByteString } from "../../bytes/text-encoding.js";
import type { Row } from "./row.js";

/** Whether a row starts and ends with a bar, as in `| k | price |`. */
export function isFramed({ dialect, text }: Row): boolean {
  return dialect.delimiter === "|" && /^\s*\|/.test(text) && text.trimEnd().endsWith("|");
}

/** Such as `|---|--:|`, or Org mode's `|---+---|`. */
export function isMarkdownSeparator(line: ByteString): boolean {
  return /^[-:|+= \t]*$/.test(line) && line.includes("|") && /[-=]/.test(line);
}

/** What lengthens a separator line by some columns, and where it goes. */
export function separatorExtension(line: ByteString, columns: number): { at: number; text: ByteString } {
  const at = /\|\s*$/.exec(line)?.index ?? line.length;
  return { at, text: `${line.includes("+") ? "+" : "|"}---`.repeat(columns) };
}
