import { spawnSync } from "node:child_process";
import { Matrix } from "../../dist/index.js";
import { MatrixReal } from "../../dist/matrixreal.js";
import { ask, beside, race, versus } from "../measure.mjs";
import { assertClose, random } from "../problems.mjs";

export const title = "MatrixReal 200×200";

/** These double each cell of a copy, one at a time. */
const LOOPS = {
  subscripts(a) {
    const [m, [n]] = [a.shadow(), a.dim()];
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) m[0][i][j] = 2 * a[0][i][j];
    return m;
  },
  element(a) {
    const [m, [n]] = [a.shadow(), a.dim()];
    for (let i = 1; i <= n; i++) for (let j = 1; j <= n; j++) m.assign(i, j, 2 * a.element(i, j));
    return m;
  },
};

export function* rows() {
  if (spawnSync("perl", ["-MMath::MatrixReal", "-e1"]).status !== 0) return;
  const a = random(200);
  const races = [
    ["multiply", a, 300],
    ["kleene", a.map(Math.abs), 300],
    ["decompose_LR", a, 100],
    ["inverse", a, 100],
    ["sym_diagonalize", a.add(a.transpose()), 100],
    ["subscripts", a, 1],
    ["element", a, 1],
  ];
  for (const [method, matrix, goal] of races) {
    const theirs = ask("perl", [beside("peers/matrixreal.pl"), method], { input: JSON.stringify(matrix.toArray()) });
    const m = MatrixReal.new_from_matrix(matrix);
    const run = () => LOOPS[method]?.(m) ?? (method === "multiply" ? m.multiply(m) : m[method]());
    // At this size, rounding can change the order in which eigenvalues are found.
    const cells = (list) => Matrix.from([method === "sym_diagonalize" ? list.toSorted((x, y) => x - y) : list]);
    const check = (result) => assertClose(cells([result].flat()[0].as_list()), cells(theirs.cells));
    yield versus(method, "Math::MatrixReal", [...race({ run, check }), theirs.ms], goal);
  }
}
