// The errors of a call: those that its `@throws` tags name, and those that follow from the types that it takes.
import { unique } from "./types.mjs";

/** Each class of error, in the order in which pages list them, with the section of the manual that explains it. */
export const ERRORS = {
  ArgumentError: "/accuracy#errors",
  ShapeError: "/accuracy#errors",
  IndexError: "/accuracy#errors",
  ParseError: "/accuracy#errors",
  SingularMatrixError: "/accuracy#singular-matrices",
  NotPositiveDefiniteError: "/accuracy#errors",
  ConvergenceError: "/accuracy#errors",
  LimitError: "/accuracy#limits",
  CancelledError: "/accuracy#errors",
  CamelinError: "/accuracy#errors",
};

/** Reads the text of a `@throws` tag. `where` says which part of the call it is about. */
export function causeOf(tag, where = "") {
  const [, name, when] = /^(\w+),? ([^]+)/.exec(tag) ?? [];
  if (!(name in ERRORS)) throw new Error(`"@throws ${tag}" must give one class of error, and then say when`);
  const text = where + when;
  return { name, when: text[0].toUpperCase() + text.slice(1) };
}

/** What a parameter or an option of some type may throw, whichever function takes it. */
const BY_TYPE = [
  [/./, "ArgumentError for a value of the wrong type or kind, or one that is not allowed."],
  [/\baborted\b/, "CancelledError once `signal` is aborted."],
  [/\bFloatFactorization\b/, "SingularMatrixError if the `preconditioner` is the factorization of a singular matrix."],
  [/\bRationalLike\b/, "LimitError for an exact number whose text has too many digits, or too large an exponent."],
  [/\b(VectorLike|PointLike|PlaneLike|Points)\b/, "ShapeError for a vector with the wrong number of components."],
  [/\bQuaternionLike\b/, "ShapeError for a quaternion that does not have four parts."],
  [/\bTransformLike\b/, "ShapeError for a transform that is neither 4×4 nor 3×3."],
  [/\bMatrixData\b/, "ParseError for text that is no matrix."],
  [/\bMatrixData\b/, "ShapeError for a matrix without cells, or with rows of different lengths."],
];

export function impliedCauses(writer, parametersAndOptions) {
  const names = parametersAndOptions.flatMap(({ types }) => writer.names(types)).join();
  return BY_TYPE.filter(([pattern]) => pattern.test(names)).map(([, tag]) => causeOf(tag));
}

/** One row for each class. */
export function byClass(causes) {
  return Object.keys(ERRORS)
    .map((name) => ({ name, when: unique(causes.filter((cause) => cause.name === name).map(({ when }) => when)) }))
    .filter(({ when }) => when.length > 0);
}
