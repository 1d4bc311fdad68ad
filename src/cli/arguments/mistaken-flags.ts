// What people type out of habit from cut, awk, sed, numfmt, Miller, csvtk and csvkit, and what to tell them.

import { existsSync, statSync } from "node:fs";
import { escapeControls, RoundxError, usageError } from "../../errors.js";
import { scaleHint } from "../../options/mistaken-values.js";

/** Flags that roundx does not have, and the hint for each group. It may use the value that was typed. */
const FOREIGN_FLAGS: [flags: string, hint: string | ((value: string) => string)][] = [
  ["--decimal --decimals --decimal-places --decimal-width --digits --ndigits --precision --places --dp", placesHint],
  ["-n -p --ofmt --fmt --float-format", placesHint],
  ["--round --rounding", (value) => (/^[a-z]/i.test(value) ? "--mode says which way to round" : placesHint(value))],
  [
    "-f -k --field --fields --column --columns --cols --select",
    "--col selects columns, as in --col price or --col 2-4",
  ],
  [
    "-a --all --all-fields --all-columns",
    "with no --col, every number with a fraction is rounded; --col '*' takes integers too",
  ],
  ["-x --complement --exclude --not-columns", "--except names the columns to leave alone"],
  ["-F --fs --ifs --sep --separator --field-separator --tab --tabs", "-d sets the delimiter, as in -d ';' or -d tab"],
  [
    "--csv --icsv --tsv --itsv --json --ijson --jsonl --ijsonl --ndjson",
    "the format is detected; --format overrules that",
  ],
  [
    "-D -T --ofs --output-delimiter --out-delimiter --out-tabs --ocsv --otsv --ojson --opprint --c2j --c2p --c2t",
    "the output always has the input's format and delimiter",
  ],
  ["-H -N --no-headers --no-header-row --implicit-csv-header", "--no-header says that the first row is data"],
  ["--header --headers", "a header is detected; --header-rows N says that it takes N rows"],
  ["-U --delete-header --headerless-csv-output", "--no-output-header drops the header"],
  ["-I --inplace --overwrite", "-i replaces each file with its result"],
  ["--input --file --from", "name the input with no flag, as in roundx --scale 2 data.csv"],
  ["--invalid --ignore-errors --skip-errors", "--on-error keep leaves bad cells and records as they are"],
  ["--grouping --thousands", "--number-format 1,234.5 groups the digits"],
  ["--divide --multiply --factor --to-unit --from-unit", "--shift moves the decimal point: -3 divides by 1000"],
  ["--percent --percentage", "--shift 2 turns a ratio into percent; --allocate makes shares add up"],
  ["--sum --total", "--allocate makes a column add up to its rounded total; --stats prints the sums"],
  ["--excel", "--dialect excel rounds as Excel does"],
  ["-z --gzip --compress", "compressed input is detected; -o FILE.gz compresses the output"],
  ["--dry-run --diff", "--preview shows what would change, and writes nothing"],
  ["-l --list --list-columns", "--columns lists the columns"],
];

/** Undefined unless `typed`, such as `--digits=2` or `-f3`, is another tool's flag. `next` is the argument after it. */
export function hintForFlag(typed: string, next = ""): string | undefined {
  const [, flag = "", attached] = /^(--[^=]+|-.)=?(.*)/s.exec(typed) ?? [];
  const [, hint] = FOREIGN_FLAGS.find(([flags]) => flags.split(" ").includes(flag)) ?? [];
  return typeof hint === "function" ? hint(attached || next) : hint;
}

/** Takes `2` and `%.2f` alike. */
function placesHint(value: string): string {
  return scaleHint(/^(?:%\d*\.)?(-?\d+)l{0,2}f?$/.exec(value)?.[1] ?? "2");
}

/** Refuses an argument that was meant as a value, and would be taken for a file. */
export function refuseStrayValues(files: string[], args: string[]): void {
  for (const file of files) {
    const hint = hintForStrayValue(file, args[args.indexOf(file) - 1]);
    if (hint && !existsSync(file))
      throw new RoundxError("io", "cannot read: no such file or directory", { source: file, hint });
  }
}

function hintForStrayValue(value: string, before: string | undefined): string | undefined {
  if (before === "--columns" && !/^-$|[./]/.test(value)) return "--columns lists the columns; --col selects some";
  if (before === "--header" && /^(?:\d+|true|false|yes|no)$/i.test(value))
    return "--header takes no value; there are also --no-header and --header-rows N";
  return /^-?\d{1,3}$/.test(value) ? scaleHint(value) : undefined;
}

/**
 * For a command that names no input. In `roundx --report data.csv` the flag has taken the file's name:
 * roundx would wait for the keyboard, and at Ctrl-D write over the file.
 */
export function refuseSwallowedFile(given: { long: string; text: string }[]): void {
  const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
  const swallowed = given.find(({ long, text }) => long !== "--config" && isFile(text));
  if (!swallowed) return;
  throw usageError(
    `there is no input, since ${escapeControls(swallowed.text)} is the value of ${swallowed.long}`,
    "name the input last, or give - to type it in",
  );
}
