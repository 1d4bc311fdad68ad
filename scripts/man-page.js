// Writes the man page from the table of options and the text of --help, so that it cannot drift from them.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const DESCRIPTION = `roundx reads each file, or standard input, and writes it with the selected numbers rounded.
A decimal is rounded as it is written, at any length, and never passes through a binary float.
Every other byte comes out as it went in: quotes, spaces, line ends, the encoding and long IDs.

The format, delimiter, header, decimal mark and compression are detected.
What can be read two ways is refused or warned of, with the flag that settles it.
With no --col, every number that has a fraction is rounded.
A file named - is standard input.`;

const EXIT_CODES = {
  0: "Success, or the reader closed the pipe.",
  1: "Bad data, an unknown column, or --check found work.",
  2: "Wrong usage.",
  3: "An I/O failure, or a file changed while it was read.",
};

const ENVIRONMENT = {
  NO_COLOR: "Turns colour off.",
  PATH: "Where zstd, xz and bzip2 are looked for, and the cp that copies a file's access control list.",
};

export async function manPage() {
  const { name, version, description } = JSON.parse(readFileSync("package.json", "utf8"));
  const { BUILT_IN_FLAGS, FLAGS, HELP_HEADER } = await importHelp();
  const examples = HELP_HEADER.match(/(?<=^ {2})\S.*/gm);
  const lines = [
    `.TH ${name.toUpperCase()} 1 "" "${name} ${version}" "User Commands"`,
    // Flags and examples must be neither hyphenated nor stretched.
    ".nh",
    ".ad l",
    ".SH NAME",
    `${name} \\- ${toRoff(description.replace(/^./, (capital) => capital.toLowerCase()))}`,
    ".SH SYNOPSIS",
    `\\fB${name}\\fR [\\fIoptions\\fR] [\\fIfile\\fR...]`,
    ".SH DESCRIPTION",
    DESCRIPTION.split("\n\n").map(toRoff).join("\n.PP\n"),
    ".SH EXAMPLES",
    ".EX",
    ...examples.map(toRoff),
    ".EE",
    ".SH OPTIONS",
    ...FLAGS.flatMap((flag, index) => [
      ...(flag.heading === FLAGS[index - 1]?.heading ? [] : describeGroup(flag.heading)),
      describeFlag(flag),
    ]),
    ...BUILT_IN_FLAGS.map(describeFlag),
    ".SH EXIT STATUS",
    ...describeTerms(EXIT_CODES),
    ".SH ENVIRONMENT",
    ...describeTerms(ENVIRONMENT),
    ".SH SEE ALSO",
    "The full manual is in the folder \\fIdocs\\fR of the package.",
  ];
  return `${lines.join("\n")}\n`;
}

async function importHelp() {
  const outfile = "build/help.js";
  const contents = 'export { BUILT_IN_FLAGS, FLAGS } from "./flags.ts"; export { HELP_HEADER } from "./help.ts";';
  const stdin = { contents, resolveDir: "src/cli/arguments" };
  await build({ stdin, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
  return import(pathToFileURL(outfile));
}

/** A heading of --help reads "Title (a remark):". */
function describeGroup(heading) {
  const [, title, remark] = /^(.*?)(?: \((.*)\))?:$/.exec(heading);
  return [`.SS ${toRoff(title)}`, ...(remark ? [`${toRoff(remark[0].toUpperCase() + remark.slice(1))}.`] : [])];
}

function describeFlag({ short, long, spec, help }) {
  const spellings = [short, long].filter(Boolean).map(bold).join(", ");
  return `.TP\n${spellings}${spec?.value ? ` \\fI${toRoff(spec.value)}\\fR` : ""}\n${toRoff(help)}`;
}

function describeTerms(terms) {
  return Object.entries(terms).map(([term, text]) => `.TP\n${bold(term)}\n${toRoff(text)}`);
}

function bold(text) {
  return `\\fB${toRoff(text)}\\fR`;
}

/** Keeps what is typed in a shell as ASCII, which roff would otherwise set as dashes and curly quotes. */
function toRoff(text) {
  const escapes = { "\\": "\\e", "-": "\\-", "'": "\\(aq", '"': "\\(dq", "`": "\\(ga", "…": "..." };
  const unicode = (character) => `\\[u${character.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}]`;
  return text.replace(/[\\'"`-]|[^\n -~]/gu, (found) => escapes[found] ?? unicode(found)).replace(/^\./gm, "\\&.");
}
