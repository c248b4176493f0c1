// Replays calls that were recorded from the three original modules. The notation is described in CONTRIBUTING.md.
import { readFileSync } from "node:fs";
import { CamelinError } from "camelin";
import { expect, vi } from "vitest";

export const float = (value) => Number(String(value).replace("Inf", "Infinity"));
const mapObject = (object, f) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value)]));

export function readCases(name) {
  return readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** `makers` has a function for each tag of the notation. */
export function decode(value, makers) {
  if (Array.isArray(value)) return value.map((item) => decode(item, makers));
  if (typeof value !== "object") return value;
  const [[tag, body]] = Object.entries(value);
  return tag === "named" ? mapObject(body, (item) => decode(item, makers)) : makers[tag](body);
}

/** Plain nested lists, in which every number is `{ re, im }` and has its `exact` fraction if it has one. */
function canonical(value) {
  if (value === null || value === undefined) return null;
  if (typeof value === "bigint" || Number.isSafeInteger(value))
    return { re: Number(value), im: 0, exact: `${value}/1` };
  if (typeof value === "number") return { re: value, im: 0 };
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(canonical);
  if ("denominator" in value) return { re: Number(value), im: 0, exact: `${value.numerator}/${value.denominator}` };
  if ("im" in value) return { re: value.re, im: value.im };
  if ("min" in value) return canonical({ range: [value.min, value.max] });
  const [[tag, body]] = Object.entries(value);
  if (tag === "num" || tag === "number") return { re: float(body), im: 0 };
  if (tag === "complex") return { re: float(body[0]), im: float(body[1]) };
  if (tag === "int") return { ...canonical(BigInt(body)), strict: true };
  if (tag === "rat" || tag === "fatrat")
    return { re: body.split("/").reduce((n, d) => n / d), im: 0, exact: body, strict: true };
  return tag === "hash" ? canonical(body) : Object.entries(value).map(([key, item]) => [key, canonical(item)]);
}

const numbersIn = (value) => [value].flat(Infinity).filter((item) => item?.re !== undefined);

/** What came, with each part that is close enough replaced by what was expected, so that a failure shows the rest. */
function reconciled(got, want, slack) {
  if (Array.isArray(got) && Array.isArray(want)) return got.map((item, k) => reconciled(item, want[k], slack));
  if (typeof got === "string" && typeof want === "string")
    return got === want.replace(/-(0\.0+E\+00)/g, " $1") ? want : got;
  if (got?.re === undefined || want?.re === undefined) return got;
  if (want.strict && slack === 0) return got.exact === want.exact ? want : got;
  const same = Object.is(got.re + 0, want.re + 0) && got.im === want.im;
  return same || Math.hypot(got.re - want.re, got.im - want.im) <= slack ? want : got;
}

export function expectSame(got, want, tolerance = 0) {
  const expected = canonical(want);
  const largest = Math.max(
    0,
    ...numbersIn(expected)
      .map(({ re, im }) => Math.hypot(re, im))
      .filter(Number.isFinite),
  );
  expect(reconciled(canonical(got), expected, tolerance * largest)).toEqual(expected);
}

/** Makes a recorded call. `encode` writes the facade's own objects in the notation. */
export function perform(entry, { api, tag, makers, encode }) {
  const receiver = typeof entry.on === "object" ? decode(entry.on, makers) : (api[entry.on] ?? api);
  const args = decode(entry.args ?? [], { ...makers, receiver: () => receiver });
  const write = (value) => (Array.isArray(value) ? value.map(write) : encode(value));
  const parts = entry.op?.split(/\$(\d)/) ?? [];
  const state = () => ({ receiver: typeof entry.on === "object" ? write(receiver) : null, args: write(args) });
  const before = state();
  let result = entry.op
    ? tag(
        parts.filter((_, k) => k % 2 === 0),
        ...parts.filter((_, k) => k % 2).map((k) => args[k]),
      )
    : receiver[entry.call](...args);
  if (entry.then) result = (entry.thenOn ? receiver : result)[entry.then]();
  return { result: write(result), before, after: state() };
}

export function replay(entry, facade) {
  const warn = vi.spyOn(console, "warn").mockClear().mockReturnValue();
  if (entry.throws) {
    expect(() => perform(entry, facade)).toThrow(CamelinError);
    if (entry.throws !== true) expect(() => perform(entry, facade)).toThrow(entry.throws);
    return;
  }
  const { result, before, after } = perform(entry, facade);
  const tolerance = entry.tolerance ?? (/"(num|complex)"/.test(JSON.stringify(entry)) ? 1e-11 : 0);
  if (entry.warns) expect(warn).toHaveBeenCalledWith(expect.stringContaining(entry.warns));
  if (entry.leaves) expectSame(after.receiver, entry.leaves, tolerance);
  else expectSame(result, entry.gives, tolerance);
  if (entry.leavesFirstArg) expectSame(after.args[0], entry.leavesFirstArg, tolerance);
  if (entry.leaves || entry.thenOn || entry.call === "one") return;
  expect(after.receiver).toEqual(before.receiver);
  if (!entry.argsMayChange && !/^solve_(GSM|SSM|RM)/.test(entry.call)) expect(after.args).toEqual(before.args);
}
