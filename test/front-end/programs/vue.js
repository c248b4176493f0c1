// Our values in Vue's reactive state. It throws if one is wrapped, or gives another result there.
import assert from "node:assert/strict";
import * as core from "camelin";
import { MatrixReal, perl } from "camelin/matrixreal";
import { MM, raku, range } from "camelin/raku";
import { Quaternion, Transform, X, vector } from "camelin/vectorreal/pure";
import { computed, isProxy, reactive, readonly, ref, triggerRef } from "vue";

const rows = [
  [4, 1],
  [1, 3],
];
const KINDS = [core.Matrix, core.RationalMatrix, core.ComplexMatrix, core.SparseMatrix, core.ComplexSparseMatrix];
const matrices = KINDS.map((Kind) => Kind.from(rows));
const sparse = core.SparseMatrix.from(rows);

/** Each value, and a use of it. */
const VALUES = [
  ...matrices.map((a) => [a, (m) => [m.get(0, 0), m.add(m), core.solve(m, [1, 2]), String(m)]]),
  [new core.Rational(1, 3), (x) => x.add(x)],
  [new core.Complex(1, 2), (z) => z.multiply(z)],
  [core.incompleteCholesky(sparse), (preconditioner) => core.cg(sparse, [1, 2], { preconditioner }).x],
  [MatrixReal.new_from_rows(rows).decompose_LR(), (m) => [m.element(1, 1), m.det_LR(), m[0][1][0], perl`${m} * ${m}`]],
  [MM(rows), (m) => [m[0][1], m.determinant(), m.gist(), raku`${m} ** -1`]],
  [range(1, 4), (bounds) => MM(rows).elem(bounds)],
  [vector(1, 2, 3), (v) => v.cross(X)],
  [Quaternion.from_euler([1, 2, 3]), (q) => q.rotate(X)],
  [Transform.compose({ scale: 2 }), (t) => t.inverse()],
];

/** These are plain objects, which Vue wraps. Their methods and their matrices are not wrapped. */
const RESULTS = [
  ...matrices.flatMap((a) => [core.lu(a), core.factorize(a)]).map((f) => [f, (of) => [of.solve([1, 2]), of.det()]]),
  ...[core.cholesky, core.ldl].map((f) => [f(matrices[0]), (of) => [of.L.get(1, 0), of.solve([1, 2]), of.rcond]]),
  [core.cholesky(sparse), (of) => [of.L.toArray(), of.refactor(sparse).solve([1, 2])]],
  [core.qr(matrices[0]), ({ Q, R }) => Q.multiply(R)],
  [core.svd(matrices[0]), ({ U, values }) => U.scaleColumns(values)],
];

const HOLDERS = [(x) => ref(x).value, (x) => reactive({ list: [x] }).list[0], (x) => readonly({ x }).x];
for (const hold of HOLDERS) {
  for (const [value, use] of [...VALUES, ...RESULTS]) assert.deepEqual(use(hold(value)), use(value));
  for (const [value] of VALUES) assert.equal(isProxy(hold(value)), false);
}

const A = ref(matrices[0]);
const determinant = computed(() => core.det(A.value));
assert.equal(determinant.value, 11);
A.value = A.value.with(0, 0, 1);
assert.equal(determinant.value, 2);

const mutable = ref(MatrixReal.new_from_rows(rows));
const trace = computed(() => mutable.value.trace());
assert.equal(trace.value, 7);
mutable.value.assign(1, 1, 0);
triggerRef(mutable);
assert.equal(trace.value, 3);

console.log(`${VALUES.length + RESULTS.length} values work`);
