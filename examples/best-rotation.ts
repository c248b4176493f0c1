// best-rotation.pl, ported line by line. The two print the same.
import { MatrixReal, perl, print, printf } from "camelin/matrixreal";
import { O, type VectorReal, X, Y, Z, vector, vector_matrix } from "camelin/vectorreal";

MatrixReal.SAME_DIGITS = true;

function centred(...lines: string[]): VectorReal[] {
  const points = lines.map((line) => vector(line.split(" ")));
  let sum = O;
  for (const point of points) sum = perl`${sum} + ${point}`;
  return points.map((point) => perl`${point} - ${sum} / ${points.length}`);
}
const from = centred("1.2 0.1 0", "0 2.1 0.3", "-0.4 0.2 1.7", "1 1 1", "-1.3 -0.8 0.4");
const to = centred("3.87 1.83 -0.3", "1.7 2.62 0.61", "2.91 0.5 1.72", "3.33 2.4 0.93", "2.6 -0.49 0.42");

const S = MatrixReal.new(3, 3);
for (const k of from.keys()) S.add(S, perl`${from[k]}->vector2matrix_col * ${to[k]}->vector2matrix_row`);
const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = S.as_list();
const N = MatrixReal.new_from_rows([
  [xx + yy + zz, yz - zy, zx - xz, xy - yx],
  [yz - zy, xx - yy - zz, xy + yx, zx + xz],
  [zx - xz, xy + yx, yy - xx - zz, yz + zy],
  [xy - yx, zx + xz, yz + zy, zz - xx - yy],
]);
const [values, vectors] = N.sym_diagonalize();
const [best] = [1, 2, 3, 4].sort((a, b) => values.element(b, 1) - values.element(a, 1));
const [w, ...rest] = vectors.column(best).as_list();
const u = vector(...rest);

const turned = (v: VectorReal): VectorReal => perl`${v} + (${u} x ((${u} x ${v}) + ${v} * ${w})) * 2`;
const R = vector_matrix(turned(X), turned(Y), turned(Z));
print(R, "axis: ", perl`(${u} * ${w})->norm->stringify("%.17g %.17g %.17g")`, "\n");
for (const k of from.keys()) printf("point %*d is off by %s\n", 2, k, perl`(${from[k]} * ${R} - ${to[k]})->length`);
