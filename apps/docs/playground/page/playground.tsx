import { defineComponent, onMounted, onUnmounted, ref, shallowRef } from "vue";
import type { Input, Task } from "../protocol";
import { Box } from "./box";
import { CopyButton, choice, faultBox, notes } from "./controls";
import { EXAMPLES } from "./examples";
import { Export } from "./export";
import { useWorker } from "./job";
import { fromFragment, toFragment } from "./link";
import { operands, operationButtons } from "./operations";
import "./playground.css";
import { overviewView, resultView } from "./views";

/** Work starts once the typing has paused for this long. */
const PAUSE_MS = 150;
const INPUT_KEYS: readonly (keyof Input)[] = ["text", "file", "format", "decimal", "sheet", "arithmetic", "matrix"];

export const Playground = defineComponent(() => {
  const task = shallowRef(fromFragment(location.hash) ?? Object.values(EXAMPLES)[0]);
  /** The task that the jobs were last given. */
  const started = shallowRef<Task>();
  const stopped = ref(false);
  const [reading, job] = [useWorker()("inspect"), useWorker()];
  const [computing, writing] = [job("compute"), job("write")];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const stop = (): void => {
    for (const each of [reading, computing, writing]) if (each.busy) each.stop();
    stopped.value = true;
  };
  const start = (): void => {
    const [before, next] = [started.value, task.value];
    if (before) history.replaceState(history.state, "", toFragment(next) ?? location.pathname);
    if (!next.file && next.text.trim() === "") for (const each of [reading, computing]) each.stop();
    else {
      if (stopped.value || INPUT_KEYS.some((key) => before?.[key] !== next[key])) reading.start(next);
      computing.start(next);
    }
    [started.value, stopped.value] = [next, false];
  };
  const replace = (next: Task): void => {
    task.value = next;
    clearTimeout(timer);
    timer = setTimeout(start, PAUSE_MS);
  };
  const change = (parts: Partial<Task>): void => {
    replace({ ...task.value, ...parts });
  };
  const follow = (): void => {
    replace(fromFragment(location.hash) ?? task.value);
  };
  onMounted(() => {
    addEventListener("hashchange", follow);
    start();
  });
  onUnmounted(() => {
    removeEventListener("hashchange", follow);
    clearTimeout(timer);
  });

  return () => {
    const fragment = toFragment(task.value);
    const example = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === task.value);
    const [{ result: overview }, { result, fault }] = [reading, computing];
    const isWorking = reading.busy || computing.busy || writing.busy;
    const isStale = reading.busy || computing.busy || started.value !== task.value;
    return (
      <div class="playground" aria-busy={isStale || isWorking}>
        <section class="input" aria-label="Input">
          <div class="controls">
            {choice(
              "Example",
              example,
              Object.keys(EXAMPLES),
              (name) => {
                if (name) replace(EXAMPLES[name]);
              },
              "choose one",
            )}
            <CopyButton content={fragment && new URL(fragment, location.href).href} label="Copy a link" />
          </div>
          <Box input={task.value} fault={reading.fault} change={change} />
          {notes(overview?.notes ?? [])}
        </section>
        <section class="work" aria-label="Result">
          {operationButtons(task.value, change)}
          {overview && operands(task.value, overview, result?.side, change)}
          <div class={["progress", { working: isWorking }]}>
            <span class="note" role="status">
              {isWorking ? "Working…" : stopped.value ? "Stopped." : ""}
            </span>{" "}
            {isWorking && <button onClick={stop}>Stop</button>}
            {stopped.value && <button onClick={start}>Run again</button>}
          </div>
          <div class={{ stale: isStale }}>
            {overview && fault && !isStale && faultBox(fault)}
            {result &&
              resultView(
                result,
                result.parts.length > 0 && !computing.busy && !stopped.value && started.value !== undefined && (
                  <Export task={started.value} result={result} writing={writing} />
                ),
              )}
          </div>
        </section>
        {overview && overviewView(overview)}
      </div>
    );
  };
});
