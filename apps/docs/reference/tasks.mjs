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

/** A page links to each page of the manual whose pattern matches its file. */
export const SUBJECTS = [
  ["core", /core\/src\/(matrix\/(matrix|dense)|kernels|scalar\/complex)/],
  ["core", /functions\/(systems|qr|svd|eigen|rank|norms|structure|matrix-functions|paths)\/|pseudoinverse/],
  ["everyday", /functions\/(blocks|statistics)\/|least-squares\/(lstsq|polyfit|nnls|solutions)/],
  ["exact", /core\/src\/.*(rational|rank\/|eigen\/spectrum)/],
  ["sparse", /matrix\/sparse|systems\/(square|factorize|lu|cholesky)|lstsq/],
  ["iterative", /functions\/iterative\//],
  ["sparse-eigenvalues", /functions\/sparse-eigen\//],
  ["accuracy", /core\/src\/(errors|limits)|systems\/(square|backward-error)|rank\/rank/],
  ["formats", /parsers\/src\//],
  ["geometry", /vectorreal\/src\/(?!bridge)/],
  ["porting-from-perl", /matrixreal-api\/|vectorreal\/src\/(vector-real|bridge)|parsers\/src\/printf/],
  ["porting-from-raku", /raku-api\//],
];

export function taskOf({ name, file, folder }) {
  if (/^(interfaces|type-aliases)$/.test(folder) || file.endsWith("matrix/dense.ts")) return TYPES;
  const task = TASKS.find(([, pattern]) => pattern.test(file));
  if (!task) throw new Error(`${name} belongs to no task: add its file to reference/tasks.mjs`);
  return task[0];
}

/** The group of all interfaces and type aliases, which the sidebar leaves out. */
export const TYPES = "Types";
