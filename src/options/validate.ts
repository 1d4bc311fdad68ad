import { type RoundxError, show, usageError } from "../errors.js";
import { suggest } from "../suggest.js";
import { hintForKey, hintForValue } from "./mistaken-values.js";
import { flagOf, type OptionSpec, RULE_OPTIONS, type RuleValues, type Values } from "./table.js";

type Table = Record<string, OptionSpec>;

/** Reads an object of options that may hold `rules`, as a config file and the library take it. */
export function checkOptionsWithRules<T extends Table>(given: unknown, table: T): Values<T> & { rules?: RuleValues[] } {
  const { rules, ...rest } = asObject(given, "the options");
  const values = checkOptions(rest, table, ["rules"]);
  if (rules === undefined) return values;
  if (!Array.isArray(rules) || rules.length === 0) throw usageError('"rules" must be a list of at least one rule');
  return { ...values, rules: rules.map((rule) => checkOptions(asObject(rule, "each rule"), RULE_OPTIONS)) };
}

export function checkOptions<T extends Table>(given: object, table: T, otherKeys: string[] = []): Values<T> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const checked = entries.map(([key, value]) => {
    const spec = Object.hasOwn(table, key) ? table[key] : undefined;
    if (!spec) throw unknownOption(key, [...Object.keys(table), ...otherKeys]);
    return [key, checkValue(key, spec, value)];
  });
  return Object.fromEntries(checked);
}

export function checkValue<T>(key: string, { reader }: OptionSpec<T>, value: unknown): T {
  const hint = typeof value === "string" ? hintForValue(key, value) : undefined;
  if (hint) throw usageError(`${flagOf(key)} cannot be ${show(String(value))}`, hint);
  const result = reader.read(value);
  if (result !== undefined) return result;
  const spelling = typeof value === "object" ? JSON.stringify(value, spellBigint) : String(value);
  const meant = key === "columns" ? '"col" selects columns' : undefined;
  throw usageError(`${flagOf(key)} must be ${reader.expects}, not ${show(spelling)}`, meant);
}

function spellBigint(_key: string, part: unknown): unknown {
  return typeof part === "bigint" ? `${part}n` : part;
}

function unknownOption(key: string, known: string[]): RoundxError {
  const hint = Object.hasOwn(RULE_OPTIONS, key)
    ? "createRoundStream takes it"
    : (hintForKey(key) ?? suggest(key, known));
  return usageError(`${show(key)} is not an option here`, hint);
}

function asObject(value: unknown, what: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw usageError(`${what} must be an object`);
  return value as Record<string, unknown>;
}
