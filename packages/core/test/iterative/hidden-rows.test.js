import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { random } from "../generators.js";
import { diffusion, grid, ones } from "../sparse/patterns.js";

const { Matrix, SparseMatrix, block, lsmr, lstsq, minres, norm, vstack } = core;

const worst = (x, wanted) => Math.max(...x.map((cell, i) => Math.abs(cell / wanted[i] - 1)));
const smooth = (n) => ones(n).map((_, i) => 2 + Math.sin(i));
const plate = grid([6, 6], 4.5);

/** Each gives a matrix and its solution. */
const DWARFED = {
  "a penalty": (size) => [plate.with(0, 0, size), smooth(36)],
  "penalties of two sizes": (size) => [plate.with(0, 0, size).with(20, 20, size * size), smooth(36)],
  "a part in other units": (size) => [
    block([
      [grid([2]).scale(size), null],
      [null, plate],
    ]),
    smooth(38),
  ],
  "a part with a huge solution": (size) => [
    block([
      [grid([2]), null],
      [null, plate],
    ]),
    [size, size, ...smooth(36)],
  ],
};

describe.each(["jacobi", "gaussSeidel", "sor", "cg", "minres", "bicgstab", "gmres", "lsmr"])("%s", (name) => {
  const forms = (a) => (/cg|res/.test(name) ? [a, (x) => a.multiply(x)] : [a]);

  test.each(Object.keys(DWARFED))("goes on past %s, or says that it could not", (family) => {
    for (const size of [1e6, 1e9, 1e12, 1e20]) {
      const [a, wanted] = DWARFED[family](size);
      for (const form of forms(a)) {
        const { x, message } = core[name](form, a.multiply(wanted));
        expect([size, worst(x, wanted) < 1e-6 || message !== undefined]).toEqual([size, true]);
        if (size === 1e6 && !family.includes("two") && name !== "lsmr") expect(message).toBeUndefined();
      }
    }
  });

  test("says so if the cap ends the run after the tolerance is met", () => {
    const [a, wanted] = DWARFED["a penalty"](1e15);
    expect(core[name](a, a.multiply(wanted), { maxIterations: 2 })).toMatchObject({
      converged: true,
      message: expect.stringContaining("dwarf"),
    });
  });

  test("raises no false alarm for a point source, a bell or noise in b", () => {
    const sides = [
      ones(36).map((_, i) => Number(i === 9)),
      ones(36).map((_, i) => Math.exp(-i * i)),
      ones(36).map((_, i) => Math.sin((Math.PI * i) / 4)),
    ];
    for (const a of [plate, diffusion(6, (i) => (i < 3 ? 1 : 30))])
      for (const b of sides.slice(0, name === "lsmr" && a !== plate ? 1 : 3))
        for (const form of forms(a)) expect(core[name](form, b).message).toBeUndefined();
  });

  test("onIteration is told the residual of the iterate", () => {
    const a =
      name === "lsmr"
        ? vstack([plate, SparseMatrix.identity(36)])
        : plate.scaleRows(smooth(36)).scaleColumns(smooth(36));
    const b = random(a.rows, 1).toFlat();
    const variants = name === "lsmr" ? [{ damping: 3 }, { preconditioner: "ilu" }] : [{ preconditioner: "jacobi" }];
    for (const options of [{}, ...variants]) {
      for (const last of [1, 4, 7]) {
        let told;
        const onIteration = ({ iteration, residual }) => ((told = residual), iteration < last);
        const { x } = core[name](a, b, { ...options, onIteration });
        expect(told / (norm(core.subtract(b, a.multiply(x))) / norm(b))).toBeCloseTo(1, 7);
      }
    }
  });
});

test("lsmr goes on past a heavy row", () => {
  const a = Matrix.from([
    [1e12, 0, 0],
    [1, 1, 0],
    [0, 1, 1],
    [0, 0, 1],
  ]);
  const { x, converged, message } = lsmr(a, [1e12, 3, 5, 3]);
  expect([converged, message, worst(x, [1, 2, 3]) < 1e-9]).toEqual([true, undefined, true]);
});

test("lsmr is right or says otherwise, whatever the heavy rows ask", () => {
  for (let seed = 0; seed < 60; seed++) {
    const [light, size] = [random(12, 5, seed), [1e4, 1e8, 1e12][seed % 3]];
    const heavy = [
      [[1, -1, 0, 0, 0]],
      [
        [1, 0, 0, 0, 0],
        [1, 0, 0, 0, 0],
      ],
      random(2, 5, seed + 1).toArray(),
    ][Math.floor(seed / 3) % 3];
    const a = vstack([...heavy, light]);
    const b = [...heavy.map((_, k) => (seed % 2) * (k + 1)), ...random(12, 1, seed + 2).toFlat()];
    const scales = b.map((_, i) => (i < heavy.length ? size : 1));
    const wanted = lstsq(SparseMatrix.from(a), b, { weights: scales.map((scale) => scale * scale) }).x;
    const { x, message } = lsmr(
      a.scaleRows(scales),
      b.map((cell, i) => cell * scales[i]),
    );
    expect([seed, norm(core.subtract(x, wanted)) < 1e-6 * norm(wanted) || message !== undefined]).toEqual([seed, true]);
  }
});

test("lsmr takes the preconditioners that it advises", () => {
  const a = vstack([grid([60]), SparseMatrix.identity(60).scale(0.1)]).scaleColumns(ones(60).map((_, j) => 1.2 ** j));
  const [b, normal] = [random(120, 1).toFlat(), a.transpose().multiply(a)];
  expect(lsmr(a, b, { maxIterations: 300 }).message).toMatch(/try a preconditioner/);
  for (const preconditioner of ["jacobi", "ilu", core.incompleteCholesky(normal), core.cholesky(normal)]) {
    const { x, converged } = lsmr(a, b, { preconditioner, maxIterations: 300 });
    expect([converged, norm(a.multiply(core.subtract(x, lstsq(a, b).x))) < 1e-7]).toEqual([true, true]);
  }
  expect(lsmr(a, b, { preconditioner: (r) => r.map((cell) => -cell) }).message).toMatch(/positive definite/);
  expect(core.jacobi(grid([60]), ones(60), { maxIterations: 3 }).message).not.toMatch(/preconditioner/);
});

test("minres names an unsymmetric matrix or function, whether or not it converges", () => {
  for (const drift of [1e-3, 0.1, 2]) {
    const a = grid([5], 2, drift);
    for (const form of [a, (x) => a.multiply(x)]) expect(minres(form, ones(5)).message).toMatch(/not symmetric/);
  }
});
