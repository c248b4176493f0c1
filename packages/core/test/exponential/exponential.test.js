import * as core from "@camelin/core";
import { expect, test } from "vitest";
import { expectSmallResidual, random } from "../generators.js";

const { Matrix, expm } = core;

test("expm", () => {
  const close = (a, rows) => expect(expm(Matrix.from(a)).isClose(Matrix.from(rows), { relative: 1e-13 })).toBe(true);
  close(
    [
      [0, 30],
      [-30, 0],
    ],
    [
      [Math.cos(30), Math.sin(30)],
      [-Math.sin(30), Math.cos(30)],
    ],
  );
  close(
    [
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ],
    [
      [1, 1, 0.5],
      [0, 1, 1],
      [0, 0, 1],
    ],
  );
  close(
    [
      [1, 1e8],
      [0, -1],
    ],
    [
      [Math.E, 1e8 * Math.sinh(1)],
      [0, 1 / Math.E],
    ],
  );
  close(
    [
      [-1e200, 0],
      [0, 1],
    ],
    [
      [0, 0],
      [0, Math.E],
    ],
  );
  close(
    [
      [0, 0],
      [0, 0],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  );
  expectSmallResidual(expm(random(20)).multiply(expm(random(20).negate())), Matrix.identity(20), 20);
  expect(() => expm(Matrix.from([[1000]]))).toThrow(/too large/);
});
