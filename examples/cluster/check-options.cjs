// Refuses a job whose parts, each rounded alone, would not add up to what one process gives.
//
//   node check-options.cjs FILE [option...]

const { statSync } = require("node:fs");
const { parseArgs } = require("node:util");

// Each of these looks at one record, or at the file's opening. Any other option is refused.
const WITH_A_VALUE = `c/col m/mode s/scale scale-col step sig min-sig shift currency currency-col t/type dialect zeros
  notation number-format bounds into except on-error null decimal-mark format d/delimiter quote escape comment names
  skip header-rows encoding max-record-size j/jobs rejects expect-header`;
const SWITCHES = `inside allocate-across ignore-missing header no-header no-output-header row-names ragged strict quiet
  no-fast-path no-progress no-detect plain-numbers`;
const REFUSED = {
  "keep-sum keep-sum-by allocate allocate-by": "each part would add up to a total of its own",
  "max-errors": "each part would count only its own errors",
  "stats report audit errors check preview print-config compare columns progress": "it would describe each part alone",
  "o/output i/in-place output-dir": "the parts are joined on standard output",
  config: "the workers do not have that file",
  "completion V/version h/help": "it rounds nothing",
};
/** In the other formats, a line end may stand inside a record with no open quote to show it. */
const FORMATS = ["csv", "tsv", "ndjson", "text"];

module.exports = { readOptions, refuse };
if (require.main === module) checkOptions(...process.argv.slice(2));

function checkOptions(input, ...flags) {
  const { format, rejects } = readOptions(flags);
  if (format !== undefined && !FORMATS.includes(format)) refuse(`--format ${format} cannot be cut at line ends`, 2);
  if (rejects === undefined) return;
  const [source, target] = [input, rejects].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (rejects === "-" || /\.(gz|zst|xz|bz2)$/i.test(rejects) || (target && !target.isFile())) {
    refuse("--rejects must name a plain, uncompressed file", 2);
  }
  if (target && source?.dev === target.dev && source.ino === target.ino) refuse("--rejects names the input", 2);
}

function readOptions(args) {
  const options = Object.fromEntries([...describe(WITH_A_VALUE, "string"), ...describe(SWITCHES, "boolean")]);
  const { values, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const other = tokens.find(({ kind, name }) => kind !== "option" || !Object.hasOwn(options, name));
  if (other) refuse(`${args[other.index]} cannot go with rounding in parts: ${whyNot(other)}; use one process`, 2);
  const bare = tokens.find(({ name, value }) => options[name].type === "string" && value === undefined);
  if (bare) refuse(`${bare.rawName} needs a value`, 2);
  return values;
}

function whyNot({ kind, name }) {
  if (kind !== "option") return "only one file is cut into parts";
  const list = Object.keys(REFUSED).find((names) => names.split(/[ /]/).includes(name));
  return REFUSED[list] ?? "it is not known to be safe";
}

function describe(list, type) {
  return list.split(/\s+/).map((spellings) => {
    const [name, short] = spellings.split("/").reverse();
    return [name, short ? { type, short } : { type }];
  });
}

function refuse(reason, exitCode) {
  console.error(`roundx: ${reason}`);
  process.exit(exitCode);
}
