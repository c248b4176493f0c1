// Draws apps/docs/speed.svg from the table beside NumPy in apps/docs/benchmarks.md. Run it after changing that table.
import { readFileSync, writeFileSync } from "node:fs";
import { beside } from "./measure.mjs";

const SERIES = [
  ["WebAssembly", "Camelin, WebAssembly", "#8fc4e6"],
  ["native", "Camelin, native", "#0072b2"],
  ["NumPy", "NumPy", "#c25400"],
];
const [LEFT, TOP, BAR, LONGEST] = [108, 58, 13, 370];

const [header, ...lines] = /^\| work +\| native[^]*?\n\n/m
  .exec(readFileSync(beside("../apps/docs/benchmarks.md"), "utf8"))[0]
  .split("\n")
  .map((line) => line.split("|").map((cell) => cell.trim()));
const rows = lines.slice(
  1,
  lines.findIndex(([, work]) => work.includes("mean")),
);
const time = (row, column) => Number.parseFloat(row[header.indexOf(column)]);
const share = (row, column) => time(row, column) / time(row, "NumPy");
const unit = LONGEST / Math.max(...rows.flatMap((row) => SERIES.map(([column]) => share(row, column))));

const text = (x, y, words, more = "") => `<text x="${x.toFixed(0)}" y="${y}"${more}>${words}</text>`;
const box = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(0)}" height="${height}" fill="${fill}"/>`;

const legend = SERIES.flatMap(([, title, colour], k) => [
  box(12 + 170 * k, 32, 11, 11, colour),
  text(28 + 170 * k, 42, title),
]);
const bars = rows.flatMap((row, i) => {
  const y = TOP + i * (SERIES.length + 1) * BAR;
  return [
    text(LEFT - 8, y + 2 * BAR - 3, row[1], ' text-anchor="end"'),
    ...SERIES.flatMap(([column, , colour], k) => {
      const width = unit * share(row, column);
      return [
        box(LEFT, y + k * BAR, width, BAR - 2, colour),
        text(LEFT + width + 5, y + (k + 1) * BAR - 3, `${time(row, column)} ms`),
      ];
    }),
  ];
});
const [width, height] = [540, TOP + rows.length * (SERIES.length + 1) * BAR];
const parts = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
  box(0, 0, width, height, "#fff"),
  text(12, 20, "Time on one thread, in proportion to NumPy's. Shorter is faster.", ' font-weight="bold"'),
  ...legend,
  ...bars,
  "</svg>\n",
];
writeFileSync(beside("../apps/docs/speed.svg"), parts.join("\n"));
