import katex from "katex";
import "katex/dist/katex.min.css";
import { type VNode, defineComponent, ref } from "vue";
import type { Overview } from "./reading";
import type { Curve } from "./solving";
import type { Fault } from "./worker";

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** The LaTeX is what `formatMatrix` made of numbers. Pasted text never reaches it. */
export function typeset({ latex, notes }: Pick<Overview, "latex" | "notes">): VNode[] {
  const html = katex.renderToString(
    `\\def\\arraystretch{${latex.includes("\\frac") ? 2.2 : 1}}${latex.replaceAll("\\frac", "\\dfrac")}`,
    {
      displayMode: true,
      throwOnError: false,
    },
  );
  return [<div class="typeset" tabindex={0} innerHTML={html} />, ...notes.map((note) => <p class="note">{note}</p>)];
}

export function faultBox({ message }: Fault, action?: VNode): VNode {
  return (
    <div class="fault" role="alert">
      <pre>{message}</pre>
      {action}
    </div>
  );
}

export function overview({ facts, spy }: Overview): VNode {
  return (
    <div class="overview">
      <dl class="facts">{facts.map(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>
      <svg class="spy" viewBox={`0 0 ${spy.columns} ${spy.rows}`} role="img" aria-label="Where the non-zeros are">
        <path d={spy.marks.map(([i, j]) => `M${j + 0.05} ${i + 0.05}h.9v.9h-.9z`).join("")} />
      </svg>
    </div>
  );
}

export const CopyButton = defineComponent(
  (props: { text: string; label: string }) => {
    const outcome = ref<{ text: string; note: string }>();
    const copy = async (): Promise<void> => {
      const note = await Promise.resolve()
        .then(() => navigator.clipboard.writeText(props.text))
        .then(
          () => "Copied.",
          () => "The browser refused to copy.",
        );
      outcome.value = { text: props.text, note };
    };
    return () => [
      <button onClick={() => void copy()}>{props.label}</button>,
      <span class="note" role="status">
        {outcome.value?.text === props.text ? outcome.value.note : ""}
      </span>,
    ];
  },
  { props: ["text", "label"] },
);

/** With six colours, each of eleven curves has a pair of its own. */
const DASHES = ["", "7 3", "2 3", "7 3 2 3", "12 4"];
const [TOP, BOTTOM] = [3, -12];

/** The residual against the iteration, on a logarithmic scale. */
export function plot(curves: readonly Curve[]): VNode[] {
  const last = Math.max(1, ...curves.map(({ residuals }) => residuals.length - 1));
  const x = (iteration: number): number => 48 + (340 * iteration) / last;
  const y = (power: number): number =>
    10 + (210 * (TOP - Math.max(BOTTOM, Math.min(TOP, Number.isNaN(power) ? TOP : power)))) / (TOP - BOTTOM);
  const pen = (k: number): object => ({
    fill: "none",
    stroke: `var(--series-${k % 6})`,
    "stroke-width": 2,
    "stroke-dasharray": DASHES[k % DASHES.length],
  });
  return [
    <svg
      class="plot"
      viewBox="0 0 400 258"
      role="img"
      aria-label="The relative residual of each method against the iteration"
    >
      {[3, 0, -3, -6, -9, -12].map((power) => [
        <line x1={x(0)} x2={x(last)} y1={y(power)} y2={y(power)} />,
        <text x={42} y={y(power) + 4} text-anchor="end">{`1e${power}`}</text>,
      ])}
      {[...new Set([0, Math.round(last / 2), last])].map((iteration) => (
        <text x={x(iteration)} y={236} text-anchor={iteration === last ? "end" : "middle"}>
          {iteration}
        </text>
      ))}
      <text x={x(last / 2)} y={254} text-anchor="middle">
        relative residual against iteration
      </text>
      {curves.map(({ residuals }, k) => (
        <polyline
          points={residuals.map((residual, i) => `${x(i).toFixed(1)},${y(Math.log10(residual)).toFixed(1)}`).join(" ")}
          {...pen(k)}
        />
      ))}
    </svg>,
    <table>
      <tbody>
        {curves.map(({ method, outcome }, k) => (
          <tr>
            <td>
              <svg width={30} height={10} aria-hidden="true">
                <path d="M0 5h30" {...pen(k)} />
              </svg>
            </td>
            <td>{method}</td>
            <td>{outcome}</td>
          </tr>
        ))}
      </tbody>
    </table>,
  ];
}
