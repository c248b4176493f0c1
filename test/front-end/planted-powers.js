// `powers.test.js` must find the three powers here that may be of bigints, and pass the one of numbers.
export function powers(x, y) {
  let big = 10n ** 2n;
  big **= big;
  return [big, x ** y, 2 ** y];
}
