// The polynomial with given roots, in floats. The factors are taken in Leja's order (Reichel, 1990): each root is the one
// furthest from those before it. In another order, partial products can be far larger than the whole, and then cancel.
import { Complex } from "../../scalar/complex";
import { roughLog2 } from "../../scalar/float";

const logDistance = (x: Complex, y: Complex): number =>
  roughLog2(Math.min(Math.max(x.subtract(y).abs(), Number.MIN_VALUE), Number.MAX_VALUE));

/** The coefficients of Π (x − root), the constant term first. */
export function polynomialFromRoots(roots: readonly Complex[]): Complex[] {
  const zero = new Complex(0);
  let coefficients = [new Complex(1)];
  for (const rest = roots.map((root) => ({ root, score: logDistance(root, zero) })); rest.length > 0;) {
    const best = rest.reduce((found, { score }, k) => (score > rest[found].score ? k : found), 0);
    const [[{ root }], last] = [rest.splice(best, 1), coefficients];
    for (const other of rest) other.score += logDistance(other.root, root);
    coefficients = [zero, ...last].map((term, k) => (k < last.length ? term.subtract(root.multiply(last[k])) : term));
  }
  return coefficients;
}
