import assert from "node:assert/strict";
import { det, inverse } from "../../dist/index.js";
import { ask, pythonWith, race, versus } from "../measure.mjs";
import { PROBLEMS, integers } from "../problems.mjs";

const SIZES = { product: 1000, solve: 500, inverse: 500, Cholesky: 500, QR: 500, eigh: 300, svd: 300, eig: 300 };

function pari(matrix, expression) {
  const input = `default(nbthreads, 1); a = [${matrix.toArray().join(";")}]; r = ${expression}; t = getwalltime(); for(k = 1, 30, ${expression});
    print([getwalltime() - t, Str(Mat(r)[1, 1])])`;
  const answer = ask("gp", ["-q", "-s", "200000000"], { input, optional: true });
  return answer && { ms: answer[0] / 30, corner: answer[1] };
}

export const title = "The distance to native code";

export function* rows() {
  const python = pythonWith("numpy");
  for (const [name, n] of python ? Object.entries(SIZES) : []) {
    const problem = PROBLEMS[name](n);
    const input = JSON.stringify(problem.input.map((matrix) => matrix.toArray()));
    yield versus(`${name} ${n}`, "NumPy", [...race(problem), python("openblas.py", [name], input)]);
  }
  for (const [work, matrix, call, expression] of [
    ["exact determinant 100", integers(100), det, "matdet(a)"],
    ["exact inverse 40", integers(40), inverse, "a^-1"],
  ]) {
    const theirs = pari(matrix, expression);
    const check = (result) => assert.equal(String(result.get?.(0, 0) ?? result), theirs.corner);
    if (theirs) yield versus(work, "PARI/GP", [...race({ run: () => call(matrix), check }), theirs.ms]);
  }
}
