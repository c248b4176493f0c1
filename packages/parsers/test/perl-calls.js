/** Calls of Math::MatrixReal's constructors, and the rows that each gives. Real Perl checks the same list. */
export const PERL_CALLS = [
  ["new_from_rows([[1, -2.5], [3e2, 1_000]])", "1 -2.5; 300 1000"],
  ["new_from_rows( [\n  [1, 2], # first\n  [3, 4],\n] )", "1 2; 3 4"],
  ["new_from_rows([[qw(1 2 3)]])", "1 2 3"],
  ['new_from_rows(["[ 1 2 ]\\n", [3, 4]])', "1 2; 3 4"],
  ["new_from_cols([[1, 2], [3, 4], [5, 1/2]])", "1 3 5; 2 4 0.5"],
  ["new_from_columns([[1, 2]])", "1; 2"],
  ['new_from_string("[ 1 2 ]\\n[ 3 4 ]\\n")', "1 2; 3 4"],
  ['new_from_string("[ 1 2 ]\\n" .\n  "[ 3 4 ]\\n")', "1 2; 3 4"],
  ["new_from_string(<<'MATRIX');\n[  1  2 ]\n[ -3  4 ]\nMATRIX\n", "1 2; -3 4"],
  ["new_diag([1, 2])", "1 0; 0 2"],
  ["new_tridiag([6, 7], [1, 2, 3], [4, 5])", "1 4 0; 6 2 5; 0 7 3"],
  ["reshape(2, 3, [1, 2, 3, 4, 5, 6])", "1 3 5; 2 4 6"],
  ["new(1, 2)", "0 0"],
].map(([call, rows]) => [`Math::MatrixReal->${call}`, rows.split("; ").map((row) => row.split(" ").map(Number))]);
