// Which eigenvalues of a general matrix are wanted, and in what order they are returned.
import { Complex } from "../../scalar/complex";
import type { Eigenproblem } from "./krylov-schur";

/** By magnitude, by real part, or by the distance from a target. */
export type Which = "largest" | "smallest" | "rightmost" | number;

/** Distances that differ by no more than this fraction are a tie, which the larger real part wins. */
export const TIE_TOLERANCE = 1e-10;

/** Less for a value that is wanted more. It changes no faster than the value. */
export function distanceOf(which: Which): (value: Complex) => number {
  if (which === "rightmost") return ({ re }) => -re;
  if (which === "largest") return (value) => -value.abs();
  return (value) => value.subtract(which === "smallest" ? 0 : which).abs();
}

/**
 * The items, the most wanted first. In a tie the larger real part comes first, then the upper one of a conjugate pair,
 * and then the earlier item.
 */
export function ranked<T extends { readonly value: Complex }>(items: readonly T[], which: Which): T[] {
  const distance = distanceOf(which);
  const sorted = items.map((item) => ({ item, distance: distance(item.value), tie: 0 }));
  sorted.sort((p, q) => p.distance - q.distance);
  for (let k = 1, first = 0; k < sorted.length; k++) {
    if (sorted[k].distance - sorted[first].distance > TIE_TOLERANCE * Math.abs(sorted[first].distance)) first = k;
    sorted[k].tie = first;
  }
  sorted.sort((p, q) => p.tie - q.tie || q.item.value.re - p.item.value.re || q.item.value.im - p.item.value.im);
  return sorted.map(({ item }) => item);
}

/** The same preference as a Krylov–Schur iteration takes it, for an end of the spectrum. */
export function krylovOrder(which: "largest" | "rightmost"): Pick<Eigenproblem, "score" | "rival"> {
  if (which === "rightmost") return { score: ({ re }) => re };
  return {
    score: (value) => (value.abs() + TIE_TOLERANCE * value.re) / (1 + TIE_TOLERANCE),
    rival: (value) => new Complex(value.abs()),
  };
}
