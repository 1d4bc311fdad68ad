import { FLAGS } from "../../src/cli/arguments/flags.js";

/** The first flags that a hint spells in a row, each with its value if it takes one, as words for a shell. */
export function leadingFlagsOf(hint) {
  const words = hint.match(/'[^']*'|\S+/g) ?? [];
  const unpunctuated = (word) => word?.replace(/(?<=.)[;,]$/, "");
  const flags = [];
  let at = words.findIndex((word) => word.startsWith("--"));
  while (words[at]?.startsWith("--")) {
    const [name, ownValue] = unpunctuated(words[at]).split("=");
    const flag = FLAGS.find(({ long }) => long === name);
    // A hint may name the flags of another program.
    if (!flag) break;
    const length = ownValue === undefined && flag.spec.value ? 2 : 1;
    flags.push(Array.from({ length }, (_, index) => unpunctuated(words[at + index])));
    at += length;
    if (/.[;,]$/.test(words[at - 1])) break;
  }
  return flags;
}
