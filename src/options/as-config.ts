import { COMMAND_OPTIONS, type CommandValues, RULE_OPTIONS, STREAM_OPTIONS } from "./table.js";

const KEYS = [RULE_OPTIONS, { rules: true }, STREAM_OPTIONS, COMMAND_OPTIONS].flatMap(Object.keys);

/** The options as a `--config` file holds them, in the order of the help. */
export function asConfig(options: CommandValues): CommandValues {
  const keys = KEYS.filter((key) => key !== "printConfig") as (keyof CommandValues)[];
  return Object.fromEntries(keys.flatMap((key) => (options[key] === undefined ? [] : [[key, options[key]]])));
}
