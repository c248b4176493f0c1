import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { IS_FULL } from "../../../../test/sampling.js";
import { grid, ones } from "./patterns.js";

const { CancelledError, Complex, SparseMatrix } = core;

const [a, b] = [grid([18, 18]), ones(324)];
const skewed = grid([18, 18], 4, 0.5);
const kept = core.lu(skewed);
const plain = ({ solve }) => solve(b);

const CALLS = {
  solve: (options) => core.solve(skewed, b, options),
  "complex solve": (options) => core.solve(skewed.scale(new Complex(1, 1)), b, options),
  ...Object.fromEntries(
    ["factorize", "lu", "cholesky"].map((name) => [name, (options) => plain(core[name](a, options))]),
  ),
  refactor: (options) => plain(kept.refactor(a, options)),
  lstsq: (options) => core.lstsq(core.vstack([a, skewed]), [...b, ...b], options),
  ...Object.fromEntries(
    ["multigrid", "incompleteCholesky", "incompleteLU"].map((name) => [
      name,
      (options) => core[name](a, options).apply(b),
    ]),
  ),
  ...Object.fromEntries(
    ["jacobi", "gaussSeidel", "sor", "cg", "minres", "bicgstab", "gmres", "lsmr"].map((name) => [
      name,
      (options) => core[name](a, b, options),
    ]),
  ),
  ...Object.fromEntries(
    ["eigs", "eigsh", "svds"].map((name) => [name, (options) => core[name](a, { count: 2, ...options })]),
  ),
  "shift-invert": (options) => core.eigsh(a, { which: 1, count: 2, ...options }),
};

/** A signal that turns true after so many readings. */
function countdown(limit = Infinity) {
  return {
    readings: 0,
    get aborted() {
      return ++this.readings > limit;
    },
  };
}

describe.each(Object.entries(CALLS))("%s", (_, call) => {
  test("stops at whichever reading finds the signal true, and leaves no trace", () => {
    const [wanted, patient] = [call({}), countdown()];
    expect(call({ signal: patient })).toEqual(wanted);
    expect(patient.readings).toBeGreaterThan(15);
    for (const share of [0, 0.3, 0.7, 0.99]) {
      const limit = Math.floor(share * patient.readings);
      const signal = countdown(limit);
      expect(() => call({ signal })).toThrow(CancelledError);
      expect(signal.readings).toBe(limit + 1);
    }
    expect(call({})).toEqual(wanted);
  });

  test("refuses what is no signal", () => {
    for (const signal of [new AbortController(), null, true])
      expect(() => call({ signal })).toThrow(core.ArgumentError);
  });
});

test("an AbortSignal gives its reason as the cause, and binds only its own call", () => {
  const controller = new AbortController();
  const { signal } = controller;
  const factors = core.lu(skewed, { signal });
  const run = () => core.cg(a, b, { signal, onIteration: () => controller.abort("the client left") });
  expect(run).toThrow(expect.objectContaining({ name: "CancelledError", cause: "the client left" }));
  expect(factors.solve(b)).toEqual(kept.solve(b));
});

test.runIf(IS_FULL).each(["cholesky", "lu"])(
  "%s reads the signal within one large front, with the same bits",
  (name) => {
    const n = 1700;
    const full = SparseMatrix.from(core.Matrix.fromFunction(n, n, (i, j) => 1 / (1 + Math.abs(i - j))));
    const signal = countdown();
    const readings = [];
    const { solve } = core[name](full, { signal, onProgress: () => readings.push(signal.readings) });
    expect([readings.length, readings[0] > 40]).toEqual([1, true]);
    expect(solve(ones(n), { refine: false })).toEqual(core[name](full).solve(ones(n), { refine: false }));
  },
);
