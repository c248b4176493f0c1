// LU, QR and Cholesky. Where roots cannot be avoided, an exact matrix also gets the factorization that needs none.
import * as core from "@camelin/core";
import { pictureOf } from "../patches";
import { type Script, dense, floats } from "../script";

function showSparse(script: Script, a: core.SparseMatrix, found: core.SparseCholesky | core.SparseLU): void {
  const isLU = "U" in found;
  script.notes.push(
    `With its rows and columns in the orders below, which count from 0, A is ${isLU ? "L·U" : "L·Lᵀ"}. The orders keep the factors sparse.`,
  );
  script.define("factors", isLU ? "lu(A)" : "cholesky(A)", found);
  script.pictures.push(pictureOf(a, "A"));
  for (const [name, factor] of Object.entries(isLU ? { L: found.L, U: found.U } : { L: found.L })) {
    script.show(name, `factors.${name}`, factor);
    script.pictures.push(pictureOf(factor, name));
  }
  script.show("rowOrder", "factors.rowOrder", found.rowOrder, "\\text{rows}");
  script.show("columnOrder", "factors.columnOrder", found.columnOrder, "\\text{columns}");
}

export function lu(script: Script): void {
  const given = script.matrix();
  const { value: a } = given;
  if (a instanceof core.SparseMatrix && core.isSquare(a)) {
    showSparse(script, a, core.lu(a));
    return;
  }
  const { code, value } = dense(given);
  const found = core.lu(value);
  const keepsColumns = found.columnOrder.every((column, j) => column === j);
  script.notes.push(keepsColumns ? "P·A = L·U." : "P·A·Q = L·U. Exchanging rows alone is unstable on this matrix.");
  script.showAll(keepsColumns ? ["P", "L", "U"] : ["P", "L", "U", "Q"], `lu(${code})`, found);
}

export function qr(script: Script): void {
  const given = script.matrix();
  const { value: exact } = given;
  if (exact instanceof core.RationalMatrix && core.rank(exact) === exact.columns) {
    script.notes.push("A = Q₀·R₀ exactly, where the columns of Q₀ are orthogonal but not of length 1.");
    const r = core.ldl(exact.transpose().multiply(exact)).L.transpose();
    script.define("R0", "ldl(A.transpose().multiply(A)).L.transpose()", r);
    script.show("Q0", "A.multiply(inverse(R0))", exact.multiply(core.inverse(r)), "Q_0");
    script.show("R0", "R0", r, "R_0");
  }
  const a = floats(given);
  script.notes.push("A = Q·R in floats, where the columns of Q are orthonormal.");
  script.showAll(["Q", "R"], `qr(${a.code})`, core.qr(a.value));
}

export function cholesky(script: Script): void {
  const { value: a } = script.matrix();
  if (a instanceof core.SparseMatrix) showSparse(script, a, core.cholesky(a));
  else if (a instanceof core.RationalMatrix) {
    if (!core.isSymmetric(a) || !core.isPositiveDefinite(a))
      throw new core.ArgumentError(
        `Cholesky needs a symmetric positive definite matrix, but this one is not ${core.isSymmetric(a) ? "positive definite" : "symmetric"}: try LU`,
      );
    const found = core.ldl(a);
    script.notes.push("A = L·D·Lᵀ exactly. In floats, A = C·Cᵀ with C = L·√D.");
    script.showAll(["L", "D"], "ldl(A)", found);
    const factor = core.toFloat(found.L).scaleColumns(core.toFloat(found.D).diagonal().map(Math.sqrt));
    script.show("C", "toFloat(L).scaleColumns(toFloat(D).diagonal().map(Math.sqrt))", factor);
  } else {
    script.notes.push(a instanceof core.Matrix ? "A = L·Lᵀ." : "A = L·Lᴴ.");
    script.showAll(["L"], "cholesky(A)", core.cholesky(a));
  }
}
