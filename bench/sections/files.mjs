import { Matrix } from "../../dist/index.js";
import { encodeMatrix, parseMatrix } from "../../dist/parsers.js";
import { race, versus } from "../measure.mjs";

export const title = "Binary files";

export function* rows() {
  const a = Matrix.random(1000, 1000, { seed: 1 });
  const check = (result) => {
    if (!result.equals(a)) throw new Error("the matrix did not come back");
  };
  for (const [format, goal] of [["npy", 1 / 3], ["mat"], ["npz"]]) {
    const bytes = encodeMatrix(a, format);
    yield versus(
      `read a 1000×1000 .${format}`,
      "a copy of its bytes",
      race({ run: () => parseMatrix(bytes), check }, { run: () => bytes.slice() }),
      goal,
    );
  }
}
