// transform-chain.pl, ported line by line. The two print the same.
import { MatrixReal, perl, print, printf, say } from "camelin/matrixreal";

MatrixReal.SAME_DIGITS = true;

const chain = `move 0.1 0 2.35
turn 1 2 0.6 0.8
scale 1.1 1.1 0.3
move -4.05 1e-1 7
turn 2 3 0.28 -0.96`;

let total = MatrixReal.new_diag([1, 1, 1, 1]);
for (const line of chain.split("\n")) {
  const [kind, ...words] = line.split(" ");
  let step = total.shadow().one();
  if (kind === "scale") step = step.new_diag([...words, 1]);
  if (kind === "move") for (const k of [0, 1, 2]) step.assign(k + 1, 4, words[k]);
  if (kind === "turn") {
    const [i, j, cosine, sine] = words;
    for (const k of [i, j]) step.assign(k, k, cosine);
    step.assign(i, j, -Number(sine));
    step.assign(j, i, sine);
  }
  total = perl`${step} * ${total}`;
  const keepsLengths = total.submatrix(1, 1, 3, 3).is_orthogonal();
  printf("%-*s volume %.*f, keeps lengths: %d\n", 6, kind, 17, total.det(), keepsLengths);
}
const point = MatrixReal.new_from_cols([[1 / 3, 2 / 7, -5 / 9, 1]]);
const moved = perl`${total} * ${point}`;
say(total.as_latex("name", "T", "format", "%.17g"));
say(total.minor(4, 4).cofactor().as_yacas("name", "normals", "format", "%.17g"));
print(moved, perl`${total} ** -1 * ${moved} - ${point}`);
