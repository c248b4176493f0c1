// Compiled by documents.test.js and never run: what ports may write, and what released programs did.
import { MatrixReal, perl } from "camelin/matrixreal";
import { sprintf } from "camelin/parsers";
import { MM, MathMatrix, type MatrixData, Str } from "camelin/raku";
import { type VectorReal, X, Y, vector } from "camelin/vectorreal";

const m = MatrixReal.new("3", "3");
const words = "1 2 3".split(" ");

export const vectors: VectorReal[] = [
  perl`${X} + ${Y}`.norm(),
  perl`${2} * ${X}`.norm(),
  perl`${X} * ${m}`.norm(),
  perl`(${X} + ${Y}) * ${m}`.norm(),
  perl<VectorReal>`${X}`,
  vector(words[0], words[1], words[2]).times(words[0]),
];
export const numbers: number[] = [
  perl`${m} * ${X}`.det(),
  perl`(${X} . ${Y}) * ${m}`.det(),
  perl`${m.inverse()} * 2`.det(),
  perl`${X} . ${Y}`,
  perl<number>`abs(${m})`,
  m[0][1][2] + m[1] + m[2] + m.element(words[0], words[1]),
];
export const texts: string[] = [
  m.as_matlab("name", "B", "semi", 1),
  sprintf("%d %g", m.is_square(), perl`${X} . ${Y}`),
  Str(MM([[1]]).typedElement(0, 0)),
];
m[0] = [words];
m.each((x) => {
  numbers.push(x);
});
export class Own extends MathMatrix {
  static override new(data: MatrixData): Own {
    return new Own(data);
  }

  static override "new-identity"(n: number): MathMatrix {
    return MathMatrix.newIdentity(n);
  }
}
export const sum = perl`${X} + ${Y}`;
// @ts-expect-error -- a vector has no determinant
export const wrong: keyof typeof sum = "det";
