import eigen from "eigen";
import * as ml from "ml-matrix";
import * as np from "numpy-ts";
import { ComplexMatrix, Matrix } from "../../dist/index.js";
import { race, versus } from "../measure.mjs";
import { PROBLEMS } from "../problems.mjs";

await eigen.ready;

const fromNumpy = (array) => Matrix.from(array.tolist());
const fromMl = (matrix) => Matrix.from(matrix.to2DArray());
const fromEigen = (matrix) =>
  ComplexMatrix.fromFunction(matrix.rows(), matrix.cols(), (i, j) => {
    const cell = matrix.get(i, j);
    return { re: cell.real(), im: cell.imag() };
  });

/** For each peer: how its input is made, once; how a result is freed; and for each problem its call and how to read the result. */
const PEERS = {
  "numpy-ts": {
    load: (matrix) => np.array(matrix.toArray()),
    free: (result) => (result.dispose ? [result] : Object.values(result)).forEach((array) => array.dispose()),
    product: [np.matmul, fromNumpy],
    solve: [np.linalg.solve, fromNumpy],
    inverse: [np.linalg.inv, fromNumpy],
    Cholesky: [np.linalg.cholesky, (L) => ({ L: fromNumpy(L) })],
    QR: [np.linalg.qr, ({ q, r }) => ({ Q: fromNumpy(q), R: fromNumpy(r) })],
    svd: [np.linalg.svd, ({ u, s, vt }) => ({ U: fromNumpy(u), values: s.tolist(), V: fromNumpy(vt).transpose() })],
  },
  "ml-matrix": {
    load: (matrix) => new ml.Matrix(matrix.toArray()),
    product: [(a, b) => a.mmul(b), fromMl],
    solve: [ml.solve, fromMl],
    inverse: [ml.inverse, fromMl],
    eigh: [
      (a) => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }),
      (found) => ({ values: found.realEigenvalues, vectors: fromMl(found.eigenvectorMatrix) }),
    ],
    svd: [
      (a) => new ml.SingularValueDecomposition(a),
      (found) => ({
        U: fromMl(found.leftSingularVectors),
        values: found.diagonal,
        V: fromMl(found.rightSingularVectors),
      }),
    ],
  },
  eigen: {
    load: (matrix) => {
      const loaded = new eigen.Matrix(matrix.toArray());
      eigen.GC.pushException(loaded);
      return loaded;
    },
    free: () => eigen.GC.flush(),
    eig: [
      (a) => eigen.Solvers.eigenSolve(a, true),
      (found) => ({ values: fromEigen(found.eigenvalues).toFlat(), vectors: fromEigen(found.eigenvectors) }),
    ],
  },
};

const RACES = [
  ["product", 512, { "numpy-ts": 1.2, "ml-matrix": 1 }],
  ["product", 1000, { "numpy-ts": 1.2 }],
  ["solve", 500, { "numpy-ts": 1.1, "ml-matrix": 1 }],
  ["inverse", 500, { "numpy-ts": 1.8, "ml-matrix": 1 }],
  ["Cholesky", 500, { "numpy-ts": 2 }],
  ["QR", 500, { "numpy-ts": 4 }],
  ["eigh", 300, { "ml-matrix": 5 }],
  ["svd", 300, { "numpy-ts": 5, "ml-matrix": 5 }],
  ["eig", 300, { eigen: 1.3 }],
];

export const title = "Dense floats";

export function* rows() {
  for (const [name, n, goals] of RACES) {
    const problem = PROBLEMS[name](n);
    const contenders = Object.keys(goals).map((peer) => {
      const {
        load,
        free,
        [name]: [call, read],
      } = PEERS[peer];
      const input = problem.input.map(load);
      return { run: () => call(...input), check: (result) => problem.check(read(result)), free, input };
    });
    const [ours, ...theirs] = race(problem, ...contenders);
    for (const { input } of contenders) for (const matrix of input) matrix.dispose?.();
    yield* Object.entries(goals).map(([peer, goal], k) => versus(`${name} ${n}`, peer, [ours, theirs[k]], goal));
  }
}
