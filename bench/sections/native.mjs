import assert from "node:assert/strict";
import { det, inverse } from "../../dist/index.js";
import { ask, race, versus } from "../measure.mjs";
import { integers } from "../problems.mjs";

function pari(matrix, expression) {
  const input = `default(nbthreads, 1); a = [${matrix.toArray().join(";")}]; r = ${expression}; t = getwalltime(); for(k = 1, 30, ${expression});
    print([getwalltime() - t, Str(Mat(r)[1, 1])])`;
  const answer = ask("gp", ["-q", "-s", "200000000"], { input, optional: true });
  return answer && { ms: answer[0] / 30, corner: answer[1] };
}

export const title = "Exact work beside native code";

export function* rows() {
  for (const [work, matrix, call, expression] of [
    ["exact determinant 100", integers(100), det, "matdet(a)"],
    ["exact inverse 40", integers(40), inverse, "a^-1"],
  ]) {
    const theirs = pari(matrix, expression);
    const check = (result) => assert.equal(String(result.get?.(0, 0) ?? result), theirs.corner);
    if (theirs) yield versus(work, "PARI/GP", [...race({ run: () => call(matrix), check }), theirs.ms]);
  }
}
