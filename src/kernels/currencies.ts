import { minorUnits } from "#generated";
import { Problem, show } from "../errors.js";

/** A currency's number is its place here. Number 0 is for none. */
export const CURRENCY_CODES: readonly string[] = ["", ...Object.keys(minorUnits)];

/** The places of a currency's ISO 4217 minor unit. `Intl` would give CLDR's, which differ. */
export function currencyScale(spelling: string): number | Problem {
  const code = spelling.trim();
  const scale = /^[a-z]{3}$/i.test(code) ? minorUnits[code.toUpperCase()] : undefined;
  if (scale === undefined) return new Problem(`${show(spelling)} is not an ISO 4217 currency code`);
  return scale ?? new Problem(`the currency ${show(spelling)} has no minor unit`);
}
