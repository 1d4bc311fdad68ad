import { describe, expect, test } from "vitest";
import { DIALECTS, NO_DIALECT } from "../../src/kernels/dialects.js";
import { findType } from "../../src/kernels/number-types.js";
import { makeRule } from "../../src/options/rules.js";
import { roundCells } from "../helpers/round-bytes.js";

describe("a type as a table's definition spells it", () => {
  test.each([
    ["TINYINT", "int8"],
    ["smallint", "int16"],
    ["int4", "int32"],
    ["INTEGER", "int"],
    ["int(11)", "int"],
    ["int(10) unsigned", "uint32"],
    ["BIGINT", "int64"],
    ["bigint(20) UNSIGNED", "uint64"],
    ["UBIGINT", "uint64"],
    ["LARGEINT", "int128"],
    ["numeric", "decimal"],
    ["NUMERIC(6, 2)", "decimal(6,2)"],
    ["DECIMALV3(27, 9)", "decimal(27,9)"],
    ["decimal(7)", "decimal(7)"],
    ["Decimal32(2)", "decimal(9,2)"],
    ["Nullable(Decimal64(4))", "decimal(18,4)"],
    ["Decimal128(0)", "decimal(38,0)"],
    ["Decimal256(40)", "decimal(76,40)"],
    ["LowCardinality(Nullable(UInt8))", "uint8"],
    ["double precision", "float64"],
    ["real", "float32"],
    ["float", "float64"],
  ])("%s is %s", (spelling, name) => {
    expect(findType(spelling, NO_DIALECT).name).toBe(name);
  });

  test.each(["Decimal32(10)", "Decimal32", "numeric(2,3)", "Nullable()", "double(10,2)", "constructor", "text"])(
    "%s is none",
    (spelling) => {
      expect(findType(spelling, NO_DIALECT)).toBeUndefined();
    },
  );

  test("real has 64 bits under mariadb alone", () => {
    const wide = Object.keys(DIALECTS).filter((name) => findType("REAL", DIALECTS[name]).name === "float64");
    expect(wide).toEqual(["mariadb"]);
  });
});

describe("the warning on float", () => {
  const withFloat32 = Object.keys(DIALECTS).filter((dialect) => !DIALECTS[dialect].hasOnlyDoubles);
  const warnedOf = (type) => withFloat32.filter((dialect) => makeRule({ type, dialect }).warnings.length > 0);

  test.each(["float", "Nullable(FLOAT)"])("comes for %s where the engine's has 32 bits", (type) => {
    expect(warnedOf(type)).toEqual(["clickhouse", "doris", "spark", "mariadb", "duckdb"]);
    expect(makeRule({ type }).warnings).toEqual([]);
  });

  test.each(["float32", "float64", "double"])("is silenced by %s", (type) => {
    expect(warnedOf(type)).toEqual([]);
  });
});

describe("the ends of decimal(4,2)", () => {
  const round = (cells, flags) => roundCells(cells, `--type decimal(4,2) --on-error null ${flags}`);

  test.each(["doris", "spark", "postgres", "mariadb", "duckdb", "pandas"])(
    "let a carry pass under %s",
    async (name) => {
      const cells = ["99.99", "-99.95", "100", "123.45"];
      expect(await round(cells, `--scale 1 --dialect ${name}`)).toEqual(["100.0", "-100.0", "", ""]);
      expect(await round(["1.5"], `--scale -3 --mode away --dialect ${name}`)).toEqual([""]);
    },
  );

  test.each(["", "--dialect clickhouse"])("stop a carry with %j", async (flag) => {
    expect(await round(["99.99"], `--scale 1 ${flag}`)).toEqual([""]);
  });

  test("an integer has no carry", async () => {
    expect(await roundCells(["127"], "--type int8 --scale -1 --dialect spark --on-error null")).toEqual([""]);
  });
});

test("a bucket that a float cannot hold makes a bad cell", async () => {
  const rounding = roundCells(["5"], "--type float32 --mode round-down --bounds 1e39");
  await expect(rounding).rejects.toThrow(/does not fit float32/);
});
