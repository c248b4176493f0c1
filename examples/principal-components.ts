// principal-components.pl, ported line by line. The two print the same.
import { MatrixReal, perl, printf, say } from "camelin/matrixreal";

const flowers = [
  [5.3, 3.4, 1.6],
  [4.6, 3.1, 1.3],
  [6.8, 3.0, 4.9],
  [6.1, 2.7, 4.4],
  [5.6, 2.6, 3.8],
  [7.4, 3.2, 6.2],
  [6.6, 2.9, 5.7],
  [5.0, 3.7, 1.5],
];
const data = MatrixReal.new(flowers.length, 3);
data[0] = flowers;

for (let j = 0; j < data[2]; j++) {
  let sum = 0;
  data.column(j + 1).each((x) => {
    sum += x;
  });
  for (const row of data[0]) row[j] -= sum / data[1];
}
const covariance = perl`~${data} * ${data} / (${data[1]} - 1)`;
const [variances, axes] = covariance.sym_diagonalize();

const order = [0, 1, 2].sort((a, b) => variances[0][b][0] - variances[0][a][0]);
for (const k of order) printf("%.17g along %s %s %s\n", variances[0][k][0], axes.column(k + 1).as_list());
const leading = perl`${axes}->column(${order[0]} + 1) . ${axes}->column(${order[1]} + 1)`;
say(perl`(${data} * ${leading})->as_matlab(name => "scores", semi => 1)`);
