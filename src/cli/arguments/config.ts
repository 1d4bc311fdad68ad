import { readFileSync } from "node:fs";
import { detectUtf16 } from "../../bytes/utf16.js";
import { escapeControls, RoundxError } from "../../errors.js";
import { attempt } from "../../io/failures.js";
import { pickRuleOptions } from "../../options/plan.js";
import { overlay } from "../../options/rules.js";
import { COMMAND_OPTIONS, type CommandValues, RULE_OPTIONS, STREAM_OPTIONS } from "../../options/table.js";
import { checkOptionsWithRules } from "../../options/validate.js";
import { EXCLUSIVE_OPTIONS } from "./conflicts.js";

export function readConfig(path: string): CommandValues {
  const bytes = attempt("read", path, () => readFileSync(path));
  try {
    const json = JSON.parse(new TextDecoder(detectUtf16(bytes.subarray(0, 2)) ?? "utf-8").decode(bytes));
    // "$schema" is for editors.
    delete json?.$schema;
    return checkConfig(json);
  } catch (error) {
    if (error instanceof RoundxError) throw new RoundxError("usage", error.message, { source: path, hint: error.hint });
    throw new RoundxError("usage", `not valid JSON: ${escapeControls((error as Error).message)}`, { source: path });
  }
}

export function checkConfig(json: unknown): CommandValues {
  return checkOptionsWithRules(json, { ...RULE_OPTIONS, ...STREAM_OPTIONS, ...COMMAND_OPTIONS });
}

/** A `--col` replaces the file's rules. Any other flag overrules the same option wherever the file has it. */
export function overruleConfig(config: CommandValues, flags: CommandValues): CommandValues {
  const kept = { ...config };
  for (const group of EXCLUSIVE_OPTIONS) {
    if (group.some((key) => flags[key])) for (const key of group) delete kept[key];
  }
  if (flags.rules) delete kept.col;
  const rules = flags.rules ?? config.rules?.map((rule) => overlay(rule, pickRuleOptions(flags)));
  return { ...overlay(kept, flags), rules };
}
