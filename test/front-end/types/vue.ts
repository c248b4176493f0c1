// A value keeps its type in Vue's reactive state, so it can still be passed to our functions.
import { Matrix, type Rational, RationalMatrix, SparseMatrix, lu, solve } from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import { MM, type MathMatrix } from "camelin/raku";
import { type Pose, Quaternion, Transform, type VectorReal, X } from "camelin/vectorreal/pure";
import { reactive, ref } from "vue";
import { typeOf } from "./exactly.js";

const A = ref(Matrix.identity(2));
typeOf(A.value).is<Matrix>();
typeOf(solve(A.value, [1, 2])).is<number[]>();
typeOf(solve(ref(RationalMatrix.identity(2)).value, [1, 2])).is<Rational[]>();
typeOf(ref(lu(A.value)).value.L).is<Matrix>();

const state = reactive({ list: [SparseMatrix.identity(2)], perl: MatrixReal.new(2, 2), raku: MM("1") });
typeOf(state.list[0]).is<SparseMatrix>();
typeOf(state.perl).is<MatrixReal>();
typeOf(state.raku).is<MathMatrix>();

typeOf(ref(X).value).is<VectorReal>();
typeOf(ref(Quaternion.IDENTITY).value).is<Quaternion>();
typeOf(ref(Transform.IDENTITY).value).is<Transform>();
export const pose: Pose = ref(Transform.IDENTITY.decompose()).value;
