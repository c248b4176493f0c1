// The pictures. This file and the plotting library are loaded when the first one is shown.
import * as Plot from "@observablehq/plot";
import type { Patch, Picture } from "../protocol";
import { CHARACTER, roundTicks, tickLabel, widestLabel } from "./ticks";

type Of<Kind> = Picture & { readonly kind: Kind };

const INK = "var(--series-0)";
/** The range of residuals that is drawn. A curve leaves at the top, and a residual of zero lies on the bottom. */
const [LOWEST, HIGHEST] = [1e-16, 1e4];
/** The least distance in pixels between two labels, side by side and one above the other. */
const [GAP, LINE] = [14, 36];

/** An axis for `count` rows or columns. */
function indexAxis(count: number, pixels: number, isUpright = false): Plot.ScaleOptions {
  const gap = (ticks: readonly number[]): number => (isUpright ? LINE : widestLabel(ticks, String) + GAP);
  return { ticks: roundTicks([-0.5, count - 0.5], pixels, gap, 1), tickFormat: "d", tickSize: 0 };
}

function grid({ kind, rows, columns, step, patches }: Of<"heat" | "pattern">, room: number): Plot.PlotOptions {
  const [marginLeft, marginRight] = [rows, columns].map((count) => 12 + CHARACTER * String(count).length);
  const cell = (Math.min(room, 300) - marginLeft - marginRight) / Math.max(rows, columns, 1);
  const [width, height] = [columns, rows].map((count) => Math.max(cell * count, 40));
  const box = {
    x1: ({ j }: Patch) => j - 0.5,
    x2: ({ j }: Patch) => Math.min(j + step, columns) - 0.5,
    y1: ({ i }: Patch) => i - 0.5,
    y2: ({ i }: Patch) => Math.min(i + step, rows) - 0.5,
  };
  const finite = patches.filter(({ value }) => Number.isFinite(value));
  const top = finite.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0) || 1;
  return {
    width: marginLeft + width + marginRight,
    height: height + 30,
    ...{ marginLeft, marginRight, marginTop: 22, marginBottom: 8 },
    x: { ...indexAxis(columns, width), axis: "top", domain: [-0.5, columns - 0.5] },
    y: { ...indexAxis(rows, height, true), domain: [rows - 0.5, -0.5] },
    color:
      kind === "heat"
        ? {
            type: "linear",
            scheme: "BuRd",
            domain: [-top, top],
            legend: true,
            ticks: [-top, 0, top],
            tickFormat: tickLabel,
            width: 240,
            marginLeft: 36,
            marginRight: 36,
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
  const reach = 1.1 * points.reduce((most, { im }) => Math.max(most, Math.abs(im)), high / 2 - low / 2) || 1;
  const [width, middle] = [Math.min(room, 360), low / 2 + high / 2];
  const [across, up] = [middle, 0].map((centre) => [centre - reach, centre + reach]);
  const upTicks = roundTicks(up, width - 100, () => LINE);
  const [marginLeft, marginRight] = [widestLabel(upTicks) + 14, 30];
  const side = width - marginLeft - marginRight;
  return {
    ...{ width, height: side + 68, marginLeft, marginRight, marginTop: 28, marginBottom: 40, grid: true },
    x: {
      label: "real",
      domain: across,
      ticks: roundTicks(across, side, (ticks) => widestLabel(ticks) + GAP),
      tickFormat: tickLabel,
    },
    y: { label: "imaginary", domain: up, ticks: upTicks, tickFormat: tickLabel },
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY([0]),
      Plot.dot(points, { x: "re", y: "im", fill: INK, r: points.length > 50 ? 2 : 4 }),
    ],
  };
}

/** The values are drawn by their logarithms. */
function decay({ values }: Of<"decay">, room: number): Plot.PlotOptions {
  const points = values.flatMap((value, k) => (value > 0 ? [[k, Math.log10(value)]] : []));
  const domain = [Math.floor(points[points.length - 1][1] - 0.01), Math.ceil(points[0][1] + 0.01)];
  const [width, ticks] = [Math.min(room, 420), roundTicks(domain, 180, () => LINE, 1)];
  const label = (power: number): string => (Math.abs(power) < 4 ? tickLabel(10 ** power) : `1e${power}`);
  const marginLeft = widestLabel(ticks, label) + 14;
  return {
    ...{ width, height: 240, marginLeft, marginBottom: 40 },
    x: { ...indexAxis(points.length, width - marginLeft - 20), domain: [-0.5, points.length - 0.5], label: "index" },
    y: { domain, ticks, tickFormat: label, grid: true },
    marks: [Plot.line(points, { stroke: INK }), Plot.dot(points, { fill: INK, r: values.length > 50 ? 1 : 4 })],
  };
}

function convergence(
  { curves }: Of<"convergence">,
  room: number,
  pen: (k: number) => Plot.MarkOptions,
): Plot.PlotOptions {
  const last = Math.max(1, ...curves.map(({ residuals }) => residuals.length - 1));
  const ticks = room < 480 && last > 100 ? [0, 10, 100, 1000] : [0, 1, 3, 10, 30, 100, 300, 1000];
  return {
    ...{ width: Math.min(room, 600), height: 300, marginLeft: 52, marginBottom: 40, insetBottom: 3 },
    x: {
      type: "symlog",
      label: "iteration",
      domain: [0, last],
      ticks: ticks.filter((tick) => tick <= last),
      tickFormat: "d",
    },
    y: {
      type: "log",
      domain: [LOWEST, HIGHEST],
      grid: true,
      ticks: [1e4, 1, 1e-4, 1e-8, 1e-12, 1e-16],
      tickFormat: tickLabel,
    },
    marks: curves.map(({ residuals }, k) =>
      Plot.line(
        residuals.map((residual, i) => [i, Math.max(LOWEST, residual)]),
        { ...pen(k), clip: true },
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
