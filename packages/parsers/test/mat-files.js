// Builds Matlab's files of levels 4 and 5 and of version 7.3, and damages files.
import { CamelinError } from "camelin";
import { randomSource } from "@camelin/core/internal";

const bytesOf = (list) => Buffer.from(list.buffer);
const doubles = (cells) => bytesOf(Float64Array.from(cells));
export const byColumns = (rows) => (rows[0] ?? []).flatMap((_, j) => rows.map((row) => row[j]));

export function element(type, ...parts) {
  const data = Buffer.concat(parts);
  return Buffer.concat([bytesOf(Uint32Array.of(type, data.length)), data, Buffer.alloc(-data.length & 7)]);
}

export const integers = (list) => element(5, bytesOf(Int32Array.from(list)));
export const floats = (list) => element(9, doubles(list));

/** An array of level 5 is a function of its name. */
export const array =
  (flags, shape, parts) =>
  (name = "") =>
    element(
      14,
      element(6, bytesOf(Uint32Array.of(flags, 0))),
      integers(shape),
      element(1, Buffer.from(name)),
      Buffer.concat(parts),
    );

export const dense = (rows) => array(6, [rows.length, rows[0]?.length ?? 0], [floats(byColumns(rows))]);
export const text = (words) => array(4, [1, words.length], [element(16, Buffer.from(words))]);
export const cell = (...members) =>
  array(
    1,
    [1, members.length],
    members.map((member) => member()),
  );

export function struct(...records) {
  const names = Object.keys(records[0]).map((name) => Buffer.from(name.padEnd(32, "\0")));
  const members = records.flatMap((record) => Object.values(record).map((member) => member()));
  return array(2, [1, records.length], [integers([32]), element(1, ...names), ...members]);
}

export const level5 = (variables) =>
  Buffer.concat([
    Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\0\x01IM`),
    ...Object.entries(variables).map(([name, variable]) => variable(name)),
  ]);

/** One variable of level 4. `kind` is 1 for text and 2 for a sparse matrix's table. */
export function level4(name, rows, { imaginary, kind = 0, bigEndian = false, precision = 0 } = {}) {
  const List = [Float64Array, Float32Array, Int32Array, Int16Array, Uint16Array, Uint8Array][precision];
  const ordered = (list) => (bigEndian ? bytesOf(list.reverse()).reverse() : bytesOf(list));
  const code = 1000 * bigEndian + 10 * precision + kind;
  return Buffer.concat([
    ordered(Int32Array.of(code, rows.length, rows[0].length, imaginary ? 1 : 0, name.length + 1)),
    Buffer.from(`${name}\0`),
    ordered(List.from([...byColumns(rows), ...byColumns(imaginary ?? [])])),
  ]);
}

/** The bytes of the file that `fill` makes with h5wasm. It is given the file, and a way to add one of Matlab's datasets. */
export async function hdf5File(fill) {
  const { File, ready } = await import("h5wasm");
  const { FS } = await ready;
  const file = new File("built.h5", "w");
  fill(file, (name, kind, data, shape, dtype) => {
    const dataset = file.create_dataset({ name, data, shape, dtype });
    if (kind) dataset.create_attribute("MATLAB_class", kind, null, `S${kind.length}`);
    return dataset;
  });
  file.close();
  return FS.readFile("built.h5");
}

export const version73 = (bytes) =>
  Buffer.concat([Buffer.from(`${"MATLAB 7.3 MAT-file".padEnd(124)}\0\x02IM`.padEnd(512, "\0")), bytes]);

/** Reads damaged copies of the files, and counts those that are read. Any error that is not ours is thrown. */
export async function countRead(files, rounds, read, bytes = [0, 1, 2, 5, 14, 127, 255]) {
  const next = randomSource(7);
  const pick = (list) => list[Math.floor(next() * list.length)];
  let count = 0;
  for (let round = 0; round < rounds; round++) {
    const file = Uint8Array.from(pick(files));
    for (let edits = pick([1, 1, 2, 4]); edits > 0; edits--) file[Math.floor(next() * file.length)] = pick(bytes);
    try {
      await read(round % 10 ? file : file.subarray(0, Math.floor(next() * file.length)));
      count++;
    } catch (error) {
      if (!(error instanceof CamelinError)) throw error;
    }
  }
  return count;
}

export const cellsByName = (matrices) => Object.fromEntries([...matrices].map(([name, a]) => [name, a.toArray()]));
