import * as camelin from "../../dist/index.js";
import { ask, checkedTime, pythonWith, ratioRow } from "../measure.mjs";

const { ComplexMatrix, Matrix, RationalMatrix, charpoly, lstsq, nnls, norm, schur, spectrum, sylvester } = camelin;

export const title = "Fits, matrix equations and exact spectra";

const random = (rows, columns, seed) => Matrix.random(rows, columns, { seed, min: -1, max: 1 });
const complex = (rows, columns, seed) =>
  ComplexMatrix.fromParts(random(rows, columns, seed), random(rows, columns, seed + 9));
const integers = (n, seed) => RationalMatrix.from(random(n, n, seed).map((cell) => Math.round(9 * cell)));

const scipy = (job, ...matrices) => pythonWith("scipy")?.("equations.py", [job], JSON.stringify(matrices));

function* fits() {
  const a = random(500, 200, 1);
  for (const [kind, b] of [
    ["about half", random(500, 1, 2)],
    ["all", a.multiply(Matrix.random(200, 1, { seed: 2 }))],
  ]) {
    const ms = checkedTime(
      () => nnls(a, b),
      ({ x }) => camelin.max(a.transpose().multiply(b.subtract(a.multiply(x)))) < 1e-10,
    );
    yield ratioRow(`\`nnls\` 500×200, ${kind} of x positive`, ms, "SciPy", scipy("nnls", a, b), 2);
  }
  const [design, y] = [random(10_000, 50, 1), random(10_000, 1, 2)];
  const [withBars, without] = [true, false].map((statistics) =>
    checkedTime(
      () => lstsq(design, y, { statistics }),
      ({ rank }) => rank === 50,
    ),
  );
  yield ratioRow("`lstsq` 10,000×50 with error bars", withBars, "without", without);
}

function equation(work, [a, b, c], most) {
  const ms = checkedTime(
    () => sylvester(a, b, c),
    (x) => norm(a.multiply(x).add(x.multiply(b)).subtract(c)) < 1e-13 * norm(a) * norm(x),
  );
  return ratioRow(`\`sylvester\` 300, ${work}`, ms, "SciPy", scipy("sylvester", a, b, c), most);
}

function* equations() {
  for (const [kind, make] of Object.entries({ real: random, complex })) {
    const given = [1, 2, 3].map((seed) => make(300, 300, seed));
    const [a] = given;
    const ms = checkedTime(
      () => schur(a, { first: ({ re }) => re < 0 }),
      ({ Q, T }) => norm(a.multiply(Q).subtract(Q.multiply(T))) < 1e-13 * norm(a),
    );
    yield ratioRow(`ordered \`schur\` 300, ${kind}`, ms, "SciPy", scipy("schur", a), 2);
    yield equation(kind, given, 2);
  }
  const band = Matrix.fromFunction(300, 300, (i, j) => (i === j ? -4 : Number(Math.abs(i - j) === 1)));
  yield equation("X decaying to underflow", [band, band, Matrix.zeros(300).with(0, 0, 1)]);
}

function pari(matrix, expression) {
  const input = `default(nbthreads, 1); a = [${matrix.toArray().join(";")}]; t = getwalltime(); for(k = 1, 5, ${expression});
    print(getwalltime() - t)`;
  return ask("gp", ["-q", "-s", "200000000"], { input, optional: true }) / 5;
}

function* spectra() {
  const [a, large, half] = [integers(40, 1), integers(128, 1), integers(20, 1)];
  const ms = checkedTime(
    () => charpoly(large),
    ([constant]) => constant.equals(camelin.det(large)),
  );
  yield ratioRow("exact `charpoly` 128", ms, "PARI/GP", pari(large, "charpoly(a)"));
  const roots = "[polroots(f) | f <- factor(charpoly(a))[, 1]]";
  for (const [work, matrix, count] of [
    ["40", a, 40],
    [
      "40, each eigenvalue twice and defective",
      camelin.block([
        [half, integers(20, 2)],
        [null, half],
      ]),
      20,
    ],
    ["128", large, 128],
  ]) {
    const ours = checkedTime(
      () => spectrum(matrix),
      ({ length }) => length === count,
    );
    const row = ratioRow(`\`spectrum\` ${work}`, ours, "PARI/GP's roots", pari(matrix, roots));
    yield matrix.rows === 40 ? { cells: { ...row.cells, goal: "1 s" }, met: ours < 1000 } : row;
  }
}

export function* rows() {
  yield* fits();
  yield* equations();
  yield* spectra();
}
