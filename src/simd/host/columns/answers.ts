import { LOWER_A, LOWER_CASE_BIT } from "../../../bytes/ascii.js";
import { type ByteString, utf8Bytes } from "../../../bytes/text-encoding.js";
import type { Column } from "../../../cells/cell.js";
import { isNull, NULL_WORDS } from "../../../cells/nulls.js";
import { readCurrency, readScale } from "../../../cells/round-cell.js";
import { CURRENCY_CODES } from "../../../kernels/currencies.js";
import type { Plan } from "../../../options/plan.js";
import { UNKNOWN } from "../../layout/memory.js";
import { BAD_SCALE, CURRENCY_SHIFT, NULL_SCALE, Question, Shape, type Syntax } from "../../layout/questions.js";
import { Dictionary } from "../memory/dictionary.js";
import type { Heap } from "../memory/heap.js";
import { shapeFields } from "./shapes.js";
import type { UnitNumbers } from "./unit-numbers.js";

/** The digits of each `--null` text that could pass for a number, such as `999` for `-999`. */
export function digitsOfNulls(nulls: readonly string[]): string[] {
  return nulls.flatMap((text) => /\d[\d.,]*/.exec(text) ?? []);
}

/** The set of letters in each null. The SIMD code need not ask about a word that has other letters. */
export function lettersOfNulls({ nulls, codec }: Plan): number[] {
  const added = nulls.flatMap((text) => [utf8Bytes(text), codec.encodeLegacy(text) ?? ""]);
  return [...new Set([...NULL_WORDS, ...added].map(lettersOf))];
}

/** Answers the SIMD code's questions about nulls, number formats, scales and currencies, with the general form's own functions. */
export class Answers {
  readonly cache: Dictionary;
  /** For judging a shape, whose digits are not those of any cell. */
  readonly #shapePlan: Plan;

  /** `escapers` are the locator's. */
  constructor(
    private readonly heap: Heap,
    private readonly plan: Plan,
    private readonly escapers: string[],
    private readonly units: UnitNumbers,
  ) {
    this.cache = new Dictionary(heap, 4);
    this.#shapePlan = { ...plan, nulls: plan.nulls.filter((text) => !/\d/.test(text)) };
    // The SIMD code would take such a null for a number, and never ask about it.
    for (const digits of digitsOfNulls(plan.nulls)) this.cache.findOrAdd(Question.NullDigits, digits);
  }

  answer(question: Question, column: Column, text: ByteString): number {
    const { plan } = this;
    const isEscaped = this.#mayBeEscaped(text);
    if (question === Question.IsNull) return isEscaped ? UNKNOWN : Number(isNull(plan.codec.decode(text), plan.nulls));
    if (question === Question.Scale || question === Question.Currency) {
      const scale = readScale(text, question === Question.Scale ? "scale" : "currency", plan);
      if (typeof scale !== "number") return scale === null ? NULL_SCALE : BAD_SCALE;
      return scale + (CURRENCY_CODES.indexOf(readCurrency(text, plan) ?? "") << CURRENCY_SHIFT);
    }
    const syntax: Syntax = question - Question.TextShape;
    return this.heap.addStructs(Shape.Count, [
      isEscaped ? {} : shapeFields(text, column, syntax, this.#shapePlan, this.heap, this.units),
    ]);
  }

  /** Whether the text might be read otherwise once unescaped. A double quote is no part of a number either way. */
  #mayBeEscaped(text: ByteString): boolean {
    const matters = (escaper: string): boolean =>
      escaper !== '"' || this.plan.nulls.some((added) => added.includes(escaper));
    return text !== "\\N" && this.escapers.some((escaper) => text.includes(escaper) && matters(escaper));
  }
}

function lettersOf(text: ByteString): number {
  let letters = 0;
  for (let at = 0; at < text.length; at++) {
    const letter = (text.charCodeAt(at) | LOWER_CASE_BIT) - LOWER_A;
    if (letter >= 0 && letter < 26) letters |= 1 << letter;
  }
  return letters;
}
