// The LR state and the display precision, as subscripts and in what toJSON stores.
import { ArgumentError, Matrix } from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import { parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";

const factors = (n, seed = 1) => MatrixReal.new_random(n, { seed }).decompose_LR();

test("the subscripts 3 to 5 are Perl's, cannot be changed, and end with the LR state", () => {
  const LR = MatrixReal.new_from_string("[ 1 2 3 ]\n[ 4 5 6 ]\n[ 7 8 10 ]\n").decompose_LR();
  expect([LR[3], LR[4], LR[5]]).toEqual([1, [2, 0, 1], [2, 0, 1]]);
  for (const change of [() => (LR[4][0] = 1), () => LR[5].reverse(), () => (LR[3] = -1)]) expect(change).toThrow();
  LR.assign(1, 1, 0);
  expect([LR[3], LR[4], LR[5]]).toEqual([undefined, undefined, undefined]);
});

test.each([1, 2, 3, 4, 9])("an LR matrix of order %i is stored whole, and the core reads its cells", (n) => {
  for (let seed = 0; seed < 8; seed++) {
    const LR = factors(n, seed);
    if (seed < 4) LR.display_precision(seed);
    const text = JSON.stringify(LR);
    const parts = (m) => [m[3], m[4], m[5], m.det_LR(), m.invert_LR(), String(m)];
    for (const stored of [text, LR.toJSON()]) expect(parts(MatrixReal.fromJSON(stored))).toEqual(parts(LR));
    expect([Matrix.fromJSON(text), parseMatrix(text)]).toEqual([LR.to_matrix(), LR.to_matrix()]);
  }
});

test("a plain matrix is stored as the core's is, and what is stored is a copy", () => {
  const [m, LR] = [MatrixReal.new_diag([1, 2]), factors(3)];
  expect(m.toJSON()).toStrictEqual(m.to_matrix().toJSON());
  const stored = LR.toJSON();
  const back = MatrixReal.fromJSON(stored);
  stored.pivots.rows.reverse();
  expect([LR[4], back[4]]).toEqual([factors(3)[4], factors(3)[4]]);
});

test.each([
  { pivots: null },
  { pivots: { rows: [0, 1] } },
  { pivots: { rows: [0, 0], columns: [0, 1] } },
  { pivots: { rows: [0, 1], columns: [0, 2] } },
  { pivots: { rows: [0, 1, 2], columns: [0, 1] } },
  { pivots: { rows: ["0", "1"], columns: [0, 1] } },
  { rows: 1, columns: 4 },
  { precision: -1 },
  { precision: null },
])("%j is refused", (damage) => {
  expect(() => MatrixReal.fromJSON({ ...factors(2).toJSON(), ...damage })).toThrow(ArgumentError);
});
