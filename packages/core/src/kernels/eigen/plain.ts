// The TypeScript implementation of `EigenKernels`, which gives the same bits as assembly/eigen.ts.
import type { Machine } from "../machine";
import type { EigenKernels } from "./kernels";
import { rotatePlanes } from "./transforms";

/** The difference of two poles, or of their squares, which is factored to keep its relative error small. */
export function poleGap(pole: number, other: number, squared: number): number {
  return squared ? (pole - other) * (pole + other) : pole - other;
}

export function plainKernels({ heap, kernels }: Pick<Machine, "heap" | "kernels">): EigenKernels {
  const addGemv: EigenKernels["addGemv"] = (m, n, a, aRow, x, y) => {
    for (; m > 0; m--, a += aRow, y++) {
      let [even, odd, j] = [0, 0, 0];
      for (; j + 1 < n; j += 2) {
        even += heap[a + j] * heap[x + j];
        odd += heap[a + j + 1] * heap[x + j + 1];
      }
      heap[y] += even + odd;
      if (j < n) heap[y] += heap[a + j] * heap[x + j];
    }
  };
  return {
    addGemv,
    fusedGemv(m, n, a, aRow, x, y, u, w) {
      addGemv(m, n, a, aRow, x, y);
      heap.fill(0, w, w + n);
      kernels.gemvTransposed(n, m, 1, u, 1, a, aRow, w);
    },
    symvRows(m, n, first, a, aRow, x, w) {
      const end = first + m;
      heap.fill(0, w, w + n);
      for (let top = first; top < end; top += 4) {
        const next = Math.min(top + 4, end);
        for (let i = top; i < next; i++) {
          for (let j = i; j < next; j++) {
            heap[w + i] += heap[a + i * aRow + j] * heap[x + j];
            if (j > i) heap[w + j] += heap[a + i * aRow + j] * heap[x + i];
          }
        }
        addGemv(next - top, n - next, a + top * aRow + next, aRow, x + next, w + top);
        kernels.gemvTransposed(n - next, next - top, 1, x + top, 1, a + top * aRow + next, aRow, w + next);
      }
    },
    rotate(n, x, y, c, s) {
      for (let j = 0; j < n; j++) {
        const first = heap[x + j];
        const second = heap[y + j];
        heap[x + j] = c * first + s * second;
        heap[y + j] = c * second - s * first;
      }
    },
    reflect3(n, x, along, across, v1, v2, tau) {
      for (; n > 0; n--, x += along) {
        const w = tau * (heap[x] + v1 * heap[x + across] + v2 * heap[x + 2 * across]);
        heap[x] -= w;
        heap[x + across] -= w * v1;
        heap[x + 2 * across] -= w * v2;
      }
    },
    applyReflectors(count, n, _, list, a, aRow) {
      for (; count > 0; count--, list += 4) {
        const [first, v1, v2, tau] = [a + heap[list] * aRow, heap[list + 1], heap[list + 2], heap[list + 3]];
        const toThirdRow = v2 === 0 ? aRow : 2 * aRow;
        for (let at = first; at < first + n; at++) {
          const second = heap[at + aRow];
          const w = tau * (heap[at] + v1 * second + v2 * heap[at + toThirdRow]);
          heap[at] -= w;
          heap[at + toThirdRow] -= w * v2;
          heap[at + aRow] = second - w * v1;
        }
      }
    },
    applyRotations(count, n, _, list, a, aRow, im) {
      for (; count > 0; count--, list += 4) {
        const x = a + heap[list] * aRow;
        rotatePlanes(heap, n, x, x + aRow, 1, im, heap[list + 1], heap[list + 2], heap[list + 3]);
      }
    },
    secularSums(n, squared, poles, zSquared, origin, offset, sums) {
      heap.fill(0, sums, sums + 4);
      for (let lane = 0; lane < 2; lane++) {
        let [sum, slope, curvature, magnitude] = [0, 0, 0, 0];
        for (let i = lane; i < n; i += 2) {
          if (heap[poles + i] === origin) continue;
          const inverse = 1 / (poleGap(heap[poles + i], origin, squared) - offset);
          const term = heap[zSquared + i] * inverse;
          sum += term;
          magnitude += Math.abs(term);
          slope += term * inverse;
          curvature += term * inverse * inverse;
        }
        [sum, slope, curvature, magnitude].forEach((part, k) => (heap[sums + k] += part));
      }
    },
    loewnerProducts(first, end, n, squared, poles, roots, to) {
      for (let i = first; i < end; i++) {
        let product = 1;
        for (let j = 0, pole = heap[poles + i]; j < n; j++) {
          const numerator = poleGap(pole, heap[roots + 2 * j], squared) - heap[roots + 2 * j + 1];
          product *= numerator / (j === i ? 1 : poleGap(pole, heap[poles + j], squared));
        }
        heap[to + i] = product;
      }
    },
    secularVectors(m, n, squared, poles, z, roots, headIndex, to) {
      for (; m > 0; m--, roots += 2, to += n) {
        const sums = [0, 0];
        for (let i = 0; i < n; i++) {
          const cell = (heap[to + i] =
            heap[z + i] / (poleGap(heap[poles + i], heap[roots], squared) - heap[roots + 1]));
          sums[i & 1] += cell * cell;
        }
        if (headIndex >= 0) heap[to + headIndex] = -1;
        const factor = 1 / Math.sqrt(sums[0] + sums[1] + Number(headIndex >= 0));
        for (let i = 0; i < n; i++) heap[to + i] *= factor;
      }
    },
    moveBlock(m, n, a, aRow, b, bRow) {
      for (; m > 0; m--, a += aRow, b += bRow) heap.copyWithin(b, a, a + n).fill(0, a, a + n);
    },
  };
}
