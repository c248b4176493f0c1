// Exact arithmetic, printing, the facades and the errors.
import * as core from "camelin";
import { MatrixReal, perl } from "camelin/matrixreal";
import { parseMatrix, sprintf } from "camelin/parsers";
import { FatRat, MM, Rat, Str, gist, raku } from "camelin/raku";
import { X, Y } from "camelin/vectorreal";
import { Quaternion, Transform, vector } from "camelin/vectorreal/pure";

const { Matrix, Rational, RationalMatrix } = core;

export function exact() {
  const hilbert = RationalMatrix.fromFunction(12, 12, (i, j) => new Rational(1, i + j + 1));
  return {
    decimals: ["0.125", "-1.5e30", "7e-30"].map((text) => Rational.from(text)),
    beyondFloats: RationalMatrix.from([["1e400", "3e-400"]]).toString({ digits: 3 }),
    solved: [core.det(hilbert), core.inverse(hilbert), [...core.rrefSteps(hilbert.slice([0, 2], [0, 3]))]],
    printf: sprintf("%.2f %.0e %.25f %g %d", 0.125, 2500, new Rational(1, 3), new Rational(1, 7), 1n << 70n),
  };
}

export function facades() {
  const m = MatrixReal.new_from_string("[ 4 1 ]\n[ 2 3 ]\n");
  m[0][1][0] = 0.5;
  const q = MM("1/3 2\n3 4.5");
  const turn = Quaternion.from_axis_angle([1, 2, 2], 0.5);
  return {
    perl: [perl`${m} ** 2 - ~${m}`, m.decompose_LR().invert_LR(), perl`${X} x ${Y}`].map(String),
    raku: [Str(Rat(2, 3)), Str(FatRat(1, 300_001)), gist(raku`${q} ** -1`), q.raku(), q.Str(), [...q]],
    graphics: [vector(1, 2, 3).norm(), turn, Transform.compose({ rotation: turn, scale: 2 })].map(String),
  };
}

/** What each of several bad calls throws. */
export function errors() {
  const calls = [
    () => Matrix.zeros(2).add(Matrix.zeros(3)),
    () => Matrix.zeros(2).get(2, 0),
    () => vector(true, 2, 3),
    () => core.inverse(Matrix.zeros(2)),
    () => core.cholesky(Matrix.diagonal([1, -1])),
    () => core.cg(Matrix.identity(2), [1, 1], { signal: { aborted: true, reason: "enough" } }),
    () => parseMatrix("[1 2;\n 3 ?]"),
    () => sprintf("%2000d", 1),
  ];
  return calls.map((call) => {
    try {
      return call();
    } catch (error) {
      const classes = [Error, core.CamelinError, core[error.name]].map((type) => error instanceof type);
      return { ...error, classes, constructor: error.constructor.name, text: String(error), cause: error.cause };
    }
  });
}

/** A product that is large enough for threads. Its norms stand for its cells. */
export function largeProduct() {
  const a = Matrix.random(700, 700, { seed: 3, min: -1 });
  const product = a.multiply(a);
  return [core.norm(product, "sum"), core.norm(product, "frobenius"), product.row(699)];
}
