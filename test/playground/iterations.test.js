// The race of iterations, judged by residuals that are computed here.
import { ComplexMatrix, Matrix, SparseMatrix, norm } from "camelin";
import { expect, test } from "vitest";
import { compute } from "../../apps/docs/playground/worker/jobs.ts";
import { race } from "../../apps/docs/playground/worker/operations/iterations.ts";

const n = 60;
const band = (lower, diagonal, upper) => SparseMatrix.fromDiagonals(n, { [-1]: lower, 0: diagonal, 1: upper });
const grades = SparseMatrix.diagonal(Array.from({ length: n }, (_, k) => 10 ** (k / 20)));
const MATRICES = {
  definite: band(-1, 2, -1),
  graded: grades.multiply(band(-1, 2, -1)).multiply(grades),
  indefinite: band(-1, 0.5, -1),
  "slow to diverge": band(-1, 1.99, -1),
  unsymmetric: band(-3, 2, 1),
  "without a diagonal": band(1, 0, 2),
  singular: band(-1, [1, ...Array(n - 2).fill(2), 1], -1),
  tall: band(-1, 2, 1).slice([], [0, 40]),
  dense: Matrix.random(n, n, { seed: 3 }),
  complex: ComplexMatrix.fromParts(band(-1, 3, -1).toDense(), band(1, 0, -1).toDense()),
};
const runsOf = (a, b) => race({ code: "A", value: a }, { code: "b", value: b }).runs;

test.each(Object.keys(MATRICES))("each curve ends at the true residual of its worst column: %s", (name) => {
  for (const count of [1, 3]) {
    const [a, b] = [MATRICES[name], Matrix.random(n, count, { seed: count })];
    const runs = runsOf(a, b);
    expect(runs).not.toEqual([]);
    for (const { method, residuals, outcome, x } of runs) {
      const r = b.subtract(a.multiply(x.value));
      const truth = Math.max(...Array.from({ length: count }, (_, j) => norm(r.column(j)) / norm(b.column(j))));
      // Rounding in the product here is the limit of the comparison.
      const noise = Number.EPSILON * norm(a, "one") * norm(x.value);
      expect(Math.abs(residuals.at(-1) - truth), method).toBeLessThanOrEqual(1e-9 * truth + noise);
      if (outcome === "converged") expect(residuals.at(-1), method).toBeLessThanOrEqual(1e-10);
      if (outcome === "diverged") expect(residuals.at(-1), method).toBeGreaterThan(1e4);
    }
  }
});

test("a method that needs symmetry is run only where there is some, be it with rounding noise", () => {
  const methodsOn = (a) => runsOf(a, Matrix.random(n, 1, { seed: 1 })).map(({ method }) => method);
  expect(methodsOn(MATRICES.unsymmetric).filter((method) => /^(cg|minres)/.test(method))).toEqual([]);
  expect(methodsOn(band(-1, 3, -1 - 1e-15))).toEqual(expect.arrayContaining(["cg", "minres"]));
});

test("a least-squares fit is not called a solution", async () => {
  const { notes, pictures } = await compute({ text: "1 1 | 2\n1 -1 | 0\n1 2 | 4", operation: "iterate" });
  expect(pictures[0].curves.map(({ method, outcome }) => [method, outcome])).toEqual([
    ["lsmr", "found a least-squares fit, not a solution"],
  ]);
  expect(notes.join()).not.toContain("converged");
});
