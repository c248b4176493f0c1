// The reference's groups, in order. A function or class belongs to the first whose pattern matches its file.
export const TASKS = [
  ["Matrices", /core\/src\/matrix\//],
  ["Numbers", /core\/src\/scalar\/|raku-api\/src\/numbers\//],
  ["Solve and invert", /functions\/systems\/(square|adjugate|backward-error)|least-squares\/solutions|sylvester/],
  ["Factor", /functions\/(systems|qr)\/|eigen\/schur|svd\/polar/],
  ["Fit", /least-squares\/(lstsq|polyfit|nnls)/],
  ["Eigenvalues and singular values", /functions\/(eigen\/(eig|spectrum)|svd|sparse-eigen)/],
  ["Rank and row reduction", /functions\/rank\/|least-squares\/pseudoinverse/],
  ["Iterate", /functions\/iterative\//],
  ["Sums, statistics and norms", /functions\/(statistics|norms)\/|blocks\/vectors/],
  ["Join and convert", /functions\/blocks\//],
  ["Functions of a matrix", /functions\/(matrix-functions|paths)\//],
  ["Test the structure", /functions\/(structure|eigen)\//],
  ["Threads and limits", /core\/src\/(kernels|limits|cancellation)/],
  ["Errors", /core\/src\/errors/],
  ["Read", /parsers\/src\/(files|formats|xlsx|hdf5)/],
  ["Write", /parsers\/src\/|(matrixreal|raku)-api\/src\/printing/],
  ["Matrices and operators", /(matrixreal|raku)-api\//],
  ["Vectors and planes", /vectorreal\/src\/(vector-real|planes|bridge)/],
  ["Rotations", /vectorreal\/src\/(rotations|graphics\/quaternion)/],
  ["Transforms and cameras", /vectorreal\/src\/(graphics\/)?transform/],
  ["Rays", /graphics\/rays|buffers\/mesh/],
  ["Whole scenes", /buffers\/(scene|frustum)/],
  ["Fits to points", /vectorreal\/src\/fits/],
];

/** The group of all interfaces and type aliases, which the sidebar leaves out. */
export const TYPES = "Types";
