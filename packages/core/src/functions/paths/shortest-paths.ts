import { checkSquare } from "../../checks";
import { ArgumentError } from "../../errors";
import { checkFloat } from "../../matrix/kinds";
import { type Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { floydWarshall } from "../../routines/paths/shortest-paths";

/**
 * The least cost of getting from each i to each j, where cell (i, j) is the cost of that edge and Infinity means
 * that there is none. Costs may be negative. Floyd–Warshall, in n³ steps.
 * @throws ArgumentError for NaN, −Infinity, or a cycle of negative cost, around which no path is shortest.
 * @throws ShapeError if the matrix is not square.
 * @example
 * const costs = Matrix.fromFlat(3, 3, [0, 1, 9, 9, 0, 2, 4, 9, 0]);
 * shortestPaths(costs).row(0); // [ 0, 1, 3 ]
 */
export function shortestPaths(costs: Matrix): Matrix {
  checkFloat(costs, "shortestPaths");
  checkSquare(costs, "shortestPaths");
  const bad = cellsOf(costs).find((cost) => !(cost > -Infinity));
  if (bad !== undefined) throw new ArgumentError(`shortestPaths needs numbers or Infinity as costs, got ${bad}`);
  const paths = wrapMatrix(costs.rows, costs.rows, floydWarshall(costs.rows, cellsOf(costs)));
  const looping = paths.diagonal().findIndex((cost) => cost < 0);
  if (looping >= 0)
    throw new ArgumentError(`there are no shortest paths: node ${looping} lies on a cycle of negative cost`);
  return paths;
}
