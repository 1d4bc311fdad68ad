import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Reads ISO's own list out of currency-codes, whose JavaScript table gives gold and the like 0 places. */
export function readIso4217() {
  const xml = readFileSync(createRequire(import.meta.url).resolve("currency-codes/iso-4217-list-one.xml"), "utf8");
  const entries = [...xml.matchAll(/<Ccy>(\w{3})<\/Ccy>\s*<CcyNbr>\d+<\/CcyNbr>\s*<CcyMnrUnts>([^<]+)</g)];
  if (entries.length !== xml.split("<Ccy>").length - 1)
    throw new Error("the ISO 4217 list has a layout that is not known here");
  return {
    minorUnits: Object.fromEntries(
      entries.map(([, code, places]) => [code, places === "N.A." ? null : Number(places)]),
    ),
    iso4217Date: /Pblshd="([\d-]+)"/.exec(xml)[1],
  };
}
