/** Runs in the browser, and uses each part of `roundx/core`. */
export function callEach({ createRowRounder, RoundxError, round }) {
  const rounder = createRowRounder({ col: "items.price", currencyCol: "currency", keepSum: true });
  const calls = [
    () => round(2.675, 2),
    () => round(2.675, { scale: 2, type: "float64" }),
    () => round("1\u202f234,565 €", { currency: "EUR", mode: "half-up" }),
    () => round("−1.255", 2),
    () => round(12345678901234567850n, -2),
    () => round("温度 21.456 °C", { scale: 1, inside: true }),
    () => round("soon"),
    () => round(1, { scal: 2 }),
    () => JSON.stringify(rounder({ currency: "JPY", items: [{ price: "¥100.4" }, { price: 100.4 }] })),
  ];
  return calls.map((call) => {
    try {
      return call();
    } catch (error) {
      return error instanceof RoundxError ? error.code : String(error);
    }
  });
}
