// Sizes that are only implied. Each call runs on the built package, in a process with a small heap.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const PRELUDE = `
  import { ComplexMatrix, Matrix, Rational, RationalMatrix, SparseMatrix, charpoly, spectrum } from "./dist/index.js";
  import { formatMatrix, parseMatrix } from "./dist/parsers.js";
  import { MatrixReal } from "./dist/matrixreal.js";
  import { MM } from "./dist/raku.js";
  const ones = (rows, columns) => SparseMatrix.from(Matrix.fromFunction(rows, columns, () => 1));
  const fat = (text) => MM("Math::Matrix.new(" + text + ")");`;

test.each([
  "Matrix.from(SparseMatrix.identity(20000))",
  "RationalMatrix.from(SparseMatrix.identity(20000))",
  "ComplexMatrix.from(SparseMatrix.identity(20000))",
  "MatrixReal.new_from_matrix(SparseMatrix.identity(20000))",
  "Matrix.from((function* (row) { for (;;) yield row; })(new Float64Array(1000)))",
  'parseMatrix("1e10000 ".repeat(1e5), { type: "rational" })',
  'parseMatrix("1e-10000,".repeat(1e5) + "1", { type: "rational" })',
  'RationalMatrix.fromJSON({ version: 1, type: "rational", rows: 1, columns: 1e5, cells: Array(1e5).fill("1e10000") })',
  "ones(9000, 1).multiply(ones(1, 9000))",
  "charpoly(RationalMatrix.identity(1500))",
  "spectrum(RationalMatrix.fromFunction(100, 100, (i, j) => new Rational(1, (1n << 2000n) + BigInt(100 * i + j))))",
  "RationalMatrix.from([[2]]).power(2 ** 31)",
  'RationalMatrix.from([["2/3"]]).power(-1e9)',
  "RationalMatrix.from([[0, 2], [-1, 0]]).power(1e12)",
  'new MatrixReal(750, 750).as_matlab({ format: "%1000f" })',
  'new MatrixReal(750, 750).as_latex({ format: "%.999f" })',
  'formatMatrix(Matrix.zeros(750), "csv", { format: "%1000f" })',
  'formatMatrix(Matrix.zeros(750), "mtx", { format: "%1000f" })',
  'fat("[[FatRat.new(1, 3), FatRat.new(2, 3)], [FatRat.new(1, 7), FatRat.new(6, 7)]]").power(1e9)',
])("%s is refused", (call) => {
  const program = `${PRELUDE} try { ${call}; } catch (error) { console.log(error.name); }`;
  const { stdout } = spawnSync(
    process.execPath,
    ["--max-old-space-size=256", "--input-type=module", "--eval", program],
    { encoding: "utf8" },
  );
  expect(stdout).toBe("LimitError\n");
});
