// What Calc's rounding functions do to a double, in version 7.4. A difference is explained only if this predicts it.

const power = (exponent) => Number(`1e${exponent}`);
const shift = (value, places) => (places < 0 ? value / power(-places) : value * power(places));
const exponentOf = (value) => Math.floor(Math.log10(value));

/** From a scaled magnitude to a whole number, by roundx's name for the function. */
const TO_WHOLE = {
  round: (value) => Math.floor(withoutNoise(value + 0.5)),
  away: (value) => Math.ceil(withoutNoise(value)),
  trunc: (value) => Math.floor(withoutNoise(value)),
};

export function calcResult(mode, value, scale) {
  const round = usesTwelveDigits(mode, value, scale) ? roundFromTwelveDigits : roundByScaling;
  return Math.sign(value) * round(mode, Math.abs(value), scale);
}

export function calcMultiple(value, step) {
  return Math.sign(value) * Math.round(Math.abs(value) / step) * step;
}

export function usesTwelveDigits(mode, value, scale) {
  return (mode === "away" || mode === "trunc") && scale < 12 && !Number.isInteger(value);
}

function roundFromTwelveDigits(mode, magnitude, scale) {
  const places = 11 - exponentOf(magnitude);
  const twelveDigits = Math.round(magnitude * power(places)) * power(-places);
  return roundByScaling(mode, twelveDigits, scale);
}

function roundByScaling(mode, magnitude, scale) {
  if (mode === "round" && scale === 0) return Math.round(magnitude);
  if (scale >= 0 && Number.isInteger(magnitude)) return magnitude;
  const scaled = shift(magnitude, scale);
  return shift(scaled < 2 ** 52 ? TO_WHOLE[mode](scaled) : scaled, -scale);
}

/** Calc takes the first 15 digits of a scaled value, unless its fraction has 11 bits or fewer. */
function withoutNoise(value) {
  if (Number.isInteger(value * 2 ** 11)) return value;
  const places = 14 - exponentOf(value);
  return shift(Math.round(shift(value, places)), -places);
}
