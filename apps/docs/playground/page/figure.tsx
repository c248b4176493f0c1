import { type VNode, defineComponent, onMounted, onUnmounted, ref, watch } from "vue";
import type { Curve, Picture } from "../protocol";

/** With six colours, each of eleven curves has a pair of its own. */
const DASHES = ["none", "7 3", "2 3", "7 3 2 3", "12 4"];

function pen(k: number): { stroke: string; strokeDasharray: string; strokeWidth: number } {
  return { stroke: `var(--series-${k % 6})`, strokeDasharray: DASHES[k % DASHES.length], strokeWidth: 2 };
}

function legend(curves: readonly Curve[]): VNode {
  return (
    <ul class="legend">
      {curves.map(({ method, residuals, outcome }, k) => (
        <li>
          <svg width={30} height={10} aria-hidden="true">
            <path d="M0 5h30" style={pen(k)} />
          </svg>
          <strong>{method}</strong>
          <span>
            {outcome}: residual {residuals[residuals.length - 1].toExponential(1)} at iteration {residuals.length - 1}
          </span>
        </li>
      ))}
    </ul>
  );
}

export const Figure = defineComponent(
  (props: { picture: Picture }) => {
    const [canvas, room] = [ref<HTMLElement>(), ref(0)];
    const observer = new ResizeObserver(([{ target }]) => (room.value = target.clientWidth));
    onMounted(() => {
      observer.observe(canvas.value?.closest("section") ?? document.body);
    });
    onUnmounted(() => {
      observer.disconnect();
    });
    watch([() => props.picture, room], async () => {
      const plots = await import("./plots").catch(() => undefined);
      if (room.value > 0)
        canvas.value?.replaceChildren(
          plots?.draw(props.picture, room.value, pen) ?? "The picture could not be loaded.",
        );
    });
    return () => (
      <figure class={props.picture.kind}>
        <figcaption class="note">{props.picture.title}</figcaption>
        <div ref={canvas} role="img" aria-label={props.picture.title} />
        {props.picture.kind === "convergence" && legend(props.picture.curves)}
      </figure>
    );
  },
  { props: ["picture"] },
);
