import { type VNode, defineComponent, onMounted, ref, watch } from "vue";
import type { Curve, Picture } from "../protocol";

/** With six colours, each of eleven curves has a pair of its own. */
const DASHES = ["none", "7 3", "2 3", "7 3 2 3", "12 4"];

function pen(k: number): { stroke: string; strokeDasharray: string; strokeWidth: number } {
  return { stroke: `var(--series-${k % 6})`, strokeDasharray: DASHES[k % DASHES.length], strokeWidth: 2 };
}

function legend(curves: readonly Curve[]): VNode {
  return (
    <table>
      <tbody>
        {curves.map(({ method, outcome }, k) => (
          <tr>
            <td>
              <svg width={30} height={10} aria-hidden="true">
                <path d="M0 5h30" style={pen(k)} />
              </svg>
            </td>
            <td>{method}</td>
            <td>{outcome}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const Figure = defineComponent(
  (props: { picture: Picture }) => {
    const canvas = ref<HTMLElement>();
    const render = async (): Promise<void> => {
      const plots = await import("./plots").catch(() => undefined);
      const room = canvas.value?.closest("section")?.clientWidth ?? 0;
      if (room > 0)
        canvas.value?.replaceChildren(plots?.draw(props.picture, room, pen) ?? "The picture could not be loaded.");
    };
    onMounted(() => {
      watch(() => props.picture, render, { immediate: true });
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
