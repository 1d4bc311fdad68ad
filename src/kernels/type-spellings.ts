// The ways in which a table's definition may spell a type.

import type { Dialect } from "./dialects.js";

const ALIASES: Record<string, string> = {
  integer: "int",
  byte: "int8",
  short: "int16",
  long: "int64",
  tinyint: "int8",
  smallint: "int16",
  int2: "int16",
  int4: "int32",
  bigint: "int64",
  largeint: "int128",
  hugeint: "int128",
  utinyint: "uint8",
  usmallint: "uint16",
  uint: "uint32",
  uinteger: "uint32",
  ubigint: "uint64",
  uhugeint: "uint128",
  float: "float64",
  float4: "float32",
  float8: "float64",
  double: "float64",
  doubleprecision: "float64",
};

/** The digits of ClickHouse's Decimal32(S) and its kin, by their bits. */
const DECIMAL_DIGITS: Record<string, number> = { 32: 9, 64: 18, 128: 38, 256: 76 };

/** The name that roundx has for a type, such as `decimal(18,4)` for `Nullable(Decimal64(4))`. */
export function ownTypeName(spelling: string, dialect: Dialect): string {
  const name = foldTypeName(spelling)
    .replace(/^(?:numeric|decimalv3)\b/, "decimal")
    .replace(/^decimal(32|64|128|256)\((\d+)\)$/, (_, bits, places) => `decimal(${DECIMAL_DIGITS[bits]},${places})`)
    // MariaDB's `bigint(20) unsigned`, where 20 is only a width for display.
    .replace(/int\(\d+\)/, "int")
    .replace(/^([a-z]*int(?:eger)?)unsigned$/, "u$1");
  if (name === "real") return `float${dialect.bits.real}`;
  return Object.hasOwn(ALIASES, name) ? (ALIASES[name] as string) : name;
}

/** Without case, spaces and ClickHouse's wrappers, which say nothing of the numbers. */
export function foldTypeName(spelling: string): string {
  const name = spelling.toLowerCase().replace(/\s/g, "");
  const wrapped = /^(?:nullable|lowcardinality)\((.*)\)$/.exec(name)?.[1];
  return wrapped === undefined ? name : foldTypeName(wrapped);
}
