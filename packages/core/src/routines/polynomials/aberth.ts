// All roots of a square-free integer polynomial, by the simultaneous iteration of Ehrlich (1967) and Aberth (1973). The
// polynomial is evaluated exactly, and each point has as many bits as it has got right. The result is proven: a root lies
// within n·|p(z) / p′(z)| of any z, so n such disks that do not meet hold one root each. Sizes are binary logarithms.
import { ConvergenceError } from "../../errors";
import { Complex } from "../../scalar/complex";
import { timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import {
  type Dyadic,
  fromFloat,
  mantissa,
  minus,
  quotient,
  roundTo,
  shortened,
  sizeOf,
  taylorCoefficients,
  times,
} from "./dyadic";
import { type IntegerPolynomial, degreeOf } from "./integer-polynomial";
import { GUARD_BITS, restartCluster, startingPoints } from "./starting-points";

const SWEEPS_BETWEEN_RESTARTS = 6;
/** Restarts make each level of nested clusters take a few dozen sweeps at most, and there are fewer levels than roots. */
const MAX_SWEEPS_PER_ROOT = 100;

/** A disk of radius 2^radius that holds a root. */
export interface Disk {
  readonly centre: Dyadic;
  readonly radius: number;
}

interface Iterate extends Disk {
  readonly value: Dyadic;
  readonly slope: Dyadic;
}

/** A point less another, and the size of that. */
interface Gap {
  readonly difference: Dyadic;
  readonly size: number;
}

function evaluate(p: IntegerPolynomial, centre: Dyadic): Iterate {
  const [value, slope] = taylorCoefficients(p, centre, 2);
  const degreeBits = 32 - Math.clz32(degreeOf(p));
  return { centre, value, slope, radius: sizeOf(value) - sizeOf(slope) + degreeBits + 2 };
}

function gapBetween(x: Disk, y: Disk): Gap {
  const difference = minus(x.centre, y.centre);
  return { difference, size: sizeOf(difference) };
}

/** z − p / (p′ − p·Σ 1 / (z − zⱼ)). The sum needs only floats, in units of the nearest gap. */
function aberthStep({ centre, value, slope, radius }: Iterate, allGaps: readonly Gap[]): Dyadic {
  if (radius === -Infinity) return centre;
  const gaps = allGaps.filter(({ size }) => size > -Infinity);
  const nearest = Math.min(...gaps.map(({ size }) => size), Math.max(sizeOf(centre), centre.exponent));
  let sum = new Complex(0);
  for (const { difference, size } of gaps)
    sum = sum.add(new Complex(timesPowerOfTwo(1, Math.max(nearest - size, -100))).divide(mantissa(difference, size)));
  const bits = Math.max(nearest - (sizeOf(value) - sizeOf(slope)), 0) + GUARD_BITS;
  const divisor = minus(shortened(slope, bits), times(shortened(value, bits), fromFloat(sum, -nearest)));
  if (sizeOf(divisor) === -Infinity) return centre;
  const step = quotient(value, divisor, bits);
  return roundTo(minus(centre, step), Math.min(sizeOf(step), nearest) - bits);
}

/** The groups of two or more disks that overlap, directly or through others. */
function clustersOf(disks: readonly Disk[]): number[][] {
  const [clusters, rest] = [[] as number[][], new Set(indices(disks.length))];
  for (const first of rest) {
    const members = [first];
    rest.delete(first);
    for (const i of members) {
      for (const j of rest) {
        if (gapBetween(disks[i], disks[j]).size > Math.max(disks[i].radius, disks[j].radius)) continue;
        members.push(j);
        rest.delete(j);
      }
    }
    if (members.length > 1) clusters.push(members);
  }
  return clusters;
}

function restartClusters(p: IntegerPolynomial, iterates: Iterate[]): void {
  for (const members of clustersOf(iterates)) {
    const first = iterates[members[0]];
    const reach = Math.max(...members.map((i) => gapBetween(iterates[i], first).size));
    restartCluster(p, first.centre, members.length, reach)?.forEach(
      (point, k) => (iterates[members[k]] = evaluate(p, point)),
    );
  }
}

/**
 * A disk around each root, each one `isSmallEnough`, and with a radius of at most an eighth of the distance to any other
 * centre.
 */
export function isolateRoots(p: IntegerPolynomial, isSmallEnough: (disk: Disk) => boolean): Disk[] {
  const iterates = startingPoints(p).map((point) => evaluate(p, point));
  for (let sweep = 1; sweep <= MAX_SWEEPS_PER_ROOT * (iterates.length + 1); sweep++) {
    let isSettled = true;
    for (const [i, iterate] of iterates.entries()) {
      const gaps = iterates.filter((_, j) => j !== i).map((other) => gapBetween(iterate, other));
      if (gaps.every(({ size }) => iterate.radius + 4 < size) && isSmallEnough(iterate)) continue;
      iterates[i] = evaluate(p, aberthStep(iterate, gaps));
      isSettled = false;
    }
    if (isSettled) return iterates;
    if (sweep % SWEEPS_BETWEEN_RESTARTS === 0) restartClusters(p, iterates);
  }
  throw new ConvergenceError(
    "spectrum could not isolate the roots of the characteristic polynomial: use eig on floats",
  );
}
