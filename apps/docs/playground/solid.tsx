import {
  O,
  look_at,
  perspective,
  plane,
  rotation_x,
  rotation_y,
  signed_distance,
  transform_point,
  vector,
} from "@camelin/vectorreal";
import { defineComponent, reactive } from "vue";
import { valueOf } from "./views";

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const CORNERS = [-1, 1].flatMap((a) =>
  [-GOLDEN, GOLDEN].flatMap((b) => [vector(0, a, b), vector(a, b, 0), vector(b, 0, a)]),
);

/** An icosahedron's faces: each three corners that are an edge apart, in the order that faces outwards. */
const FACES = CORNERS.flatMap((a, i) => CORNERS.slice(i + 1).flatMap((b) => CORNERS.slice(i + 1).map((c) => [a, b, c])))
  .filter((face) => face.every((corner, k) => Math.abs(corner.distance(face[(k + 1) % 3]) - 2) < 1e-9))
  .filter(([a, b, c]) => signed_distance(plane(a, b, c), O) < 0);

const LIGHT = vector(-1, 2, 2).norm();
const RANGES = { Turn: [-180, 180], Tilt: [-90, 90], Distance: [3, 12], "Field of view": [20, 100] };
const DEGREE = Math.PI / 180;

export const TurningSolid = defineComponent(() => {
  const settings = reactive<Record<string, number>>({ Turn: 25, Tilt: 15, Distance: 6, "Field of view": 40 });
  return () => {
    const turn = rotation_y(settings.Turn * DEGREE).times(rotation_x(settings.Tilt * DEGREE));
    const eye = vector(0, 0, settings.Distance);
    const camera = look_at(eye, O).times(perspective(settings["Field of view"] * DEGREE, 1, 0.1, 100));
    const polygons = FACES.map((face) => face.map((corner) => corner.times(turn))).flatMap(([a, b, c]) => {
      const surface = plane(a, b, c);
      const points = [a, b, c]
        .map((corner) => transform_point(corner, camera))
        .map((p) => `${p.x().toFixed(4)},${(-p.y()).toFixed(4)}`);
      const lightness = Math.round(52 + 26 * surface[0].dot(LIGHT));
      return signed_distance(surface, eye) > 0
        ? [<polygon points={points.join(" ")} fill={`hsl(225 70% ${lightness}%)`} />]
        : [];
    });
    return (
      <div class="playground">
        <svg class="solid" viewBox="-1 -1 2 2" role="img" aria-label="An icosahedron in perspective">
          {polygons}
        </svg>
        <div class="sliders">
          {Object.entries(RANGES).map(([name, [min, max]], k) => [
            <label for={`slider-${k}`}>{name}</label>,
            <input
              id={`slider-${k}`}
              type="range"
              min={min}
              max={max}
              step={max > 12 ? 1 : 0.1}
              value={settings[name]}
              onInput={(event) => (settings[name] = Number(valueOf(event)))}
            />,
            <span>{`${settings[name]}${max > 12 ? "°" : ""}`}</span>,
          ])}
        </div>
      </div>
    );
  };
});
