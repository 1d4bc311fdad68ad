// Tells the words that make a whole number an amount (`USD 2`) from those that make it a name (`Jan 2024`).

/** An ISO 4217 code, or a ticker such as BTC. Two capitals are more often a label, as in `FY 2024`. */
const CODE = /^[A-Z]{3,6}$/;
/** In lower case, and without points. */
const ABBREVIATIONS =
  "rs re rp rm r kr dkr nkr skr fr sfr frs ft zł zl kč kc lei lv kn km din den tl ksh tsh ush sh tk kd bd sr qr dh dhs " +
  "bs s/ gs rub руб р грн лв дин 元 円 원 บาท usd eur euro gbp chf jpy cny rmb inr cad aud btc eth";
const MONTH =
  /^(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)\.?$/i;

export function isCurrencyWord(word: string): boolean {
  if (CODE.test(word)) return !isMonth(word);
  return ABBREVIATIONS.split(" ").includes(word.toLowerCase().replaceAll(".", ""));
}

export function isMonth(word: string): boolean {
  return MONTH.test(word);
}
