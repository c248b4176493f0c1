// Runs in Node and in the browser. JSON keeps every bit of a float.
import * as core from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import { formatMatrix, parseMatrix } from "camelin/parsers";

export function fingerprint() {
  const a = core.Matrix.random(70, 70, { seed: 1, min: -1 });
  const gram = a.transpose().multiply(a);
  const results = [
    gram,
    core.solve(a, gram),
    core.inverse(a),
    core.cholesky(gram).L,
    core.qr(a),
    core.eigh(gram),
    core.eig(a),
    core.svd(a),
    core.expm(a),
    core.schur(a, { first: ({ re }) => re < 0 }),
    core.sylvester(a, gram, a),
    core.nnls(a, gram.column(0)),
    core.lstsq(a.slice([], [0, 30]), a.column(30), { statistics: true }),
    core.charpoly(a),
    core.spectrum(core.RationalMatrix.from(a.slice([0, 9], [0, 9]))),
    core.solve(core.SparseMatrix.from(a.map((cell) => (cell > 0.8 ? cell : 0))), a.column(0)),
    core.cg(gram, a.column(0)),
    core.det(core.RationalMatrix.from(a.map((cell) => Math.round(99 * cell)))),
    String(MatrixReal.new_from_matrix(a).inverse()),
    parseMatrix(formatMatrix(a, "latex")),
  ];
  return { kernels: core.activeKernels(), results: JSON.stringify(results) };
}

/** Results that are large enough to be divided among threads. */
export function largeFingerprint() {
  const a = core.Matrix.random(260, 260, { seed: 2, min: -1 });
  const gram = a.transpose().multiply(a);
  const factors = [core.cholesky(gram).L, core.qr(a), core.eigh(gram), core.svd(a), core.eig(a)];
  return JSON.stringify([gram, core.inverse(a), ...factors]);
}

export { setThreads, threads } from "camelin";
