// Calls that must type-check: unions of kinds, flags that are known only at run time, mixed kinds, and callbacks.
import {
  type AnyMatrix,
  type Complex,
  type ComplexMatrix,
  type ComplexSparseMatrix,
  type DenseMatrix,
  type Eigen,
  type LU,
  type Matrix,
  type Rational,
  type RationalMatrix,
  type SparseMatrix,
  add,
  block,
  cg,
  cholesky,
  eig,
  eigh,
  factorize,
  gmres,
  hstack,
  incompleteLU,
  ldl,
  lsmr,
  lstsq,
  lu,
  norm,
  pinv,
  scale,
  solve,
  svd,
} from "camelin";

export function generic<M extends Matrix | ComplexMatrix>(
  a: M,
  base: DenseMatrix<number, number, Matrix>,
): [M, M, M, M, Matrix] {
  return [hstack([a, a]), solve(a, a), cholesky(a).solve(a), lu(a).L, base.add(base.transpose())];
}

export function calls(
  either: Matrix | SparseMatrix,
  [a, s, z, q]: [Matrix, SparseMatrix, ComplexMatrix, RationalMatrix],
  any: AnyMatrix,
  vectors: boolean,
): unknown[] {
  const lists: number[][] = [
    solve(either, [1], { refine: vectors }),
    lu(either).solve([1]),
    cholesky(either).solve([1], { refine: false }),
    factorize(either).solve([1]),
    eigh(a, { vectors }).values,
    eigh(a, a, { vectors }).values,
    svd(a, { vectors }).values,
    add([1], scale([1], 2)),
    ...[[1]].map(lu(a).solve),
    ...[[1]].map(a.multiply, a),
  ];
  const numbers: number[] = [
    lu(either).rcond,
    cholesky(either).det(),
    ldl(a).logDet().sign,
    factorize(z).rcond,
    norm(z.row(0)),
  ];
  const complexes: Complex[] = [
    lu(z).logDet().sign,
    cholesky(z).det(),
    ...eig(a, { vectors }).values,
    ...solve(a, z.row(0)),
    ...lu(s).solve(z.row(0)),
    ...a.multiply(z.row(0)),
  ];
  const floats: ReturnType<Matrix["add"]>[] = [
    ...[a].map(a.add, a),
    ...[2].map(a.scale, a),
    solve(either, a),
    solve(a, s),
    a.add(s),
    s.add(a),
    a.multiply(s),
    a.hadamard(either),
  ];
  const wider: ComplexMatrix[] = [
    a.add(z),
    z.multiply(a),
    s.multiply(z),
    solve(s, z),
    solve(z, a),
    lu(a).solve(z),
    hstack([a, z]),
  ];
  const exact: Rational[] = [
    factorize(q).det(),
    ldl(q).det(),
    pinv(q).get(0, 0),
    norm(q.row(0), "max"),
    ...add(q.row(0), [1]),
  ];
  const callbacks: [Eigen[], LU<AnyMatrix>] = [[a].map((matrix) => eig(matrix)), lu(any)];
  // @ts-expect-error -- fractions mix with nothing
  a.add(q);
  // @ts-expect-error -- nor as a right-hand side
  lu(q).solve(a);
  // @ts-expect-error -- an exact factorization has no estimate
  numbers.push(factorize(q).rcond);
  return [
    lists,
    numbers,
    complexes,
    floats,
    wider,
    exact,
    callbacks,
    any.add(any as never),
    any.multiply([1]),
    any.scale(2),
    either.multiply([1]),
    either.multiply(a),
    either.scale(2),
    either.diagonal(1),
    generic(a, a),
  ];
}

export function sparseCalls(s: SparseMatrix, z: ComplexSparseMatrix, list: Complex[], name: "cg" | "lsmr"): unknown[] {
  const either = name === "cg" ? s : z;
  const real: number[][] = [
    { cg, lsmr }[name](s, [1]).x,
    cg(s, [1], { preconditioner: cholesky(s) }).x,
    cg((x) => s.multiply(x), [1], { preconditioner: (r) => r.subarray(0) }).x,
    incompleteLU(s).apply([1]),
    lstsq(s, [1], { weights: [2] }).x,
  ];
  const complex: Complex[][] = [
    solve(z, [1]),
    lstsq(z, [1]).x,
    gmres(s, list).x,
    gmres(z, [1], { preconditioner: incompleteLU(z), x0: list }).x,
    gmres((x) => z.multiply(x), list, { preconditioner: (r) => r.map((cell) => cell.conjugate()) }).x,
  ];
  const wider: ComplexSparseMatrix[] = [s.add(z), s.scale(list[0]), block([[z, null, s]]), lu(z).U, cholesky(z).L];
  return [real, complex, wider, lu(either).rcond, cholesky(either).rowOrder];
}
