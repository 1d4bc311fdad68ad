import { TextCodec } from "../bytes/text-encoding.js";
import type { Utf16 } from "../bytes/utf16.js";
import { usageError } from "../errors.js";
import type { GridMode } from "../kernels/modes.js";
import { DEFAULT_MAX_RECORD_SIZE } from "../limits.js";
import { WHITESPACE } from "./readers.js";
import { makeRule, overlay, type Rule } from "./rules.js";
import { ALLOCATE_KEYS, givenFlags } from "./sums.js";
import { flagOf, RULE_OPTIONS, type RuleValues, type StreamValues } from "./table.js";
import type { FormatName, Mark } from "./types.js";

export interface Quoting {
  /** Fields end at each delimiter, at each run of spaces and tabs, or at each delimiter that no backslash takes. */
  splitting: "delimiter" | "whitespace" | "escaped";
  quote: string | undefined;
  /** Undefined where a quote is escaped by doubling it. */
  escape: string | undefined;
  comment: string | undefined;
}

/** What to do, with every default filled in and every conflict refused. It knows nothing of any input. */
export interface Plan {
  /** The options that it was made from. */
  options: StreamValues;
  rules: Rule[];
  /** There is no `--col`: the one rule applies to every number with a fraction. */
  selectsAllDecimals: boolean;
  /** For `--compare`: more modes under which each result is worked out, but only to be summed. */
  comparedModes: GridMode[];
  except: string[];
  ignoreMissing: boolean;
  onError: "fail" | "keep" | "null";
  strict: boolean;
  /** False under `--no-detect`. */
  detects: boolean;
  plainNumbers: boolean;
  skip: number | undefined;
  nulls: string[];
  decimalMark: Mark | undefined;
  format: FormatName | undefined;
  /** No option stands against adding `--format text`. */
  allowsText: boolean;
  codec: TextCodec;
  utf16: Utf16 | undefined;
  maxRecordSize: number;
  jobs: number | undefined;
  fastPath: boolean;
  csv: {
    delimiter: string | undefined;
    dialect: Quoting;
    header: boolean | undefined;
    names: string[] | undefined;
    expectedHeader: string[] | undefined;
    headerRows: number | undefined;
    rowNames: boolean;
    /** An option has said what a quote is, either way. */
    isQuoteGiven: boolean;
    outputHeader: boolean;
    ragged: boolean;
  };
}

const CSV_ONLY = [
  "delimiter",
  "quote",
  "escape",
  "comment",
  "names",
  "expectHeader",
  "headerRows",
  "rowNames",
] as const;
const NOT_FOR_FORMAT: Partial<Record<FormatName, readonly (keyof StreamValues)[]>> = {
  ndjson: CSV_ONLY,
  json: CSV_ONLY,
  "escaped-tsv": ["quote", "escape"],
  text: [...CSV_ONLY, "header", "ragged", "except", "plainNumbers"],
};

export function makePlan(options: StreamValues): Plan {
  const isText = options.format === "text";
  const ruleOptions = ruleOptionsOf(options);
  const rules = ruleOptions.map((rule) => makeRule(isText ? textRuleOf(rule, options) : rule));
  const selectsAllDecimals = rules.some(({ selectors }) => selectors.length === 0);
  if (selectsAllDecimals) checkWithoutColumns(rules, isText);
  const utf16 = options.encoding === "utf-16le" || options.encoding === "utf-16be" ? options.encoding : undefined;
  const detects = options.detect ?? true;
  return {
    options,
    rules,
    selectsAllDecimals,
    comparedModes: [],
    except: options.except ?? [],
    ignoreMissing: options.ignoreMissing ?? false,
    onError: options.onError ?? "fail",
    strict: options.strict ?? false,
    detects,
    plainNumbers: options.plainNumbers ?? false,
    skip: options.skip,
    nulls: (options.null ?? []).map((text) => text.trim()),
    decimalMark: options.decimalMark ?? (detects ? undefined : "."),
    format: options.format,
    allowsText: !options.format && !findSurplus(options, "text") && !findSurplusForText(ruleOptions[0] ?? {}, options),
    codec: new TextCodec(utf16 ? "utf-8" : options.encoding),
    utf16,
    maxRecordSize: options.maxRecordSize ?? DEFAULT_MAX_RECORD_SIZE,
    jobs: options.jobs,
    fastPath: options.fastPath ?? true,
    csv: csvPlanOf(options),
  };
}

/** Each rule's options, laid over the defaults. */
function ruleOptionsOf(options: StreamValues): RuleValues[] {
  const defaults = pickRuleOptions(options);
  if (!options.rules) return [defaults];
  if (defaults.col) throw usageError('"col" cannot stand beside "rules"', "move it into a rule of its own");
  return options.rules.map((rule) => overlay(defaults, rule));
}

function textRuleOf(rule: RuleValues, options: StreamValues): RuleValues {
  const surplus = findSurplusForText(rule, options);
  if (!surplus) return { ...rule, inside: true };
  throw usageError(`${surplus} cannot go with --format text`, "text has no cells; --inside looks into a table's cells");
}

function findSurplusForText(rule: RuleValues, { onError }: StreamValues): string | undefined {
  return onError === "null" ? "--on-error null" : givenFlags(rule, ["col", "scaleCol", "currencyCol", "into"])[0];
}

/** An option that has no meaning in this format. */
function findSurplus(options: StreamValues, format: FormatName): keyof StreamValues | undefined {
  const isGiven = (key: keyof StreamValues): boolean =>
    options[key] !== undefined && options[key] !== false && !(format === "escaped-tsv" && options[key] === "none");
  return NOT_FOR_FORMAT[format]?.find(isGiven);
}

export function pickRuleOptions(options: StreamValues): RuleValues {
  return Object.fromEntries(Object.entries(options).filter(([key]) => key in RULE_OPTIONS));
}

/** Without `--col` integers stay as they are, which would make nonsense of anything that should move them. */
function checkWithoutColumns(rules: Rule[], isText: boolean): void {
  const [rule, surplus] = rules;
  if (!rule || surplus) throw usageError('where there are several rules, each needs its "col"');
  const { options, rounding } = rule;
  const needsColumns = [
    (options.scale ?? 0) < 0 && "a negative --scale",
    rounding.mode.kind !== "grid" && `--mode ${rounding.mode.name}`,
    options.step !== undefined && !isText && "--step",
    options.into !== undefined && "--into",
    ...givenFlags(options, ["shift", ...ALLOCATE_KEYS]),
  ].find(Boolean);
  if (needsColumns)
    throw usageError(`${needsColumns} needs --col`, "name the columns, so that IDs and years are not rounded too");
}

function csvPlanOf(options: StreamValues): Plan["csv"] {
  const { delimiter, comment, names, expectHeader, headerRows, rowNames = false, format } = options;
  const isEscaped = format === "escaped-tsv";
  const quote = options.quote === "none" || isEscaped ? undefined : (options.quote ?? '"');
  const header = options.header ?? (headerRows || expectHeader || (rowNames && !names) ? true : undefined);
  const surplus = findSurplus(options, format ?? "csv");
  if (surplus) throw usageError(`${flagOf(surplus)} cannot go with --format ${format}`);
  if (isEscaped && (delimiter === WHITESPACE || delimiter?.includes("\\")))
    throw usageError("this --delimiter cannot go with --format escaped-tsv");
  if (headerRows && (names || !header)) throw usageError("--header-rows cannot go with --no-header or --names");
  if (expectHeader && (names || !header)) throw usageError("--expect-header cannot go with --no-header or --names");
  if (rowNames && !names && !header)
    throw usageError("--row-names needs a header or --names", "without either, select by position");
  if (names && header) throw usageError("--names is for an input with no header, so it cannot go with --header");
  if (options.escape && !quote) throw usageError("--escape works inside quotes, so it cannot go with --quote none");
  if (quote && delimiter?.includes(quote)) throw usageError("--delimiter cannot hold the --quote character");
  if (comment && (comment === quote || delimiter?.startsWith(comment))) {
    throw usageError("--comment must differ from --quote and --delimiter");
  }
  return {
    delimiter,
    dialect: {
      splitting: isEscaped ? "escaped" : "delimiter",
      quote,
      escape: options.escape === quote ? undefined : options.escape,
      comment,
    },
    header: names ? false : header,
    names,
    expectedHeader: expectHeader,
    headerRows,
    rowNames,
    isQuoteGiven: options.quote !== undefined,
    outputHeader: options.outputHeader ?? true,
    ragged: options.ragged ?? false,
  };
}
