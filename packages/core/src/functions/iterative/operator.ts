// Checks the A that the user gave, and turns it into the compressed rows or the operator that the routines take.
import { checkSquare, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { isComplex } from "../../matrix/arguments";
import { floatPlanes } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, isComplexKind, wrapPlanes } from "../../matrix/matrix";
import { isSparse, storageOf } from "../../matrix/sparse-base";
import { compressedParts } from "../../matrix/sparse-cells";
import type { Apply } from "../../routines/iterative/method";
import { unstackPlanes } from "../../routines/systems/factors";
import type { Compressed } from "../../storage/compressed";
import { type FloatCompressed, checkFiniteEntries, joinParts } from "../../storage/float-compressed";
import type { Operator, OperatorOf } from "./types";

function floatMatrix(a: unknown, method: string): FloatCompressed {
  if (!(a instanceof Matrix || a instanceof ComplexMatrix || isSparse(a)))
    throw new ArgumentError(`${method} needs a matrix of floats, got ${describe(a)}`);
  const storage = isSparse(a) ? storageOf(a) : joinParts(compressedParts(a));
  checkFiniteEntries(storage, method);
  return storage;
}

/** A real or complex square matrix of finite cells, in compressed rows. */
export function floatSystem(a: unknown, method: string): FloatCompressed {
  const storage = floatMatrix(a, method);
  checkSquare(storage, method);
  return storage;
}

/** A real matrix of finite cells, in compressed rows. */
export function compressedMatrix(a: unknown, method: string): Compressed {
  if (isComplexKind(a)) throw new ArgumentError(`${method} needs a real matrix, got ${describe(a)}`);
  return floatMatrix(a, method) as Compressed;
}

/** The same, for a matrix that must be square. */
export function compressedSystem(a: unknown, method: string): Compressed {
  const storage = compressedMatrix(a, method);
  checkSquare(storage, method);
  return storage;
}

function checkImage(image: unknown, length: number): asserts image is ArrayLike<number> {
  if (!isList(image) || image.length !== length)
    throw new ShapeError(`expected the function to return a list of ${length}, got ${describe(image)}`);
}

/**
 * The user's function as y = A·x, for vectors whose cells have this many parts. It is given a copy of x, and its result
 * is checked.
 */
export function applyFunction(source: Operator, parts = 1): Apply {
  let copy: Float64Array | undefined;
  const applyReal: Apply = (x, y) => {
    (copy ??= new Float64Array(x.length)).set(x);
    const image: unknown = source(copy);
    checkImage(image, y.length);
    if (isComplex(image[0]))
      throw new ArgumentError("expected real numbers from the function or preconditioner, since A and b are real");
    y.set(image);
  };
  const applyComplex: Apply = (x, y) => {
    const [n, [re, im]] = [x.length / 2, unstackPlanes(x, 2)];
    const image: unknown = (source as unknown as OperatorOf<ComplexMatrix>)(wrapPlanes(n, 1, { re, im }).toFlat());
    checkImage(image, n);
    floatPlanes(ComplexMatrix.fromFlat(n, 1, image), "a function").forEach((plane, part) => {
      y.set(plane, part * n);
    });
  };
  return parts === 1 ? applyReal : applyComplex;
}
