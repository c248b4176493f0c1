import { O, type Ray, type VectorReal, plane, ray_triangle, signed_distance, vector } from "@camelin/vectorreal/pure";

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const CORNERS = [-1, 1].flatMap((a) =>
  [-GOLDEN, GOLDEN].flatMap((b) => [vector(0, a, b), vector(a, b, 0), vector(b, 0, a)]),
);

/** An icosahedron's faces: each three corners that are an edge apart, in the order that faces outwards. */
export const FACES: VectorReal[][] = CORNERS.flatMap((a, i) =>
  CORNERS.slice(i + 1).flatMap((b) => CORNERS.slice(i + 1).map((c) => [a, b, c])),
)
  .filter((face) => face.every((corner, k) => Math.abs(corner.distance(face[(k + 1) % 3]) - 2) < 1e-9))
  .filter(([a, b, c]) => signed_distance(plane(a, b, c), O) < 0);

/** For each vertex: its position, its normal, and the number of its face. */
export const STRIDE = 7;
export const VERTICES = Float32Array.from(
  FACES.flatMap(([a, b, c], face) => [a, b, c].flatMap((corner) => [...corner, ...plane(a, b, c)[0], face])),
);

/** The nearest face that a ray in the solid's own space meets, and where. */
export function pickFace({ origin, direction }: Ray): { face: number; weights: number[] } | undefined {
  return FACES.flatMap(([a, b, c], face) => {
    const hit = ray_triangle(origin, direction, a, b, c);
    return hit ? [{ face, ...hit }] : [];
  })
    .sort((p, q) => p.distance - q.distance)
    .at(0);
}
