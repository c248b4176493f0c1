// What every toolchain computes. It loads each entry, and JSON keeps every bit of a float.
import { readHdf5 } from "camelin/parsers/hdf5";
import { read, write } from "./files.js";
import { fingerprint } from "./fingerprint.js";
import { errors, exact, facades, largeProduct } from "./numbers.js";

/** Each takes `load`, which gives the bytes of one of the files in `inputs.js`. */
export const PARTS = {
  read,
  write,
  exact,
  facades,
  errors,
  largeProduct,
  solvers: fingerprint,
  hdf5: async (load) => [...(await readHdf5(await load("springs.h5")))],
};

export const toText = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part));

/** The result of each part, as text. */
export async function results(load) {
  const found = {};
  for (const [name, part] of Object.entries(PARTS)) found[name] = toText(await part(load));
  return found;
}
