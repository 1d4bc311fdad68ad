import { isOursExact, isRefusedInteger } from "./causes.js";
import { DEBIAN_PYTHON, needDebianPackage } from "./install.js";
import { float, integer } from "./number-types.js";
import { pythonSession } from "./python-session.js";

export const pandas = {
  dialect: "pandas",
  formats: ["csv"],
  types: [integer("Int32", 32), integer("Int64", 64), float("float32", 32), float("float64", 64)],
  takesScaleColumn: () => false,
  callsFor: () => [{ mode: "round" }],
  causes: {
    "overflows refused": (result) => isRefusedInteger({ ...result, mode: "roundBankers" }),
    "taken through a double": (result) =>
      !Number.isSafeInteger(Number(result.x)) && isOursExact({ ...result, mode: "roundBankers" }),
  },
  start,
};

async function start() {
  await needDebianPackage("python3-pandas", "/usr/lib/python3/dist-packages/pandas");
  return pythonSession(DEBIAN_PYTHON, "pandas_session.py");
}
