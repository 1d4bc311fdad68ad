/** Numbers the symbols and unit words, so that the SIMD code can compare them. No unit is 0. */
export class UnitNumbers {
  readonly #units: string[] = [""];
  readonly #numbers = new Map([["", 0]]);

  numberOf(unit: string): number {
    const number = this.#numbers.get(unit) ?? this.#units.push(unit) - 1;
    this.#numbers.set(unit, number);
    return number;
  }

  unitAt(number: number): string | undefined {
    return this.#units[number] || undefined;
  }
}
