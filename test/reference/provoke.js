// Makes one public call in every way that is likely to fail, and gathers what it throws.
import { KINDS } from "../../apps/docs/reference/model/types.mjs";
import { outputOf } from "../lines.js";
import { outcome } from "../public-calls.js";
import { api, libraries } from "./api.js";
import { WRONG_VALUES, awkwardMatrices, goodValues, matrixOf, product } from "./arguments.js";

const { camelin: core, "camelin/vectorreal": geometry, "camelin/raku": raku } = libraries;
const AWKWARD = Object.fromEntries([...KINDS, "MatrixReal", "MathMatrix"].map((kind) => [kind, awkwardMatrices(kind)]));
/** The values that the methods of each class are called on. */
export const RECEIVERS = {
  ...AWKWARD,
  MatrixReal: [...AWKWARD.MatrixReal, matrixOf("MatrixReal").decompose_LR()],
  Complex: [new core.Complex(1, 2)],
  Rational: [new core.Rational(1, 2)],
  VectorReal: [geometry.X, geometry.O],
  Quaternion: [geometry.Quaternion.IDENTITY],
  Transform: [geometry.Transform.IDENTITY, geometry.Transform.compose({ scale: 0 })],
  Range: [raku.range(1, 2)],
  BoxedNum: [raku.Num(1)],
};
/** A `MatrixReal` may be changed by a call, so each call gets its own. */
const fresh = (value) => (value instanceof geometry.MatrixReal ? value.clone() : value);

function awkwardFor({ types }) {
  const names = api.writer
    .names(types)
    .join()
    .replace(/Operand/, "MatrixReal")
    .replace(/MatrixData|Term/, "MathMatrix");
  const own = Object.keys(AWKWARD).flatMap((kind) => (new RegExp(`\\b${kind}\\b`).test(names) ? AWKWARD[kind] : []));
  if (!/Matrix[^,]*\)\[\]/.test(names)) return own;
  return own.flatMap((matrix) => [
    [matrix, matrixOf("Matrix")],
    [[matrix], [matrixOf("Matrix")]],
  ]);
}

/** Good lists of arguments, one for each good first argument. If none is found, the first that was tried. */
async function goodCalls(parameters, attempt) {
  const tried = product(parameters.map(goodValues).map((values) => (values.length > 0 ? values : [undefined])));
  const found = new Map();
  for (const args of tried) {
    const key = typeof args[0] === "object" && !Array.isArray(args[0]) ? args[0] : typeof args[0];
    if (!found.has(key) && (await attempt(args))) found.set(key, args);
  }
  return found.size > 0 ? [...found.values()] : [tried[0]];
}

/** Each good call with one argument or option spoiled, and with the same awkward value everywhere. */
function* spoiledCalls(parameters, options, bases) {
  const at = parameters.findIndex(({ holdsOptions }) => holdsOptions);
  const settings = (valuesOf) =>
    options.flatMap((option) => valuesOf(option).map((value) => ({ [option.name]: value })));
  for (const [k, parameter] of parameters.entries())
    for (const value of [...WRONG_VALUES, ...awkwardFor(parameter)])
      for (const base of k === 0 ? bases.slice(0, 1) : bases) {
        yield base.with(k, value);
        if (k > 0) continue;
        yield [value];
        yield base.map((other, j) => (j === at ? other : value));
        if (at > 0 && !WRONG_VALUES.includes(value))
          for (const setting of settings(goodValues)) yield base.with(0, value).with(at, setting);
      }
  if (at < 0) return;
  for (const setting of settings((option) => [...goodValues(option), ...WRONG_VALUES, ...awkwardFor(option)]))
    for (const base of bases) yield base.with(at, setting);
}

const EXPRESSIONS = ["1 +", "§ * §", "§ + 1", "§ / §", "§ ÷ §", "§ ** -1", "§ ** 1e12", "§ ⊗ §", "1 / 0", "1..1e12"];

function* tagCalls(receivers) {
  const methods = ["row(9)", "det", "inverse", "inverted", "Cholesky-decomposition", "unknown"];
  for (const text of [...EXPRESSIONS, ...methods.flatMap((method) => [`§.${method}`, `§->${method}`])]) {
    const parts = text.split("§");
    for (const value of receivers) yield [Object.assign(parts, { raw: parts }), ...parts.slice(1).map(() => value)];
  }
}

/** The classes of error that a call throws, also from reading and calling what it gives, and whether it ever succeeded. */
export async function provoke(call, invoke, receivers, module) {
  const thrown = new Map();
  let succeeded = false;
  const note = (made) => {
    if (made.error && !thrown.has(made.error.name)) thrown.set(made.error.name, made.error.message);
    return made;
  };
  const attempt = async (args, receiver = receivers[0]) => {
    let made;
    outputOf(() => (made = outcome(() => invoke(fresh(receiver), args.map(fresh)))));
    const { value, error } = note(made instanceof Promise ? await made : made);
    if (error) return false;
    for (const { name, signatures } of value?.[Symbol.iterator] ? [] : call.result.fields) {
      const field = note(outcome(() => value?.[name])).value;
      if (field && signatures.length > 0)
        for (const given of [[], [[1, 2, 3]], [[1]], ["word"], [args[0]]]) note(outcome(() => value[name](...given)));
    }
    return (succeeded = true);
  };
  if (call.isTag) {
    for (const args of tagCalls(AWKWARD[module.endsWith("raku") ? "MathMatrix" : "MatrixReal"])) await attempt(args);
    return { thrown, succeeded };
  }
  for (const form of call.forms.filter(({ switches }) => !switches)) {
    const parameters = form.parameters.map(({ name }) => call.parameters.find((parameter) => parameter.name === name));
    if (parameters[0]?.rest) await attempt([1, 2, 3]);
    const bases = await goodCalls(parameters, async (args) => {
      for (const receiver of receivers) if (await attempt(args, receiver)) return true;
      return false;
    });
    for (const args of spoiledCalls(parameters, call.options, bases)) await attempt(args);
    for (const receiver of receivers)
      for (const args of [...bases, bases[0].map(() => receiver), bases[0].map(() => -1)])
        await attempt(args, receiver);
  }
  return { thrown, succeeded };
}
