// gauss-newton.pl, ported line by line. The two print the same.
import { MatrixReal, perl, print, printf } from "camelin/matrixreal";

MatrixReal.SAME_DIGITS = true;

const doses = [0.05, 0.15, 0.4, 0.7, 1.3, 2.4, 4.1];
const rates = [0.041, 0.118, 0.196, 0.274, 0.309, 0.372, 0.381];
let guess = MatrixReal.new_from_cols([[0.9, 0.2]]);

let [J, misfit] = [guess, guess];
for (let round = 1; round <= 30; round++) {
  const [top, half] = guess.as_list();
  J = guess.new_from_rows(doses.map((dose) => [dose / (half + dose), (-top * dose) / (half + dose) ** 2]));
  misfit = guess.new_from_cols([doses.map((dose, k) => rates[k] - (top * dose) / (half + dose))]);
  const step = perl`((~${J} * ${J})->decompose_LR->solve_LR(~${J} * ${misfit}))[1]`;
  guess = perl`${guess} + ${step}`;
  printf("%2d: %.17g %.17g, misfit %s\n", round, guess.as_list(), misfit.length());
  if (perl<boolean>`abs(${step}) < 1e-12`) break;
}
const covariance = perl`(~${J} * ${J})->inverse * (${misfit}->scalar_product(${misfit}) / (${doses.length} - 2))`;
covariance.each_diag((x, i) => {
  printf("parameter %d: +- %s\n", i, Math.sqrt(x));
});
print(perl`((${covariance} + ~${covariance}) / 2)->sym_eigenvalues`);
