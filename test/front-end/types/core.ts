// What the core's overloads infer and refuse, for the five kinds of matrix.
import * as core from "camelin";
import type {
  Complex,
  ComplexMatrix,
  ComplexSparseMatrix,
  Matrix,
  Rational,
  RationalMatrix,
  SparseMatrix,
} from "camelin";
import { typeOf } from "./exactly.js";

declare const a: Matrix, q: RationalMatrix, z: ComplexMatrix, s: SparseMatrix, w: ComplexSparseMatrix;
declare const complexes: Complex[];

typeOf(core.solve(a, [1])).is<number[]>();
typeOf(core.solve(a, new Float64Array(1))).is<number[]>();
typeOf(core.solve(q, [1, "1/2"])).is<Rational[]>();
typeOf(core.solve(z, [1])).is<Complex[]>();
typeOf(core.solve(s, [1])).is<number[]>();
typeOf(core.solve(w, [1])).is<Complex[]>();
typeOf(core.solve(a, complexes)).is<Complex[]>();
typeOf(core.solve(a, a)).is<Matrix>();
typeOf(core.solve(q, q)).is<RationalMatrix>();
typeOf(core.solve(z, z)).is<ComplexMatrix>();
typeOf(core.solve(s, a)).is<Matrix>();
typeOf(core.solve(w, a)).is<ComplexMatrix>();
typeOf(core.solve(a, z)).is<ComplexMatrix>();
typeOf(core.solve(z, a)).is<ComplexMatrix>();
// @ts-expect-error -- fractions mix with nothing
core.solve(a, q);
// @ts-expect-error -- in either order
core.solve(q, a);
// @ts-expect-error -- text is a cell of fractions only
core.solve(a, ["1/2"]);
// @ts-expect-error -- a number is no right-hand side
core.solve(a, 1);

typeOf(core.lstsq(a, [1]).x).is<number[]>();
typeOf(core.lstsq(q, [1]).x).is<Rational[]>();
typeOf(core.lstsq(z, [1]).x).is<Complex[]>();
typeOf(core.lstsq(s, [1]).x).is<number[]>();
typeOf(core.lstsq(w, [1]).x).is<Complex[]>();
typeOf(core.lstsq(a, a).x).is<Matrix>();
typeOf(core.lstsq(a, z).x).is<ComplexMatrix>();
typeOf(core.lstsq(a, complexes).x).is<Complex[]>();
typeOf(core.lstsq(a, [1], { statistics: true }).standardErrors).is<number[]>();
typeOf(core.lstsq(a, a, { statistics: true }).standardErrors).is<Matrix>();
typeOf(core.lstsq(q, ["1/2"], { statistics: true, weights: ["1/2"] }).covariance).is<RationalMatrix>();
typeOf(core.lstsq(z, [1], { statistics: true }).covariance).is<ComplexMatrix>();
typeOf(core.lstsq(a, complexes, { statistics: true }).covariance).is<ComplexMatrix>();
typeOf(core.polyfit([1], [1], 0, { statistics: true }).covariance).is<Matrix>();
typeOf(core.polyfit(["1/2"], [1], 0, { statistics: true }).covariance).is<RationalMatrix>();
// @ts-expect-error -- only the option gives them
typeOf(core.lstsq(a, [1]).covariance);
typeOf(core.nnls(a, [1]).x).is<number[]>();
typeOf(core.nnls(a, a).x).is<Matrix>();
typeOf(core.schur(z, { first: ({ re }) => re < 0 })).is<core.OrderedSchur<ComplexMatrix>>();
typeOf([a].map(core.schur)).is<core.Schur<Matrix>[]>();
typeOf([z].map(core.schur)).is<core.Schur<ComplexMatrix>[]>();
typeOf(core.schur<Matrix>(a)).is<core.Schur<Matrix>>();
typeOf(core.schur(a, {})).is<core.Schur<Matrix>>();
export const factorsOf = <M extends Matrix | ComplexMatrix>(m: M): core.Schur<M> => core.schur(m);
typeOf(core.sylvester(a, a, a)).is<Matrix>();
typeOf(core.sylvester(a, z, a)).is<ComplexMatrix>();
typeOf(core.charpoly(q)).is<Rational[]>();
typeOf(core.spectrum(q)[0].exact).is<Rational | undefined>();
typeOf(core.solutions(a, [1])).is<core.Solutions<number[], Matrix> | undefined>();
typeOf(core.solutions(q, q)).is<core.Solutions<RationalMatrix, RationalMatrix> | undefined>();
typeOf(core.solutions(a, z)).is<core.Solutions<ComplexMatrix, ComplexMatrix> | undefined>();
// @ts-expect-error -- fractions mix with nothing
core.lstsq(q, a);
// @ts-expect-error -- here too
core.solutions(a, q);

declare const any: core.AnyMatrix;
// @ts-expect-error -- the right-hand side does not widen the kind
core.solve(a, any);

export function generic<M extends Matrix, F extends Matrix | ComplexMatrix>(m: M, f: F): [M, M, F, F] {
  return [core.solve(m, m), core.lstsq(m, m).x, core.solve(f, f), core.lstsq(f, f).x];
}

typeOf(core.hstack([a, [1]])).is<Matrix>();
typeOf(core.hstack([q, q])).is<RationalMatrix>();
typeOf(core.hstack([a, z])).is<ComplexMatrix>();
typeOf(core.vstack([a, s])).is<SparseMatrix>();
typeOf(core.vstack([s, w])).is<ComplexSparseMatrix>();
typeOf(core.vstack([z, complexes])).is<ComplexMatrix>();
typeOf(core.block([[s, null, a]])).is<SparseMatrix>();
// @ts-expect-error -- text is a cell of fractions only
core.hstack([a, ["1/2"]]);

typeOf(core.det(a)).is<number>();
typeOf(core.det(q)).is<Rational>();
typeOf(core.det(z)).is<Complex>();
typeOf(core.det(s)).is<number>();
typeOf(core.det(w)).is<Complex>();
typeOf(core.inverse(q)).is<RationalMatrix>();
typeOf(core.norm(q, "max")).is<Rational>();
typeOf(core.norm(q)).is<number>();
typeOf(core.sum(w, "rows")).is<Complex[]>();
// @ts-expect-error -- the inverse of a sparse matrix is dense
core.inverse(s);
// @ts-expect-error -- complex numbers have no order
core.max(z);

typeOf(core.lu(a)).is<core.FloatLU<Matrix>>();
typeOf(core.lu(q)).is<core.LU<RationalMatrix>>();
typeOf(core.lu(z)).is<core.FloatLU<ComplexMatrix>>();
typeOf(core.lu(s)).is<core.SparseLU<SparseMatrix>>();
typeOf(core.lu(w)).is<core.SparseLU<ComplexSparseMatrix>>();
typeOf(core.lu(a).solve([1])).is<number[]>();
typeOf(core.cholesky(z).L).is<ComplexMatrix>();
typeOf(core.cholesky(s).L).is<SparseMatrix>();
typeOf(core.factorize(q).solve([1])).is<Rational[]>();
typeOf(core.qr(z)).is<core.QR<ComplexMatrix>>();
typeOf(core.svd(a)).is<core.SVD<Matrix>>();
typeOf(core.svd(a, { vectors: false })).is<core.Spectrum<number>>();
typeOf(core.eig(a).values).is<Complex[]>();
typeOf(core.eigh(z)).is<core.HermitianEigen<ComplexMatrix>>();
typeOf(core.cg(s, [1]).x).is<number[]>();
typeOf(core.gmres(w, [1]).x).is<Complex[]>();
// @ts-expect-error -- square roots are not exact
core.qr(q);
// @ts-expect-error -- a sparse matrix has `eigs`
core.eig(s);

typeOf(a.multiply([1])).is<number[]>();
typeOf(a.multiply(s)).is<Matrix>();
typeOf(a.add(z)).is<ComplexMatrix>();
typeOf(q.scale("1/2")).is<RationalMatrix>();
typeOf(s.multiply(s)).is<SparseMatrix>();
typeOf(s.add(w)).is<ComplexSparseMatrix>();
typeOf(w.toDense()).is<ComplexMatrix>();
typeOf([...q]).is<Rational[][]>();
typeOf(a.toFloat64Array()).is<Float64Array>();
typeOf(s.toCSR().indices).is<Int32Array>();
// @ts-expect-error -- fractions mix with nothing
q.add(a);

typeOf(new core.CancelledError("stopped", { cause: 1 }).cause).is<unknown>();
// @ts-expect-error -- an error has only a cause
new core.ShapeError("wrong", { reason: 1 });
