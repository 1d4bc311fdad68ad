import { readFileSync } from "node:fs";
import { escapeControls, RoundxError } from "../errors.js";
import { detectUtf16 } from "../formats/utf16.js";
import { attempt } from "../io/failures.js";
import { checkOptionsWithRules } from "../transforms/options/check.js";
import { COMMAND_OPTIONS, type CommandValues, RULE_OPTIONS, STREAM_OPTIONS } from "../transforms/options/table.js";
import { pickRuleOptions } from "../transforms/plan.js";
import { overlay } from "../transforms/rules.js";
import { EXCLUSIVE_OPTIONS } from "./conflicts.js";

export function readConfig(path: string): CommandValues {
  const bytes = attempt("read", path, () => readFileSync(path));
  try {
    const json = JSON.parse(new TextDecoder(detectUtf16(bytes.subarray(0, 2)) ?? "utf-8").decode(bytes));
    return checkOptionsWithRules(json, { ...RULE_OPTIONS, ...STREAM_OPTIONS, ...COMMAND_OPTIONS });
  } catch (error) {
    if (error instanceof RoundxError) throw new RoundxError("usage", error.message, { source: path, hint: error.hint });
    throw new RoundxError("usage", `not valid JSON: ${escapeControls((error as Error).message)}`, { source: path });
  }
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
