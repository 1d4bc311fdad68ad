import fc from "fast-check";
import { joined, listOf, weighted } from "./property.js";

const digitsFrom = (alphabet, least, most) => listOf(fc.constantFrom(...alphabet), least, most).map((d) => d.join(""));
const digits = (least, most) => fc.oneof(digitsFrom("0123456789", least, most), digitsFrom("0999", least, most));

const whole = weighted(
  [3, fc.constant("0")],
  [10, joined(digitsFrom("123456789", 1, 1), digits(0, 4))],
  [2, joined(digitsFrom("19", 1, 1), digits(5, 20))],
  [1, fc.constantFrom("127", "128", "255", "32767", "2147483647", "9007199254740993", "9223372036854775807")],
);

/** Ties, near ties and carries are where rounding goes wrong, so most fractions end in one. */
const fraction = weighted(
  [4, digits(1, 6)],
  [5, joined(digits(0, 3), fc.constantFrom("5", "50", "25", "75", "500001", "499999"))],
  [
    2,
    joined(
      digits(0, 3),
      fc.constantFrom("5", "4", "0", "9"),
      fc.constantFrom("0", "9").chain((d) => digitsFrom(d, 3, 18)),
      digits(0, 1),
    ),
  ],
  [1, digits(10, 40)],
);

const sign = fc.constantFrom("", "", "-");
const point = weighted([5, fraction.map((text) => `.${text}`)], [1, fc.constant("")]);
const exponent = joined(fc.constantFrom("e", "E", "e-", "e+", "E-0"), fc.nat(24));

/** Such as `-12.345`. */
export const plainNumber = joined(sign, whole, point);

export const jsonNumber = weighted([9, plainNumber], [1, joined(plainNumber, exponent)]);

/** Spellings that a CSV cell may have, and most of which JSON forbids. */
export const oddNumber = fc.oneof(
  joined(fc.constantFrom("+", "0", "00", " ", "-0"), whole, point),
  joined(sign, fc.constant("."), fraction),
  joined(sign, whole, fc.constant(".")),
  joined(plainNumber, fc.constantFrom("D+0", "D-0", "d-", "D", "d+"), fc.nat(12)),
  joined(fc.constantFrom("+", ""), whole, fc.constantFrom(".", ".5"), exponent),
  fc.constantFrom("-0", "-0.0", "1e400", "1e-400", "3.4028235e38", "1e999999999", "5e-324"),
);

const WRAPPINGS = [
  "$#",
  "-$#",
  "($#)",
  "(#)",
  "#-",
  "−#",
  "#%",
  "# €",
  "€#",
  "USD #",
  "# kg",
  "# DR",
  " # ",
  "R$ #",
  "+$#",
];

function formattedNumber(mark) {
  const separator = fc.constantFrom("", mark === "." ? "," : ".", mark === "." ? "," : ".", "'", " ", "\u00a0");
  const style = fc.constantFrom(/\B(?=(\d{3})+$)/g, /\B(?=(\d{3})+$)/g, /\B(?=(\d\d)*\d{3}$)/g);
  return fc
    .tuple(whole, point, separator, style, fc.constantFrom("#", "#", "#", ...WRAPPINGS))
    .map(([left, right, between, gaps, wrapping]) =>
      wrapping.split("#").join(left.replace(gaps, between) + right.replace(".", mark)),
    );
}

export const nullText = fc.constantFrom("", " ", "NULL", "\\N", "n/a", "-", "NaN", "-Infinity");

/** Strings of the pieces that numbers are made of, most of which are not numbers. */
export const numberSoup = listOf(fc.constantFrom(..."0125599..,,-+eE $%(')€kK:/", "000", "123", "\u00a0"), 1, 9).map(
  (pieces) => pieces.join(""),
);

/** What a numeric column with this decimal mark might hold. */
export function numericCell(mark) {
  const withMark = (text) => text.replace(".", mark);
  return weighted(
    [24, jsonNumber.map(withMark)],
    [8, formattedNumber(mark)],
    [2, oddNumber.map(withMark)],
    [2, nullText],
    [1, numberSoup],
  );
}
