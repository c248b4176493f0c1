import { defineComponent, ref, watch } from "vue";
import { useJob } from "./job";
import type { Input } from "./reading";
import { CopyButton, faultBox, plot, typeset, valueOf } from "./views";

/** The part of the playground that solves A·x = b. */
export const Solver = defineComponent(
  (props: { input: Input }) => {
    const [side, stopped] = [ref(""), ref(false)];
    const [direct, iterative] = [useJob("solve"), useJob("compare")];
    const reset = (byHand: boolean): void => {
      direct.stop();
      iterative.stop();
      stopped.value = byHand;
    };
    watch([() => props.input, side], () => {
      reset(false);
    });
    const solve = (exact: boolean) => (): void => {
      reset(false);
      direct.start(props.input, side.value, exact);
    };
    const compare = (): void => {
      reset(false);
      iterative.start(props.input, side.value);
    };
    const stop = (): void => {
      reset(true);
    };

    return () => {
      const [busy, fault] = [direct.busy || iterative.busy, direct.fault ?? iterative.fault];
      return (
        <section class="solving">
          <h2>Solve</h2>
          <label for="side">Right-hand side</label>
          <textarea
            id="side"
            rows={2}
            placeholder="All ones, unless you give one"
            value={side.value}
            onInput={(event) => (side.value = valueOf(event))}
          />
          <div class="controls">
            <button onClick={solve(false)}>Solve in floats</button>
            <button onClick={solve(true)}>Solve exactly</button>
            <button onClick={compare}>Compare iterations</button>
            <button onClick={stop} disabled={!busy}>
              Stop
            </button>
            <span class="note" role="status">
              {busy ? "Working…" : stopped.value ? "Stopped." : ""}
            </span>
          </div>
          {fault && faultBox(fault)}
          {direct.result && (
            <div class="solution">
              {typeset(direct.result)}
              <div class="controls">
                <CopyButton text={direct.result.text} label="Copy x" />
              </div>
            </div>
          )}
          {iterative.result && plot(iterative.result)}
        </section>
      );
    };
  },
  { props: ["input"] },
);
