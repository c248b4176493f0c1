// Two copies of Camelin are loaded, and every public function and method of one is called with the values of the other.
// A call that works with its own values must give the same result, or say that there are two copies. One that refuses
// its own values must refuse the other's too.
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { ENTRIES } from "../scripts/entries.mjs";
import {
  ARGUMENTS,
  HOLDERS,
  KINDS,
  MATRICES,
  PLAIN,
  USUAL,
  load,
  outcome,
  patterns,
  shown,
  steadyCalls,
  subjectsOf,
} from "./public-calls.js";
import { thinned } from "./sampling.js";

const [own, other] = [await load(), await load()];
const CAUSE = /from another copy of Camelin \(two copies are loaded: take everything from camelin or/;

const kept = new Map([own, other].map((copy) => [copy, {}]));

/** Only a `MatrixReal` can change, so the other arguments are made once. */
function argument(key, copy) {
  return /Perl|MatrixReal/.test(key) ? ARGUMENTS[key](copy) : (kept.get(copy)[key] ??= ARGUMENTS[key](copy));
}

function isRight(expected, { value, error }) {
  const isTyped = (thrown) => [own, other].some(({ core }) => thrown instanceof core.CamelinError);
  if (expected.error) return error !== undefined && (isTyped(error) || !isTyped(expected.error));
  if (error) return isTyped(error) && CAUSE.test(error.message);
  return isDeepStrictEqual(value, expected.value) || shown(value) === shown(expected.value);
}

/** What goes wrong when one argument comes from the other copy, among `length` of them and an optional one. */
async function faultsOf(name, call, length) {
  const [faults, working] = [[], new Map()];
  const run = (keys, at) => outcome(() => call(keys.map((key, k) => argument(key, k === at ? other : own))));
  async function fill(pattern) {
    const at = pattern.indexOf(null);
    for (const holder of Object.keys(HOLDERS)) {
      const keys = pattern.with(at, holder);
      const [expected, got] = [await run(keys), await run(keys, at)];
      if (!expected.error && !working.has(keys[0])) working.set(keys[0], keys);
      if (!isRight(expected, got))
        faults.push(`${name}(${keys.with(at, `foreign ${holder}`).join(", ")}): ${got.error ?? shown(got.value)}`);
    }
  }
  for (const pattern of patterns(length)) await fill(pattern);
  for (const key of Object.keys(PLAIN)) {
    const keys = Array(length).fill(key);
    if (!(await run(keys)).error) working.set(key, keys);
  }
  for (const [head, keys] of [...working]) if (USUAL.includes(head)) await fill([...keys, null]);
  return faults;
}

const subjects = subjectsOf(own).filter(({ takesNone }) => !takesNone);

test("every entry is loaded twice", () => {
  expect(Object.keys(own)).toHaveLength(Object.keys(ENTRIES).length);
  for (const make of Object.values(KINDS).filter((maker) => maker !== KINDS.preconditioner))
    expect(make(other)).not.toBeInstanceOf(make(own).constructor);
  expect(subjects.length).toBeGreaterThan(500);
});

test.each([...MATRICES.slice(1), "Rational", "Complex", "preconditioner", "MatrixReal", "MathMatrix", "Range", "Num"])(
  "a message names a %s, and its copy if that is another",
  (kind) => {
    const compare = (copy) => () => KINDS.Matrix(own).equals(KINDS[kind](copy));
    expect(compare(own)).toThrow(new RegExp(`got a ${kind}(:|$)`));
    expect(compare(other)).toThrow(new RegExp(`got a ${kind} ${CAUSE.source}`));
  },
);

describe("a value of another copy", () => {
  steadyCalls();
  test.each(thinned(subjects, 24))("$name", async ({ name, call, length }) => {
    expect(await faultsOf(name, call, length)).toEqual([]);
  });
});
