import { isUtf8 } from "node:buffer";
import type { TextCodec } from "../bytes/text-encoding.js";

/** Goes with any list of a header's names, since those in Shift_JIS or GBK are nonsense in the default encoding. */
export function encodingHint(header: Buffer | undefined, codec: TextCodec): string | undefined {
  if (!header || codec.isDeclared || isUtf8(header)) return undefined;
  return `the names are not UTF-8, and are shown as ${codec.legacyEncoding}; if they look wrong, name their encoding with --encoding`;
}
