import Big from "big.js";
import { exactResult, isRefusedInteger, roundExactly } from "./causes.js";
import { needCondaEnvironment } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { pythonSession } from "./python-session.js";

const FUNCTIONS = { bankers: "bround", round: "round", ceil: "ceil", floor: "floor" };

export const spark = {
  dialect: "spark",
  formats: ["csv", "ndjson"],
  csvFlags: ["--escape=\\"],
  types: [
    integer("tinyint", 8),
    integer("smallint", 16),
    // To roundx, `int` has no limit and `float` is a double.
    { ...integer("int", 32), roundxName: "int32" },
    integer("bigint", 64),
    decimal("decimal", 9, 3),
    decimal("decimal", 38, 12),
    { ...float("float", 32), roundxName: "float32" },
    float("double", 64),
  ],
  takesScaleColumn: () => false,
  callsFor: () => Object.entries(FUNCTIONS).map(([mode, name]) => ({ mode, sql: (scale) => `${name}(x, ${scale})` })),
  causes: {
    "overflows refused": (result) => isRefusedInteger(result) && wrapsAround(result),
    "types widened": (result) =>
      isRefusedInteger(result) && isCeilOrFloor(result) && exactResult(result).eq(result.theirs),
    "large floats refused": isTooLargeToCast,
  },
  start,
};

function isCeilOrFloor({ mode }) {
  return mode === "ceil" || mode === "floor";
}

/** With ANSI off, `round` and `bround` keep the low bits of a result that does not fit. */
function wrapsAround(result) {
  return (
    !isCeilOrFloor(result) &&
    BigInt.asIntN(result.type.bits, BigInt(exactResult(result).toFixed())) === BigInt(result.theirs)
  );
}

/** `ceil` and `floor` cast a double to decimal(30,15) and a float to decimal(14,7). roundx goes on by the same rule. */
function isTooLargeToCast(result) {
  const { type, mode, x, scale, theirs, ours } = result;
  if (type.kind !== "float" || !isCeilOrFloor(result) || theirs !== null || ours === null) return false;
  const [value, digits] = type.bits === 32 ? [Math.fround(x), 7] : [Number(x), 15];
  return Math.abs(value) >= 10 ** digits && roundExactly(Big(value), scale, mode).eq(ours);
}

async function start(folder) {
  const conda = await needCondaEnvironment("spark");
  const env = { JAVA_HOME: `${conda}/lib/jvm`, PYSPARK_PYTHON: `${conda}/bin/python`, SPARK_LOCAL_IP: "127.0.0.1" };
  return pythonSession(env.PYSPARK_PYTHON, "spark_session.py", { cwd: folder, env });
}
