// What the facades' overloads and template tags infer and refuse.
import { type AnyMatrix, Matrix, type Rational } from "camelin";
import { MatrixReal, perl, print, printf } from "camelin/matrixreal";
import { type Cell, MM, MathMatrix, Rat, type TypedCell, raku, say } from "camelin/raku";
import { type VectorReal, X, Y } from "camelin/vectorreal";
import {
  type MeshHit,
  Quaternion,
  Transform,
  boxes_in_view,
  compose_all,
  frustum_planes,
  ray_mesh,
  vector,
} from "camelin/vectorreal/pure";
import { typeOf } from "./exactly.js";

const m = MatrixReal.new(2, 2);
typeOf(MatrixReal.new_random(2, { symmetric: true })).is<MatrixReal>();
typeOf(MatrixReal.new_random(2, 3, { seed: 1 })).is<MatrixReal>();
typeOf(MatrixReal.new_random(2, 3, "integer", 1)).is<MatrixReal>();
typeOf(m[0]).is<number[][]>();
typeOf(m.det()).is<number>();
typeOf(m.matrix_row2vector(1)).is<VectorReal>();
typeOf(perl`${m} * 2`).is<MatrixReal>();
typeOf(perl`${X} x ${Y}`).is<VectorReal>();
typeOf(perl<number>`abs(${m})`).is<number>();
class Mine extends MatrixReal {
  readonly label = "mine";
}
const mine = Mine.new(2, 2);
typeOf(perl`2 * ${mine}`).is<Mine>();
typeOf(perl`${mine.inverse()} * ${m}`).is<Mine>();
typeOf(perl`${Mine}->new(1, 1)`).is<Mine>();
typeOf(perl`${m} * ${mine}`).is<MatrixReal>();
typeOf(MatrixReal.multiply(mine, m)).is<Mine>();
typeOf(MatrixReal.multiply(X, m).x() + X[0][0][1]).is<number>();
typeOf(m[4]).is<readonly number[] | undefined>();
print(m, X, m.dim(), m.inverse(), m.is_square(), perl`${m}->det`);
printf("%s", m.as_yacas({ align: "l" }));
// @ts-expect-error -- there is no such option
MatrixReal.new_random(2, 3, { sead: 1 });

const q = MM([[1, Rat(1, 2)]]);
typeOf(q).is<MathMatrix>();
typeOf(q.det()).is<Cell>();
typeOf(q.density()).is<Rational>();
typeOf(q["is-square"]()).is<boolean>();
typeOf(q.solve([1])).is<Cell[]>();
typeOf(q.solve(q)).is<MathMatrix>();
typeOf(q.toCore()).is<AnyMatrix>();
typeOf(raku`${q} ** -1`).is<MathMatrix>();
class Exact extends MathMatrix {
  readonly label = "exact";
}
typeOf(Exact.newIdentity(2)).is<Exact>();
typeOf(Exact.new([["1", "2"]])).is<Exact>();
const { newZero } = MathMatrix;
typeOf(newZero(2)).is<MathMatrix>();
typeOf({ newZero }.newZero(2)).is<MathMatrix>();
typeOf(["1 2"].map(MathMatrix.new)).is<MathMatrix[]>();
const half = raku.typed`1e0 / 2`;
typeOf(half).is<TypedCell>();
typeOf(q.map((x) => raku.typed`${x} + ${half}`)).is<MathMatrix>();
say(
  MM([[half]]),
  half,
  q.Hash(),
  q.Array(),
  q.reduce((a, b) => raku.typed`${a} + ${b}`),
);
// @ts-expect-error -- a cell is a number
MM([[null]]);

typeOf(vector(1, 2, 3).cross(X)).is<VectorReal>();
typeOf(vector(...[1, 2, 3].map(Math.sqrt))).is<VectorReal>();
typeOf(Quaternion.from_axis_angle(X, 1)).is<Quaternion>();
typeOf(Transform.IDENTITY.to_float32()).is<Float32Array>();
// @ts-expect-error -- a coordinate is a number
vector(true, 2, 3);

const t = Transform.from(Matrix.identity(4));
const floats = new Float32Array(48);
const node = { name: "arm", children: [1], matrix: t.array() };
typeOf([node].map(Transform.compose)).is<Transform[]>();
typeOf([t].map(t.followed_by, t)).is<Transform[]>();
typeOf(t.followed_by(t, Quaternion.IDENTITY).point({ x: 1, y: 2 })).is<VectorReal>();
typeOf(compose_all({ parents: Int32Array.of(-1) }, floats)).is<typeof floats>();
typeOf(ray_mesh(X, Y, floats, Uint16Array.of(0, 1, 2))).is<MeshHit | undefined>();
typeOf(boxes_in_view(frustum_planes(t), floats, new Uint8Array(8))).is<number>();
// @ts-expect-error -- the parts are in one object
Transform.compose(X, Quaternion.IDENTITY, X);
// @ts-expect-error -- the key is `translation`
Transform.compose({ translate: X });
// @ts-expect-error -- world matrices are floats
compose_all({}, new Int32Array(16));
