// Random lines on scalars and lists give the same bytes through the tag as through Rakudo, which must be installed. Each sets
// a variable first, so that a value has to leave the tag and come back with its type.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FatRat, MathMatrix, Num, print, put, raku, say } from "camelin/raku";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { evaluated, lineMaker, outputOf, term } from "../lines.js";

const { random, pick, within, times, infix, prefix, postfix } = lineMaker(Number(process.env.SEED ?? 1));
const [CHOICE, EXTREME, COMPARISON, JOIN, SUM, PRODUCT, UNARY, POWER] = [1, 3, 5, 7, 9, 11, 13, 15];
const whole = (limit) => Math.floor(random() * limit);

const REALS = [
  () => `${whole(12)}`,
  () => `${whole(1e6)}`,
  () => `${whole(1e9)}${whole(1e9)}`,
  () => `${whole(20)}.${whole(100)}`,
  () => `0.${"0".repeat(whole(6))}${whole(1e7)}`,
  () => `<${whole(50)}/${1 + whole(pick([9, 1e6]))}>`,
  () => `${whole(9)}e0`,
  () => `${whole(9)}.${whole(100)}e${pick([0, 0, -1, -5, 3, 15])}`,
  () => pick(["True", "False", "$fat", "$half"]),
];
const COMPLEXES = [() => `${whole(9)}i`, () => `<${whole(9)}.${whole(10)}${pick("+-")}${whole(9)}i>`];

function grower(literals, withOrder) {
  const list = (d) => times(pick([1, 2, 3]), () => number(d).text).join(", ");
  const truth = (d) =>
    infix(number(d), pick(["==", "!=", ...(withOrder ? ["<", "<=", ">", ">="] : [])]), number(d), COMPARISON, [1, 1]);
  const forms = [
    (d) => infix(number(d), pick("+-"), number(d), SUM),
    (d) => infix(number(d), pick("+-"), number(d), SUM),
    (d) => infix(number(d), pick("*/"), number(d), PRODUCT),
    (d) => infix(number(d), pick("*/"), number(d), PRODUCT),
    (d) => prefix(pick("-+"), number(d), UNARY),
    (d) => infix(number(d), "**", term(pick("0123")), POWER, [1, 0]),
    // Rakudo 2022.12 leaves a negative Rat's sign in the denominator of its reciprocal, and then prints it wrongly.
    // It also dies of a Num 0 to a negative power, which is Inf here.
    (d) =>
      infix(
        withOrder ? term(`(abs(${number(d).text}) + 1)`) : term(`(${number(d).text} + 0.5i)`),
        "**",
        term(pick(["-1", "-2"])),
        POWER,
        [1, 0],
      ),
    (d) => term(`${pick(["abs", "sqrt"])}(${number(d).text})`),
    (d) => term(`(${pick(["abs", "sqrt"])} ${number(d).text})`),
    (d) => postfix(number(d), pick([".abs", ".sqrt", ...(withOrder ? [".Num"] : [])])),
    (d) => term(`${pick(["min", "max"])}(${list(d)})`),
    (d) => term(`(${list(d)},).${pick(["min", "max", "sum", "elems"])}`),
    (d) => infix(number(d), pick(["min", "max"]), number(d), EXTREME, [1, 1]),
    (d) => term(`[ ${list(d)},][${pick(["0", "*-1"])}]`),
    (d) => ({ text: `${truth(d).text} ?? ${within(number(d), EXTREME)} !! ${number(d).text}`, level: CHOICE }),
  ];
  const number = (depth) => (depth <= 0 || random() < 0.15 ? term(pick(literals)()) : pick(forms)(depth - 1));
  const item = (d) =>
    pick([
      () => number(d),
      () => number(d),
      () => postfix(number(d), pick([".raku", ".Str", ".gist"])),
      () => truth(d - 1),
      () => infix(term('"x = "'), "~", number(d), JOIN),
      () => term(`(${list(d - 1)}, [ ${list(0)},])`),
      () => term(`[ ${list(d - 1)}, (${list(0)},)]`),
      () => term(`(${whole(3)}${pick(["", ".5", "e0"])}..${whole(6)})`),
    ])();
  return { number, item };
}

function randomLine(literals, withOrder) {
  const first = grower(literals, withOrder).number(pick([0, 1, 2])).text;
  const { item } = grower([...literals, ...literals.map(() => () => "$x")], withOrder);
  return { first, name: pick(["say", "put", "print"]), args: times(pick([1, 2]), () => item(pick([1, 2, 3])).text) };
}

/** What each line prints in Rakudo, or null if it dies. */
function ask(lines) {
  const folder = mkdtempSync(join(tmpdir(), "camelin-raku-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const statements = lines.map(
    ({ first, name, args }) => `try { my $x = (${first}); ${name}(${args.join(", ")}) }; print $! ?? "!#" !! "#";`,
  );
  writeFileSync(
    join(folder, "lines.raku"),
    `my $fat = FatRat.new(2, 7); my $half = 0.5e0;\n${statements.join("\n")}\n`,
  );
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"], maxBuffer: 2 ** 28 };
  const answers = execFileSync("raku", ["--optimize=off", join(folder, "lines.raku")], options)
    .split("#")
    .slice(0, -1);
  expect(answers).toHaveLength(lines.length);
  return answers.map((answer) => (answer.endsWith("!") ? null : answer));
}

/** What a line prints here, or else the message of its error. */
function ours({ first, name, args }) {
  const variables = { fat: FatRat(2, 7), half: Num(0.5) };
  let message;
  const output = outputOf(() => {
    try {
      variables.x = evaluated(raku.typed, first, variables);
      ({ say, put, print })[name](...args.map((arg) => evaluated(raku.typed, arg, variables)));
    } catch (error) {
      message = error.message;
      throw error;
    }
  });
  return { output, message };
}

beforeAll(() => void (MathMatrix.SAME_DIGITS = true));
afterAll(() => void (MathMatrix.SAME_DIGITS = false));

test.each([
  ["real", REALS, true],
  ["complex", [...REALS.filter((_, k) => k % 2 === 0), ...COMPLEXES], false],
])("lines with %s numbers", (_, literals, withOrder) => {
  const lines = times(2000, () => randomLine(literals, withOrder));
  const answers = ask(lines);
  expect(answers.filter((answer) => answer !== null).length).toBeGreaterThan(0.8 * lines.length);
  // Raku lets a division by zero pass until its result is printed, where we throw at once.
  const differing = lines
    .map((line, k) => ({ ...line, raku: answers[k], ...ours(line) }))
    .filter(({ raku: printed, output, message }) => output !== printed && message !== "division by zero");
  expect(differing.slice(0, 3)).toEqual([]);
});
