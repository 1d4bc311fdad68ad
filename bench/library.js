import Big from "big.js";
import { round } from "../dist/index.js";
import { printHeader, printRow } from "./print-table.js";
import { createRandom } from "./random.js";

const CALLS = 200_000;
const OPTIONS = { scale: 2 };

const WAYS = {
  "big.js alone": (text) => new Big(text).round(2, Big.roundHalfEven).toFixed(2),
  "`round`, one options object": (text) => round(text, OPTIONS),
  "`round`, a fresh one each time": (text) => round(text, { scale: 2, mode: "bankers" }),
};

export function compareLibrary({ rounds, wants }) {
  if (!wants("library")) return;
  const { below } = createRandom(20250101);
  const texts = Array.from({ length: CALLS }, () => (below(1e8) / 1e4).toFixed(4));
  const expected = texts.map(WAYS["big.js alone"]).join();
  const timeOf = (way) => {
    const started = performance.now();
    const results = texts.map(way);
    const milliseconds = performance.now() - started;
    if (results.join() !== expected) throw new Error("round() and big.js differ");
    return milliseconds;
  };
  const samples = Array.from({ length: 3 * rounds }, () => Object.values(WAYS).map(timeOf));
  const medianOf = (index) =>
    samples.map((times) => times[index]).sort((left, right) => left - right)[samples.length >> 1];
  printHeader("one value to two places", "ns a call", "× big.js");
  for (const [index, name] of Object.keys(WAYS).entries()) {
    printRow(name, ((medianOf(index) * 1e6) / CALLS).toFixed(0), (medianOf(index) / medianOf(0)).toFixed(1));
  }
}
