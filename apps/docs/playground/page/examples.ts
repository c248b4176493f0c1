import type { Task } from "../protocol";

/** The Laplacian of a square grid, as a Matrix Market file. */
function grid(side: number): string {
  const entries = Array.from({ length: side * side }, (_, k) => [
    `${k + 1} ${k + 1} 4`,
    ...(k % side > 0 ? [`${k + 1} ${k} -1`] : []),
    ...(k >= side ? [`${k + 1} ${k + 1 - side} -1`] : []),
  ]).flat();
  const size = `${side * side} ${side * side} ${entries.length}`;
  return ["%%MatrixMarket matrix coordinate real symmetric", size, ...entries, ""].join("\n");
}

const PAIR = "A = [1 2; 3 4];\nB = [0 1; 1/2 0];\n";

/** The page opens on the first. */
export const EXAMPLES: Readonly<Record<string, Task>> = {
  "A system of equations": { operation: "solve", text: "A = [2 1 -1\n     1 3  2\n     1 0  4];\nb = [1; 2; 3];\n" },
  "An augmented matrix": { operation: "solve", text: "[2 1 5; 1 -1 1]" },
  "A singular matrix": { operation: "nullSpace", text: "1 2 3\n4 5 6\n7 8 9\n" },
  "The inverse of fractions": { operation: "inverse", text: "1   1/2 1/3\n1/2 1/3 1/4\n1/3 1/4 1/5\n" },
  "Complex eigenvalues": { operation: "eig", text: "array([[0, -1, 0],\n       [1,  0, 0],\n       [1,  1, 2]])" },
  "A line through a table": {
    operation: "solve",
    text: "one,hours,score\n1,1,52.5\n1,2,58.0\n1,4,71.5\n1,5,74.0\n1,7,88.5\n",
  },
  "Singular values": {
    operation: "svd",
    text: "3.0 2.0 2.0 0.5\n2.0 3.0 -2.0 0.4\n5.0 5.0 0.1 0.9\n1.0 -1.0 4.0 0.2\n",
  },
  "A sparse factor": { operation: "cholesky", text: grid(12) },
  "A race of iterations": { operation: "iterate", text: grid(12) },
  "Perl's operators": { operation: "perl", text: PAIR, expression: "~$A * $B + 2 * $A ** -1" },
  "Raku's operators": { operation: "raku", text: PAIR, expression: "($A ⋅ $B) ** -1 + 1/3" },
};
