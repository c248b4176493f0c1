// Camelin's side of the `openblas` section, as peers/openblas.py is NumPy's. Each line of input names a problem and the
// milliseconds to spend on it, and is answered with the best time.
import { createInterface } from "node:readline";
import { bestTime } from "./measure.mjs";
import { PROBLEMS } from "./problems.mjs";

let [known, problem] = [];
for await (const line of createInterface({ input: process.stdin })) {
  const { name, n, ms } = JSON.parse(line);
  if (line !== known) {
    [known, problem] = [line, PROBLEMS[name](n)];
    problem.check(problem.run());
  }
  console.log(bestTime(problem.run, ms));
}
