import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const python = ["python3", "/usr/bin/python3"].find(
  (name) => spawnSync(name, ["-c", "import scipy"]).status === 0,
);
if (!python) throw new Error("these tests need a python3 with NumPy and SciPy");

/** The cells of each answer of `oracle.py`, or null where it has none. */
export function ask(calls) {
  const script = fileURLToPath(new URL("oracle.py", import.meta.url));
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify(calls), maxBuffer: 2 ** 28 }));
}
