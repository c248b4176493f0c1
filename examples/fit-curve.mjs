// fit-curve.pl, ported line by line. The two print the same.
import { MatrixReal, perl, print, printf } from "camelin/matrixreal";

const times = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5];
const heights = MatrixReal.new_from_cols([[1.52, 3.18, 4.31, 4.72, 4.61, 3.86, 2.43]]);
const powers = MatrixReal.new_from_rows(times.map((t) => [1, t, t * t]));

const [A, rhs] = perl`(~${powers} * ${powers})->normalize(~${powers} * ${heights})`;
const solution = A.decompose_LR().solve_LR(rhs);
if (!solution) throw new Error("no solution");
const [dimension, fit] = solution;
print(`Coefficients, with ${dimension} free:\n${fit}`);
printf("Gravity: %.4f m/s^2\n", -2 * fit.element(3, 1));

const misfit = perl`${heights} - ${powers} * ${fit}`;
const smoother = perl`Math::MatrixReal->new_tridiag([(-1) x 6], [(3) x 7], [(-1) x 6])`;
const smooth = smoother.solve_SSM(misfit.shadow(), misfit, 1e-12);
if (!smooth) throw new Error("no convergence");
print(`Smoothed misfit:\n${smooth}`);
printf("Left over: %.3e\n", perl`abs(${smoother} * ${smooth} - ${misfit})`);
