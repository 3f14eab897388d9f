// Numbers for people. JSON has null for what is not finite.

const COUNTS = new Intl.NumberFormat("en");

export const count = (value) => COUNTS.format(value);

export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

export function digits(value, significant) {
  if (!Number.isFinite(value)) return "undefined";
  const size = Math.abs(value);
  const isExtreme = size !== 0 && (size < 1e-3 || size >= 1e7);
  const text = isExtreme
    ? value.toExponential(Math.max(significant - 3, 1))
    : String(
        size >= 10 ** significant ? Math.round(value) : Number(value.toPrecision(significant)),
      );
  return text.replace(/^-/, "\u2212");
}

// Makes 0 of what is so far below the rest that it is rounding noise.
export function withoutNoise(values) {
  const largest = Math.max(...values.map(Math.abs));
  return values.map((value) => (value !== null && Math.abs(value) <= 1e-13 * largest ? 0 : value));
}

// Keeps as many decimals as give `scale` so many significant digits.
export function roundAt(value, scale, significant) {
  const step = 10 ** (Math.floor(Math.log10(scale)) + 1 - significant);
  return step > 0 ? Number((Math.round(value / step) * step).toPrecision(15)) : value;
}
