// Makes the JSON Schema of a config file from the table of options, by asking each option's reader what it takes.

import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const SAMPLES = {
  boolean: [true],
  number: [1],
  string: ["1", "#", "utf-8"],
  array: [["1"]],
};

export async function configSchema() {
  const outfile = "build/option-table.js";
  await build({ entryPoints: ["src/options/table.ts"], bundle: true, platform: "node", format: "esm", outfile });
  const { RULE_OPTIONS, STREAM_OPTIONS, COMMAND_OPTIONS } = await import(pathToFileURL(outfile));
  const rules = {
    description: "a list of rules; rule options outside it are their defaults",
    type: "array",
    minItems: 1,
    items: objectOf(propertiesOf(RULE_OPTIONS)),
  };
  const options = propertiesOf({ ...RULE_OPTIONS, ...STREAM_OPTIONS, ...COMMAND_OPTIONS });
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A config file for roundx",
    ...objectOf({ $schema: { description: "for editors; roundx ignores it" }, rules, ...options }),
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}

function objectOf(properties) {
  return { type: "object", additionalProperties: false, properties };
}

function propertiesOf(table) {
  const describe = ({ help, helpOff }) => [help, helpOff && `false: ${helpOff}`].filter(Boolean).join("; ");
  return Object.fromEntries(
    Object.entries(table).map(([key, spec]) => [key, { description: describe(spec), ...valuesOf(spec.reader) }]),
  );
}

function valuesOf(reader) {
  const takesAny = (samples) => samples.some((sample) => reader.read(sample) !== undefined);
  const types = Object.keys(SAMPLES).filter((type) => takesAny(SAMPLES[type]));
  const names = Array.isArray(reader.suggestions) ? reader.suggestions : undefined;
  if (types.length === 0) return { anyOf: inAnyCase(names) };
  const [, minimum, maximum] = /^a whole number from (-?\d+) to (\d+)/.exec(reader.expects) ?? [];
  const range = { type: "integer", minimum: Number(minimum), maximum: Number(maximum) };
  // An editor completes the names, though other text is allowed too.
  if (minimum)
    return { anyOf: [range, { type: "string", pattern: "^[-+]?\\d+$" }, ...(names ? inAnyCase(names) : [])] };
  if (names) return { anyOf: [{ enum: names }, { type: types }] };
  if (!types.includes("array")) return { type: types.length === 1 ? types[0] : types };
  return { type: types, items: { type: reader.read([1]) === undefined ? "string" : ["string", "number"] } };
}

/** An editor completes the `enum`. A schema's patterns have no flag for case. */
function inAnyCase(names) {
  const spell = (sign) => (/[a-z]/.test(sign) ? `[${sign}${sign.toUpperCase()}]` : `[${sign}]`);
  const patterns = names.map((name) => [...name].map(spell).join(""));
  return [{ enum: names }, { type: "string", pattern: `^(?:${patterns.join("|")})$` }];
}
