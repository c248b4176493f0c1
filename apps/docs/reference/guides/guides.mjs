// How the porting guides are read, and the values that the variables in their rows have in an example.
const GENERAL = "[[4, 1, 0], [2, 5, 3], [1, 0, 2]]";
const OTHER = "[[1, 2, 0], [0, 1, 0], [3, 0, 1]]";
const DOMINANT = "[[4, 1, 0], [2, 6, 2], [0, 1, 2]]";
const SYMMETRIC = "[[2, 1, 0], [1, 3, 1], [0, 1, 2]]";

/** The calls that are about a symmetric matrix get one. */
export const fitted = (setup, call) =>
  /\.(sym_|tri_|householder|eigenvalues)|cholesky|definite/i.test(call) ? setup.replace(GENERAL, SYMMETRIC) : setup;

const perlMatrix = (rows) => `MatrixReal.new_from_rows(${rows})`;

const PERL = {
  m: perlMatrix(GENERAL),
  n: perlMatrix(OTHER),
  A: perlMatrix(DOMINANT),
  B: perlMatrix(OTHER),
  LR: `${perlMatrix(DOMINANT)}.decompose_LR()`,
  inverse: `${perlMatrix("[[5, -1, 1], [-2, 4, -4], [1, -2, 11]]")}.divided_by(18)`,
  b: "MatrixReal.new_from_cols([[6, 20, 8]])",
  x0: "MatrixReal.new(3, 1)",
  v: "MatrixReal.new_from_cols([[1, 2, 2]])",
  w: "MatrixReal.new_from_cols([[3, 0, 1]])",
  row: "MatrixReal.new_from_rows([[7, 8, 9]])",
  rows: "[[1, 2], [3, 4]]",
  list: "[1, 2, 3, 4]",
  d: "[1, 2, 3]",
  l: "[5, 6]",
  text: '"[ 1 2 ]\\n[ 3 4 ]\\n"',
  i: "2",
  j: "3",
  k: "1",
  eps: "1e-14",
  weight: "0.9",
};

const VECTORS = {
  m: PERL.m,
  M: PERL.n,
  u: "vector(1, 0, 2)",
  v: "vector(2, 3, 6)",
  w: "vector(0, 1, 0)",
  format: '"%g, %g, %g"',
};

const RAKU = {
  m: `MM(${GENERAL})`,
  n: `MM(${OTHER})`,
  triangle: "[[1, 0], [0, 2]]",
  a: "[1, 2]",
  b: "[3, 4]",
};

/** The variables that an example may use, by its module. */
export const SCOPES = { "camelin/matrixreal": PERL, "camelin/vectorreal": VECTORS, "camelin/raku": RAKU };

/** The classes whose every method has an example, with the variable that holds one. */
export const PORTED = { MatrixReal: "m", VectorReal: "v", MathMatrix: "m" };

/**
 * For each heading that has a table: the column that is linked to the reference, or else all are. If it has a `module`, that column is the port of
 * the first, and gives examples. Under a heading with `vectors`, the variables u, v and w are vectors.
 */
export const GUIDES = {
  "porting-from-perl": {
    language: "Perl",
    modules: ["camelin/matrixreal", "camelin/vectorreal"],
    matrix: "MatrixReal",
    tables: {
      "Math::MatrixReal": { column: 1, module: "camelin/matrixreal" },
      "Math::VectorReal": { column: 1, module: "camelin/vectorreal", vectors: true },
      Operators: { column: 2, module: "camelin/matrixreal" },
      Traps: { column: 2, vectors: true },
      "The language": {},
      "Where we differ": { column: 0 },
    },
  },
  "porting-from-raku": {
    language: "Raku",
    modules: ["camelin/raku"],
    matrix: "MathMatrix",
    tables: {
      Methods: { column: 1, module: "camelin/raku" },
      Operators: { column: 1, module: "camelin/raku" },
      Traps: { column: 2 },
      Numbers: { column: 1 },
      Printing: { column: 0 },
      "Where we differ": { column: 0 },
    },
  },
};
