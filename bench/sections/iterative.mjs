import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { cg, gmres, incompleteCholesky, incompleteLU, isSymmetric, multigrid } from "../../dist/index.js";
import { alone, duration, figure, pythonWith } from "../measure.mjs";
import { sparseProblem } from "../sparse-problems.mjs";

const MILLION = "1000×1000";
/** Each problem at two sizes that are ten times apart, and the most steps that it may take. */
const MESHES = [
  ["316×316", MILLION, 25],
  ["46×46×46", "100×100×100", 25],
  ...["anisotropic", "checkered", "patchy"].map((medium) => [`316×316 ${medium}`, `${MILLION} ${medium}`, 35]),
];

export const title = "Iterative solvers and sparse eigenvalues";

const row = (work, ours, peer, goal, met) => ({ cells: { work, Camelin: ours, peer, goal }, met });

function* timings(python) {
  const race = (work, { ms }, theirs, peer, most) =>
    row(
      work,
      duration(ms),
      theirs ? `${peer}: ${duration(theirs)}, a ratio of ${figure(ms / theirs)}` : "",
      most ? `${most} times` : "",
      theirs && most ? ms <= most * theirs : undefined,
    );
  let step;
  for (const name of ["300×300", MILLION]) {
    step = python?.("iterative.py", ["step", name]);
    yield race(`a step of \`cg\`, ${name}`, alone("step", name), step, "SciPy", 1.25);
  }
  const [whole, work] = [alone("amg", MILLION), `\`multigrid\` and \`cg\`, ${MILLION}`];
  yield race(work, whole, step && 450 * step, "450 of SciPy's steps", 1);
  yield race(work, whole, python?.("iterative.py", ["hypre", MILLION]), "hypre");
  yield row(`${work}: memory`, `${whole.megabytes.toFixed(0)} MB`, "", "1000 MB", whole.megabytes <= 1000);
  const modes = python?.("iterative.py", ["modes", "300×300"]);
  yield race("`eigsh`, the ten smallest of 300×300", alone("modes", "300×300"), modes, "SciPy", 1.2);
}

/** The steps to a residual of 1e-10, for a solution of random cells. */
function steps(method, a, make) {
  const b = a.multiply(new Float64Array(a.rows).map((_, i) => Math.sin(i * i)));
  const { converged, iterations } = method(a, b, { preconditioner: make(a), maxIterations: 2000 });
  return converged ? iterations : Infinity;
}

export function* rows(folder) {
  yield* timings(pythonWith("scipy"));
  for (const [small, large, most] of MESHES) {
    const counts = [small, large].map((name) => steps(cg, sparseProblem(name), multigrid));
    const work = `steps with \`multigrid\`, ${small.split(" ")[0]} and ${large}`;
    yield row(work, counts.join(" and "), "", `${most}`, Math.max(...counts) <= most);
  }
  for (const file of folder ? readdirSync(folder).filter((name) => name.endsWith(".mtx")) : []) {
    const a = sparseProblem(join(folder, file));
    const definite = isSymmetric(a) && a.diagonal().every((cell) => cell > 0);
    const [method, make] = definite ? [cg, incompleteCholesky] : [gmres, incompleteLU];
    const count = steps(method, a, make);
    const work = `steps of \`${method.name}\` with \`${make.name}\`, ${basename(file, ".mtx")}`;
    yield row(work, `${count}`, "", "1000", count < 1000);
  }
}
