// The addon's kernels, called directly. `npm run test:native` runs this again on a build with AddressSanitizer.
import { describe, expect, test } from "vitest";
import { thinned } from "../../../../test/sampling.js";
import { BINARY } from "../../src/generated/binary";
import { BINARY as EIGEN_BINARY } from "../../src/generated/eigen-binary";
import { chosenBackend } from "../../src/kernels/backend/choice";
import { instantiate, openAddon, override } from "../../src/kernels/backend/link";
import { RESERVED_CELLS, compile, newMemory } from "../../src/kernels/backend/wasm";
import { BUFFER_CELLS, CALLS, MAX_CELLS, outcome, plainOutcome } from "./calls.js";

const addon = openAddon(process, process.env.CAMELIN_TEST_ADDON ?? chosenBackend().path);
const calls = thinned(CALLS, 7);
const isEmpty = ({ name, args }) => args.slice(0, name.startsWith("gemm") ? 3 : 2).includes(0);

test.runIf(process.env.CAMELIN_TEST_ADDON)("the addon under test is loaded", () => {
  expect(Object.keys(addon)).not.toEqual([]);
});

test("WebAssembly gives the plain kernels' bits", () => {
  const memory = newMemory(MAX_CELLS + RESERVED_CELLS);
  const site = { heap: new Float64Array(memory.buffer), buffers: MAX_CELLS + (MAX_CELLS % 2) };
  const kernels = Object.assign(...[BINARY, EIGEN_BINARY].map((binary) => instantiate(compile(binary), memory, site)));
  for (const call of calls) {
    call.fill(site.heap);
    kernels[call.name](...call.args);
    expect(outcome(call, site.heap).equals(plainOutcome(call)), call.title).toBe(true);
  }
});

test("a native kernel takes the large calls of its namesake, and all else is inherited", () => {
  const heard = [];
  const native = Object.assign((heap, ...args) => heard.push(["native", heap, ...args.slice(0, 4)]), { minCells: 6 });
  const [heap, other] = [new Float64Array(1), () => 1];
  const site = { heap: undefined, buffers: 9, native: { gemm: native, absent: native } };
  const kernels = override({ gemm: (m, n, k) => heard.push(["inherited", m, n, k]), other }, site);
  site.heap = heap;
  kernels.gemm(5, 1, 7);
  kernels.gemm(2, 3, 7);
  expect(heard).toEqual([
    ["inherited", 5, 1, 7],
    ["native", heap, 9, 2, 3, 7],
  ]);
  expect(kernels).toEqual({ gemm: expect.any(Function), other });
});

describe.each(Object.entries(addon))("the %s kernels", (_, kernels) => {
  test("are all tested here, and have room for their buffers", () => {
    expect(Object.keys(kernels).sort()).toEqual([...new Set(calls.map(({ name }) => name))].sort());
    expect(BUFFER_CELLS).toBeLessThanOrEqual(RESERVED_CELLS);
  });

  test("give the plain kernels' bits, in a heap with no cell to spare", () => {
    for (const call of calls) {
      const heap = call.fill(new Float64Array(call.cells).fill(NaN, 0, BUFFER_CELLS));
      kernels[call.name](heap, 0, ...call.args);
      expect(outcome(call, heap).equals(plainOutcome(call)), call.title).toBe(true);
    }
  });

  const larger = new Float64Array(MAX_CELLS);
  const expectRefused = (call, args, { cells = call.cells, buffers = 0 } = {}) => {
    const before = outcome(call, call.fill(larger));
    const run = () => kernels[call.name](larger.subarray(0, cells), buffers, ...args);
    expect(run, `${call.title} as ${args}`).toThrow(/outside its workspace/);
    expect(outcome(call, larger).equals(before)).toBe(true);
  };
  const some = calls.filter((call, k) => !isEmpty(call) && call.cells < BUFFER_CELLS + 2000 && k % 3 === 0);

  test("refuse a heap that is one cell short, or an operand that leaves it, and change nothing", () => {
    for (const call of some) {
      expectRefused(call, call.args, { cells: call.cells - 1 });
      for (const k of call.offsets) for (const at of [-1, call.cells]) expectRefused(call, call.args.with(k, at));
      for (const buffers of [-1, call.cells - BUFFER_CELLS + 1]) expectRefused(call, call.args, { buffers });
    }
  });

  test("refuse lengths, offsets and strides that are no whole numbers, or huge", () => {
    for (const name of Object.keys(kernels)) {
      const call = calls.find(({ args: [m, n], ...call }) => call.name === name && m > 2 && n > 2);
      const scalar = { gemm: 3, gemmUpper: 3, gemvTransposed: 2, reflectRows: 3 }[name];
      for (const k of call.args.keys())
        for (const bad of k === scalar ? [] : [0.5, NaN, Infinity, 2 ** 31 - 1, 1 - 2 ** 31, 2 ** 61, undefined, "1"])
          expectRefused(call, call.args.with(k, bad));
      for (const k of [0, 1]) expectRefused(call, call.args.with(k, -1));
      for (const heap of [new Float32Array(call.cells), [], undefined])
        expect(() => kernels[name](heap, 0, ...call.args)).toThrow(RangeError);
    }
  });

  test.each([
    ["applyReflectors", 5],
    ["applyRotations", 6],
  ])("refuse a record of %s that names a row outside the matrix", (name, firstBad) => {
    const call = calls.find((call) => call.name === name && !isEmpty(call));
    for (const row of [-1, firstBad, NaN, 1e300]) {
      const heap = call.fill(new Float64Array(call.cells)).fill(0.5, call.args[3], call.args[3] + 4);
      heap[call.args[3]] = row;
      expect(() => kernels[name](heap, 0, ...call.args)).toThrow(RangeError);
    }
  });
});
