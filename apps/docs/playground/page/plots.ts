// The pictures. This file and the plotting library are loaded when the first one is shown.
import * as Plot from "@observablehq/plot";
import type { Patch, Picture } from "../protocol";

type Of<Kind> = Picture & { readonly kind: Kind };

const INK = "var(--series-0)";
const [LOWEST, HIGHEST] = [1e-12, 1e3];

function wholeTicks(count: number): Plot.ScaleOptions {
  return {
    ticks: Math.min(count, 4),
    tickFormat: (tick: number) => (Number.isInteger(tick) ? String(tick) : ""),
    tickSize: 0,
  };
}

function grid({ kind, rows, columns, step, patches }: Of<"heat" | "pattern">, room: number): Plot.PlotOptions {
  const [marginLeft, marginTop] = [12 + 7 * String(rows).length, 20];
  const cell = (Math.min(room, 280) - marginLeft - 16) / Math.max(rows, columns, 1);
  const box = {
    x1: ({ j }: Patch) => j - 0.5,
    x2: ({ j }: Patch) => Math.min(j + step, columns) - 0.5,
    y1: ({ i }: Patch) => i - 0.5,
    y2: ({ i }: Patch) => Math.min(i + step, rows) - 0.5,
  };
  const finite = patches.filter(({ value }) => Number.isFinite(value));
  const top = finite.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0) || 1;
  return {
    width: marginLeft + 16 + Math.max(cell * columns, 40),
    height: marginTop + 6 + Math.max(cell * rows, 40),
    ...{ marginLeft, marginTop, marginRight: 16, marginBottom: 6 },
    x: { ...wholeTicks(columns), axis: "top", domain: [-0.5, columns - 0.5] },
    y: { ...wholeTicks(rows), domain: [rows - 0.5, -0.5] },
    color:
      kind === "heat"
        ? {
            type: "linear",
            scheme: "BuRd",
            domain: [-top, top],
            legend: true,
            ticks: 4,
            tickFormat: "~g",
            width: 220,
            marginLeft,
          }
        : undefined,
    marks: [
      Plot.frame(kind === "heat" ? { fill: "#f7f7f7" } : { strokeOpacity: 0.3 }),
      kind === "heat"
        ? Plot.rect(finite, { ...box, fill: "value", title: "value", shapeRendering: "crispEdges" })
        : Plot.rect(patches, { ...box, fill: INK }),
    ],
  };
}

/** Both axes have one scale, so that a circle looks like one. */
function plane({ points }: Of<"plane">, room: number): Plot.PlotOptions {
  const [low, high] = [Math.min, Math.max].map((pick) => points.reduce((far, { re }) => pick(far, re), 0));
  const reach = 1.1 * points.reduce((most, { im }) => Math.max(most, Math.abs(im)), (high - low) / 2) || 1;
  const [side, middle] = [Math.min(room, 340), (low + high) / 2];
  return {
    ...{ width: side, height: side, marginLeft: 50, marginRight: 14, marginTop: 28, marginBottom: 36, grid: true },
    x: { label: "real", domain: [middle - reach, middle + reach], ticks: 5, tickFormat: "~g" },
    y: { label: "imaginary", domain: [-reach, reach], ticks: 5, tickFormat: "~g" },
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY([0]),
      Plot.dot(points, { x: "re", y: "im", fill: INK, r: points.length > 50 ? 2 : 4 }),
    ],
  };
}

function decay({ values }: Of<"decay">, room: number): Plot.PlotOptions {
  const points = values.flatMap((value, k) => (value > 0 ? [[k, value]] : []));
  return {
    ...{ width: Math.min(room, 420), height: 240, marginLeft: 50, marginBottom: 36, inset: 8 },
    x: { ...wholeTicks(values.length), label: "index" },
    y: { type: "log", grid: true, nice: true, ticks: 4, tickFormat: "~g" },
    marks: [Plot.line(points, { stroke: INK }), Plot.dot(points, { fill: INK, r: values.length > 50 ? 1 : 4 })],
  };
}

function convergence(
  { curves }: Of<"convergence">,
  room: number,
  pen: (k: number) => Plot.MarkOptions,
): Plot.PlotOptions {
  const within = (residual: number): number =>
    Math.max(LOWEST, Number.isNaN(residual) ? HIGHEST : Math.min(HIGHEST, residual));
  return {
    ...{ width: Math.min(room, 600), height: 300, marginLeft: 46, marginBottom: 36 },
    x: {
      type: "symlog",
      label: "iteration",
      ticks: [0, 1, 3, 10, 30, 100, 300, 1000].filter((tick) =>
        curves.some(({ residuals }) => tick < residuals.length),
      ),
      tickFormat: "d",
    },
    y: {
      type: "log",
      domain: [LOWEST, HIGHEST],
      grid: true,
      ticks: [1e3, 1, 1e-3, 1e-6, 1e-9, 1e-12],
      tickFormat: ".0e",
    },
    marks: curves.map(({ residuals }, k) =>
      Plot.line(
        residuals.map((residual, i) => [i, within(residual)]),
        pen(k),
      ),
    ),
  };
}

/** Draws a picture at most `room` pixels wide. `pen` styles the curve with each number. */
export function draw(picture: Picture, room: number, pen: (k: number) => Plot.MarkOptions): Element {
  const options =
    picture.kind === "plane"
      ? plane(picture, room)
      : picture.kind === "decay"
        ? decay(picture, room)
        : picture.kind === "convergence"
          ? convergence(picture, room, pen)
          : grid(picture, room);
  return Plot.plot({ ...options, style: { fontSize: "12px" } });
}
