// Reactive state holds a value behind a proxy, which wraps in turn whatever is read through it. Every public call must
// give the same result with such a receiver and such arguments.
import { describe, expect, test } from "vitest";
import {
  ARGUMENTS,
  HOLDERS,
  KINDS,
  load,
  outcome,
  patterns,
  receiversOf,
  shown,
  steadyCalls,
  subjectsOf,
} from "./public-calls.js";
import { thinned } from "./sampling.js";

const own = await load();
const { core, perl, raku } = own;

const [proxies, targets] = [new WeakMap(), new WeakMap()];

/** Like Vue's, but no class can opt out. No proxy can wrap what is frozen, or has internal slots as a typed array does. */
function reactive(value) {
  const isOrdinary = /^\[object (Object|Array)\]$/.test(Object.prototype.toString.call(value));
  if (!isOrdinary || !Object.isExtensible(value) || targets.has(value)) return value;
  if (!proxies.has(value)) {
    proxies.set(
      value,
      new Proxy(value, { get: (target, key, receiver) => reactive(Reflect.get(target, key, receiver)) }),
    );
    targets.set(proxies.get(value), value);
  }
  return proxies.get(value);
}

const text = ({ value, error }) => (error ? `${error.name}: ${error.message}` : shown(value));

describe("behind a proxy", () => {
  steadyCalls();

  test.each(thinned(subjectsOf(own), 24))("$name", async ({ name, call, length, takesNone }) => {
    const lists = takesNone
      ? [[]]
      : [...patterns(length), ["SparseMatrix", "list", null]].flatMap((pattern) =>
          Object.keys(length > 2 ? KINDS : HOLDERS).map((holder) => pattern.with(pattern.indexOf(null), holder)),
        );
    const faults = [];
    for (const keys of length === 1 ? [...lists, [], ["1"], ["list"]] : [...lists, Array(length).fill("1")]) {
      const make = () => keys.map((key) => ARGUMENTS[key](own));
      const expected = await outcome(() => call(make()));
      if (expected.error) continue;
      const got = await outcome(() => call(make().map(reactive), reactive));
      if (text(got) !== text(expected)) faults.push(`${name}(${keys.join(", ")}): ${text(got)}`);
    }
    expect(faults).toEqual([]);
  });

  test.each(Object.entries(receiversOf(own)))("a %s has the same properties, and prints the same", (_, make) => {
    const value = make(own);
    const keys = [...Object.keys(value), "rows", "columns", "nonzeros", 0, 1].filter((key) => key[0] !== "_");
    const read = (from) => [
      String(from),
      ...keys.map((key) => JSON.stringify(from[key], (__, x) => (typeof x === "bigint" ? String(x) : x))),
    ];
    expect(read(reactive(make(own)))).toEqual(read(value));
  });

  test("a sparse matrix keeps the zeros that belong to its pattern", () => {
    const make = (corner) =>
      core.SparseMatrix.fromTriplets(2, 2, [
        [0, 0, 2],
        [1, 1, 4],
        [0, 1, corner],
      ]);
    expect(
      reactive(core.lu(reactive(make(0))))
        .refactor(reactive(make(2)))
        .solve([4, 4]),
    ).toEqual([1, 1]);
  });

  test("a MatrixReal keeps its pivots until it is written to", () => {
    const factors = reactive(KINDS.MatrixReal(own).decompose_LR());
    expect([factors.is_LR(), factors.det_LR()]).toEqual([true, expect.closeTo(98, 12)]);
    factors[0][0][0] = 7;
    expect([factors.is_LR(), factors.element(1, 1), targets.get(factors).is_LR()]).toEqual([false, 7, false]);
  });
});

test("a frozen value works too, as Immer and Redux make them", () => {
  expect(Object.freeze(KINDS.ComplexSparseMatrix(own)).nonzeros).toBe(7);
  expect(Object.freeze(raku.MM("1 2\n3 4")).determinant()).toBe(-2);
  expect(Object.freeze(perl.MatrixReal.new_diag([2, 3]).decompose_LR()).det_LR()).toBe(6);
});

test.each(Object.entries(receiversOf(own)))("a %s lets a store rebind its getters, as Solid's does", (_, make) => {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(make(own)));
  expect(descriptors.filter(([, { get, configurable }]) => get && !configurable).map(([key]) => key)).toEqual([]);
});

test("a preconditioner is no plain object, which a store would copy without its method", () => {
  expect(Object.getPrototypeOf(KINDS.preconditioner(own))).not.toBe(Object.prototype);
});

test.each(Object.entries(KINDS))("a %s tells Vue to leave it unwrapped", (_, make) => {
  expect(make(own).__v_skip).toBe(true);
  expect(Object.keys(make(own))).not.toContain("__v_skip");
});
