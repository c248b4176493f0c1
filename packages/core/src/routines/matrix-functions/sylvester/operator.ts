// The Sylvester operator X ↦ A·X + X·B, balanced, and its inverse by the method of Bartels and Stewart (1972): with the
// Schur forms A = Q·T·Qᴴ and B = Z·S·Zᴴ, solve T·Y + Y·S = Qᴴ·C·Z, and X = Q·Y·Zᴴ. Real matrices have complex forms too.
import { exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { indices } from "../../../storage/cells";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { complexSchur } from "../../eigen/nonsymmetric/complex/schur";
import { prescaled } from "../../qr/prescale";
import { type Balanced, balance, scaleOffDiagonalBlocks } from "../../scaling/balancing";
import { magnitudes, partsOf, schurMatrices } from "../formulas";
import { triangularSylvester } from "../triangular";

/** A balanced coefficient, `matrix` = Q·T·Qᴴ. */
export interface Coefficient extends Pick<Balanced, "order" | "exponents"> {
  readonly matrix: FlatMatrix;
  readonly q: FlatMatrix;
  readonly qAdjoint: FlatMatrix;
  readonly t: FlatMatrix;
  /** For each eigenvalue, the size to which its rounding error is proportional. */
  readonly sizes: readonly number[];
}

export interface Operator {
  readonly a: Coefficient;
  readonly b: Coefficient;
}

function triangularize(balanced: Balanced, planes: readonly Float64Array[], factor: number): Coefficient {
  const { order, exponents, low, high } = balanced;
  const n = order.length;
  const matrix = new FlatMatrix(n, n, planes).scale(factor);
  const form = schurMatrices(complexSchur(n, planes, true));
  const [q, t] = [form.q, form.t.scale(factor)];
  const block = indices(n).slice(low, high);
  const blockNorm = matrix.select(block, block).norm("one");
  const sizes = t.diagonal().map((value, k) => (k >= low && k < high ? blockNorm : value.abs()));
  return { order, exponents, matrix, q, qAdjoint: q.adjoint(), t, sizes };
}

/** The operator of A and B, both balanced, and divided by 2^exponent so that their largest cell is near 1. */
export function operatorOf(a: FlatMatrix, b: FlatMatrix, wantScaling: boolean): Operator & { exponent: number } {
  const both = [a, b].map(({ rows, planes: source }) => {
    const permuted = balance(rows, source, wantScaling);
    const balanced = wantScaling ? scaleOffDiagonalBlocks(permuted) : permuted;
    const { planes, scale } = prescaled(balanced.planes, "sylvester");
    return { balanced, planes, exponent: exponentOf(scale) - balanced.shift };
  });
  const exponent = Math.max(both[0].exponent, both[1].exponent);
  const [left, right] = both.map((one) =>
    triangularize(one.balanced, one.planes, timesPowerOfTwo(1, one.exponent - exponent)),
  );
  return { a: left, b: right, exponent };
}

/** Qᴴ·C·Z. A real C takes half the work in the first product. */
function toSchurBasis({ a, b }: Operator, c: FlatMatrix): FlatMatrix {
  const left = c.isComplex
    ? a.qAdjoint.multiply(c).planes
    : partsOf(a.qAdjoint).map((part) => part.multiply(c).planes[0]);
  return new FlatMatrix(c.rows, c.columns, left).multiply(b.q);
}

/** Q·Y·Zᴴ, or for a real operator its real part. */
export function fromSchurBasis({ a, b }: Operator, y: FlatMatrix): FlatMatrix {
  const left = a.q.multiply(y);
  if (a.matrix.isComplex) return left.multiply(b.qAdjoint);
  const [[p, q], [r, s]] = [left, b.qAdjoint].map(partsOf);
  return p.multiply(r).subtract(q.multiply(s));
}

/** The X with A·X + X·B = C, all of one kind. */
export function solveWith(operator: Operator, c: FlatMatrix): FlatMatrix {
  return fromSchurBasis(operator, triangularSylvester(operator.a.t, operator.b.t, toSchurBasis(operator, c)));
}

/** C − A·X − X·B, and |C| + |A|·|X| + |X|·|B|, to which its rounding errors are proportional. */
export function residualOf(
  { a, b }: Operator,
  x: FlatMatrix,
  c: FlatMatrix,
): [residual: FlatMatrix, sizes: FlatMatrix] {
  const absX = magnitudes(x);
  return [
    c.subtract(a.matrix.multiply(x)).subtract(x.multiply(b.matrix)),
    magnitudes(c)
      .add(magnitudes(a.matrix).multiply(absX))
      .add(absX.multiply(magnitudes(b.matrix))),
  ];
}
