import Big from "big.js";
import { calcMultiple, calcResult, usesTwelveDigits } from "./calc-arithmetic.js";
import { roundExactly } from "./causes.js";
import { DEBIAN_PYTHON, needDebianPackage } from "./install.js";
import { float } from "./number-types.js";
import { pythonSession } from "./python-session.js";

const FUNCTIONS = { round: "ROUND", away: "ROUNDUP", trunc: "ROUNDDOWN" };
const STEP = 0.05;
const MROUND = { mode: "half-up", flags: [`--step=${STEP}`], sql: () => `MROUND(x; ${STEP})` };
const DOUBLE = { ...float("double", 64), roundxName: "decimal" };

export const calc = {
  dialect: "excel",
  formats: ["csv"],
  types: [DOUBLE, { ...DOUBLE, sql: "amounts", scales: [0, 1, 2, 3], makeValue: makeAmount }],
  takesScaleColumn: () => true,
  callsFor: () => [
    ...Object.entries(FUNCTIONS).map(([mode, name]) => ({ mode, sql: (scale) => `${name}(x; ${scale})` })),
    MROUND,
  ],
  causes: {
    "cut to 12 digits": (result) =>
      isExplained(result) && usesTwelveDigits(result.mode, Number(result.x), result.scale),
    "divided in binary": (result) => isExplained(result) && result.mode === MROUND.mode,
    "scaled in binary": isExplained,
  },
  start,
};

/** What a formula leaves in a cell: a product or a sum of prices, with the noise of binary arithmetic. */
function makeAmount(_type, _scale, { below, pick }) {
  const price = () => (below(2_000_000) - 500_000) / 100;
  const formula = pick([
    () => price() * pick([0.5, 1.5, 0.075, 0.19, 1.1]),
    () => price() * below(100),
    () => price() / 2 + price(),
  ]);
  return String(formula());
}

/** roundx must give the exact rounding of the first 15 digits, and Calc just what its own arithmetic comes to. */
function isExplained({ mode, x, scale, theirs, ours }) {
  const value = Number(x);
  const digits = Big(value.toPrecision(15));
  const [exact, predicted] =
    mode === MROUND.mode
      ? [roundExactly(digits.times(1 / STEP), 0, mode).times(STEP), calcMultiple(value, STEP)]
      : [roundExactly(digits, scale, mode), calcResult(mode, value, scale)];
  return ours !== "" && exact.eq(ours) && predicted === Number(theirs);
}

async function start(folder) {
  await needDebianPackage("libreoffice-calc", "/usr/lib/libreoffice/program/scalc");
  await needDebianPackage("python3-uno", "/usr/lib/python3/dist-packages/uno.py");
  return pythonSession(DEBIAN_PYTHON, "calc_session.py", { cwd: folder });
}
