/**
 * A value's cells are in own enumerable properties, since that is all that the deep comparisons of test frameworks see.
 * A structured clone would copy those without the class, and with their neighbours in a shared slab. A symbol cannot
 * be cloned, so one among them makes it throw, and its description is the error's advice.
 */
export const NOT_CLONED = /* @__PURE__ */ Symbol(
  "send a matrix as its toJSON(), and revive it with fromJSON; the matrix itself",
);
