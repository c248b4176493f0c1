// Vectors under `MatrixReal.SAME_DIGITS`. Perl remembers a length once it is known, and scales it along with the vector, so
// that a normalized one is exactly 1 long. This file also gives zeros Perl's signs. The pure entry does not load it.
import { noteFloatZeros, perlNegation, perlProduct, watchZeroSign } from "@camelin/parsers/internal";
import { type PerlRules, type Scaling, VectorReal } from "./vector-real";

const lengths = /* @__PURE__ */ new WeakMap<VectorReal, number>();

/** A remembered length is dropped if it has strayed from the computed one, as it does after an overflow. */
function length(v: VectorReal, computed: number): number {
  const known = lengths.get(v) ?? NaN;
  if (Math.abs(known - computed) < 1e-12 * computed) return known;
  lengths.set(v, computed);
  return computed;
}

function scaled<V extends VectorReal>(v: V, how: Scaling, number: number): V {
  const scale = (x: number): number =>
    ({ "*": perlProduct(x, number), "/": x / number, neg: perlNegation(x, v), clone: x })[how];
  const result = new (v.constructor as new (...components: number[]) => V)(...v.array().map(scale));
  const known = lengths.get(v);
  if (known !== undefined) lengths.set(result, Math.abs(scale(known)));
  return how === "/" || !Number.isInteger(number) ? noteFloatZeros(result) : result;
}

export function followSameDigits(): void {
  const rules: PerlRules = { length, scaled };
  watchZeroSign((isKept) => {
    if (isKept) Object.defineProperty(VectorReal.prototype, "_perl", { value: rules, configurable: true });
    else Reflect.deleteProperty(VectorReal.prototype, "_perl");
  });
}
