// The operations that row reduction answers.
import * as core from "@camelin/core";
import { matrixLatex, operationLatex } from "../latex";
import { pictureOf } from "../patches";
import { type Script, type Term, dense } from "../script";

/** More rows than this make more steps than anyone reads. */
const STEP_ROWS = 8;

/** Adds the row operations on a small exact matrix, with any right-hand side behind a bar. */
export function addSteps(script: Script, a: Term, side?: Term): void {
  if (!(a.value instanceof core.RationalMatrix)) return;
  const { rows, columns } = a.value;
  if (rows > STEP_ROWS || columns + (side?.value.columns ?? 0) > 2 * STEP_ROWS) {
    script.notes.push(`Row operations are shown for up to ${STEP_ROWS} rows and ${2 * STEP_ROWS} columns.`);
    return;
  }
  const start = side ? core.hstack([a.value, side.value as core.RationalMatrix]) : a.value;
  const bar = side ? columns : script.source.entry.bar;
  const steps = [...core.rrefSteps(start)];
  if (steps.length === 0) return;
  script.write(`const steps = [...rrefSteps(${side ? `hstack([${a.code}, ${side.code}])` : a.code})];`);
  script.write("console.log(steps);");
  script.steps = [
    matrixLatex(start, bar),
    ...steps.map((step) => `\\xrightarrow{${operationLatex(step)}} ${matrixLatex(step.matrix, bar)}`),
  ];
}

/** Says that a rank of floats is a judgement, if it has come out below the full one. */
export function qualifyRank(script: Script, a: Term["value"], rank: number): void {
  if (a instanceof core.RationalMatrix || rank >= Math.min(a.rows, a.columns)) return;
  const advice = a instanceof core.ComplexMatrix ? "" : " Set “Arithmetic” to exact to take every digit as it stands.";
  script.notes.push(
    `In floats, A is rank-deficient only to working precision: what is as small as rounding beside its largest values counts as zero.${advice}`,
  );
}

export function inverse(script: Script): void {
  const a = dense(script.matrix());
  const found = core.inverse(a.value);
  script.show("inverse", `inverse(${a.code})`, found, "A^{-1}");
  addSteps(script, a, {
    code: `RationalMatrix.identity(${found.rows})`,
    value: core.RationalMatrix.identity(Math.min(found.rows, STEP_ROWS)),
  });
  if (found.rows > STEP_ROWS) script.pictures.push(pictureOf(found, "the inverse"));
}

export function det(script: Script): void {
  const { value: a } = script.matrix();
  if (!core.isSquare(a)) throw new core.ShapeError(`det needs a square matrix, got ${a.rows}×${a.columns}`);
  const factors = core.factorize(a);
  const found = factors.det();
  script.define("factors", "factorize(A)", factors);
  script.show("det", "factors.det()", found, "\\det A");
  if (!("logDet" in factors)) return;
  const [{ log }, size] = [factors.logDet(), core.Complex.from(found as core.ComplexLike).abs()];
  if (log === -Infinity) return;
  if (factors.rcond < Number.EPSILON)
    script.notes.push("The matrix is singular to working precision, so this value is rounding noise.");
  else if (size === 0 || !Number.isFinite(size)) {
    script.notes.push("The determinant is past the range of floats, but its logarithm is not.");
    script.show("log", "factors.logDet().log", log, "\\ln |\\det A|");
  }
}

export function rank(script: Script): void {
  const { value, bar } = script.source.entry;
  const a = dense(script.matrix());
  const found = core.rank(a.value);
  qualifyRank(script, a.value, found);
  script.show("rank", `rank(${a.code})`, found, "\\operatorname{rank} A");
  if (bar === undefined) {
    addSteps(script, a);
    return;
  }
  const system = dense({ code: "system", value });
  script.show("augmented", `rank(${system.code})`, core.rank(system.value), "\\operatorname{rank} [A \\mid b]");
  addSteps(script, system);
}

export function rref(script: Script): void {
  const a = dense(script.whole());
  const { bar } = script.source.entry;
  if (!(a.value instanceof core.RationalMatrix)) {
    const left = bar === undefined ? a.value : a.value.slice([], [0, bar]);
    qualifyRank(script, left, core.rank(left));
  }
  script.show("rref", `rref(${a.code})`, core.rref(a.value), "\\operatorname{rref} A", bar);
  addSteps(script, a);
}

export function nullSpace(script: Script): void {
  const a = dense(script.matrix());
  const basis = core.nullSpace(a.value);
  qualifyRank(script, a.value, a.value.columns - basis.columns);
  if (basis.columns > 0) {
    script.notes.push("The columns of N are a basis of the null space.");
    script.show("N", `nullSpace(${a.code})`, basis);
  } else {
    script.notes.push("The null space holds only the zero vector, since the columns of A are independent.");
    script.show("nullity", `nullSpace(${a.code}).columns`, 0, "\\dim \\ker A");
  }
  addSteps(script, a);
}
