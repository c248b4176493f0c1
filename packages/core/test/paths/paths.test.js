import * as core from "@camelin/core";
import { expect, test } from "vitest";

const { Matrix } = core;

test("shortestPaths", () => {
  const costs = Matrix.from([
    [5, 1, Infinity],
    [Infinity, 0, -2],
    [4, Infinity, 0],
  ]);
  expect(core.shortestPaths(costs).toArray()).toEqual([
    [0, 1, -1],
    [2, 0, -2],
    [4, 5, 0],
  ]);
  expect(() => core.shortestPaths(costs.with(2, 0, 0))).toThrow(/negative cost/);
});
