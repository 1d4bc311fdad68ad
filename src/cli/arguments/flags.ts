import { Command, CommanderError, Option } from "commander";
import { version } from "#generated";
import { escapeControls, type RoundxError, usageError } from "../../errors.js";
import {
  COMMAND_OPTIONS,
  type CommandValues,
  FLAG_ONLY_OPTIONS,
  flagOf,
  type OptionSpec,
  RULE_OPTIONS,
  type RuleValues,
  STREAM_OPTIONS,
  type Values,
} from "../../options/table.js";
import { checkValue } from "../../options/validate.js";
import { printOut } from "../messages.js";
import { isTerminal } from "../terminal.js";
import { HELP_FOOTER, HELP_HEADER, SHORT_HELP } from "./help.js";
import { hintForFlag, refuseStrayValues, refuseSwallowedFile } from "./mistaken-flags.js";

export type FlagValues = CommandValues & Values<typeof FLAG_ONLY_OPTIONS>;

export interface Flag {
  key: string;
  spec: OptionSpec;
  long: string;
  short: string | undefined;
  help: string;
  heading: string;
  isNegated: boolean;
}

const GROUPS: Record<string, Record<string, OptionSpec>> = {
  "Rules (an option belongs to the --col before it, or else is a default):": RULE_OPTIONS,
  "Input and processing:": STREAM_OPTIONS,
  "Output:": COMMAND_OPTIONS,
  "Other:": FLAG_ONLY_OPTIONS,
};

export const FLAGS: readonly Flag[] = Object.entries(GROUPS).flatMap(([heading, table]) =>
  Object.entries(table).flatMap(([key, spec]) => {
    const { help, helpOff, short } = spec;
    const on = help && { long: flagOf(key), short: short && `-${short}`, help, isNegated: false };
    const off = helpOff && { long: flagOf(`no-${key}`), short: undefined, help: helpOff, isNegated: true };
    return [on, off].flatMap((flag) => (flag ? [{ key, spec, heading, ...flag }] : []));
  }),
);

/** Commander answers these itself. */
export const BUILT_IN_FLAGS: readonly Pick<Flag, "long" | "short" | "help">[] = [
  { long: "--version", short: "-V", help: "print the version" },
  { long: "--help", short: "-h", help: "print all the options; -h prints the everyday ones" },
];

/** Undefined when `--help` or `--version` has been answered. */
export function parseFlags(args: string[]): { values: FlagValues; files: string[] } | undefined {
  const collector = new FlagCollector();
  const given: { long: string; text: string }[] = [];
  const program = makeProgram((flag, text) => {
    if (text !== undefined) refuseFalseValue(flag, text, args);
    if (text !== undefined) given.push({ long: flag.long, text });
    collector.add(flag, text);
  });
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw explainRefusal(error, args);
  }
  const files = program.args;
  refuseStrayValues(files, args);
  if (files.length === 0 && isTerminal("stdin")) refuseSwallowedFile(given);
  return { values: collector.finish(), files };
}

function makeProgram(onFlag: (flag: Flag, text: string | undefined) => void): Command {
  const program = new Command("roundx")
    .usage("[options] [file...]")
    .argument("[file...]")
    .exitOverride()
    .configureOutput({ writeOut: printOut, outputError: () => {} })
    .addHelpText("before", HELP_HEADER)
    .addHelpText("after", HELP_FOOTER);
  for (const flag of FLAGS) {
    const spelling = [flag.short && `${flag.short},`, flag.long, flag.spec.value && `<${flag.spec.value}>`]
      .filter(Boolean)
      .join(" ");
    const option = new Option(spelling, flag.help).helpGroup(flag.heading);
    // Commander's own record of values loses their order, which is what ties an option to its --col.
    program.addOption(option).on(`option:${option.name()}`, (text?: string) => onFlag(flag, text));
  }
  const [versionFlag, helpFlag] = BUILT_IN_FLAGS;
  return program
    .optionsGroup("Other:")
    .version(version, "-V, --version", versionFlag?.help)
    .helpOption("--help", helpFlag?.help)
    .addOption(new Option("-h").hideHelp())
    .on("option:h", () => {
      printOut(SHORT_HELP);
      throw new CommanderError(0, "help", "");
    });
}

function explainRefusal({ message }: CommanderError, args: string[]): RoundxError {
  const [, reason = "", guess] = /^(?:error: )?(.*?)(?:\n\((Did you mean .*)\))?$/s.exec(message) ?? [];
  const [, unknown] = /^unknown option '(.*)'$/s.exec(reason) ?? [];
  // Commander reads `-input` as -i and an unknown `-nput`, whose `-n` nobody meant.
  const hint = unknown && args.includes(unknown) ? hintForFlag(unknown, args[args.indexOf(unknown) + 1]) : undefined;
  return usageError(escapeControls(reason), hint ?? guess?.replace("Did", "did") ?? "roundx -h lists the options");
}

/** Commander takes whatever follows a flag as its value, so each of these would write a file: `-o -i`, `-output`, `-o=x`. */
function refuseFalseValue({ long, short, spec }: Flag, text: string, args: string[]): void {
  const isFlag = (word: string): boolean =>
    [...FLAGS, ...BUILT_IN_FLAGS].some((flag) => [flag.long, flag.short].includes(word.replace(/=.*/s, "")));
  // Values may start with a dash, as in `--null -inf` and `-o -1.csv`.
  const looksLikeFlag =
    spec.reader.suggestions === "files" ? /^--?[a-z][\w=,-]*$/i.test(text) : text.startsWith("-") && isFlag(text);
  const shown = escapeControls(text);
  if (looksLikeFlag && args.includes(text))
    throw usageError(`${long} needs a value, but ${shown} follows it`, `if that is the value, write ${long}=${shown}`);

  const joined = `${short}${text}`;
  if (!args.includes(joined)) return;
  const hint = isFlag(`-${joined}`) ? `did you mean -${escapeControls(joined)}?` : hintForFlag(`-${joined}`);
  if (hint) throw usageError(`unknown option '${escapeControls(joined)}'`, hint);
  if (/^=./.test(text)) throw usageError(`${short} takes no "="`, `write ${short} ${shown.slice(1)}`);
}

type Collected = Record<string, unknown>;

/** Sorts flags, in the order given, into rules and the options around them. */
class FlagCollector {
  readonly #values: Collected = {};
  readonly #rules: Collected[] = [];

  add({ key, spec, long, isNegated }: Flag, text: string | undefined): void {
    const value = spec.value ? checkValue(key, spec, text) : !isNegated;
    if (key === "col" && !hasOnlyColumns(this.#rules.at(-1))) this.#rules.push({});
    const owner = (key in RULE_OPTIONS && this.#rules.at(-1)) || this.#values;
    const earlier = owner[key];
    if (key in RULE_OPTIONS && earlier !== undefined && !spec.reader.repeats && String(earlier) !== String(value)) {
      throw usageError(
        `${long} is given twice for one rule`,
        "a --col starts each rule, and the rule's options follow it",
      );
    }
    owner[key] = spec.reader.repeats ? [earlier ?? [], value].flat() : value;
  }

  finish(): FlagValues {
    if (this.#rules.length > 1 && hasOnlyColumns(this.#rules.at(-1))) {
      throw usageError(
        "the last --col has no options, so it is not clear whether the ones before it apply",
        "list the columns together (--col a,b --scale 2), or give the last one its own options",
      );
    }
    return this.#rules.length > 0 ? { ...this.#values, rules: this.#rules as RuleValues[] } : this.#values;
  }
}

function hasOnlyColumns(rule: Collected | undefined): boolean {
  return rule !== undefined && Object.keys(rule).length === 1;
}
