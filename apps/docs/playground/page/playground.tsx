// The page: it lays out the parts, and starts and stops the workers as the task changes.
import { type VNode, defineComponent, onUnmounted, ref, shallowRef, watch } from "vue";
import { ARITHMETICS, type Task, isEmpty } from "../protocol";
import { Box } from "./box";
import { CopyButton, choice, faultBox, notes } from "./controls";
import { exampleOf } from "./edits";
import { EXAMPLES } from "./examples";
import { Export } from "./export";
import { Files } from "./files";
import { useWorker } from "./job";
import { obstacleToLink, toFragment } from "./link";
import { operands, operationButtons } from "./operations";
import "./playground.css";
import { useSession } from "./session";
import { OverviewView, resultView } from "./views";

/** Work starts once the typing has paused for this long. */
const PAUSE_MS = 150;

/** All that bears on how the input is read. */
function inputKey(task: Task | undefined): string {
  return JSON.stringify({ ...task, operation: 0, side: 0, expression: 0 });
}

export const Playground = defineComponent(() => {
  const session = useSession();
  /** The task that the jobs were last given. */
  const started = shallowRef<Task>();
  const stopped = ref(false);
  const [reading, job] = [useWorker()("inspect"), useWorker()];
  const [computing, writing] = [job("compute"), job("write")];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const stop = (): void => {
    for (const each of [reading, computing, writing].filter(({ busy }) => busy)) {
      each.stop();
      stopped.value = true;
    }
  };
  const start = (): void => {
    const [before, next] = [started.value, session.task.value as Task];
    if (before) history.replaceState(history.state, "", toFragment(next) ?? location.pathname + location.search);
    if (isEmpty(next)) for (const each of [reading, computing]) each.stop();
    else {
      if (stopped.value || inputKey(before) !== inputKey(next)) reading.start(next);
      computing.start(next);
    }
    [started.value, stopped.value] = [next, false];
  };
  watch(session.task, () => {
    clearTimeout(timer);
    timer = setTimeout(start, started.value ? PAUSE_MS : 0);
  });
  onUnmounted(() => {
    clearTimeout(timer);
  });

  const inputView = (task: Task): VNode => {
    const { edit, replace, goBack, earlier, loss } = session;
    const [fragment, reports] = [toFragment(task), reading.result?.reports ?? []];
    const chooseExample = (name: string | undefined): void => {
      if (name) replace(EXAMPLES[name]);
    };
    return (
      <section class="input" aria-label="Input">
        <div class="controls">
          {choice("Example", exampleOf(task), Object.keys(EXAMPLES), chooseExample, "choose one")}
          {earlier.value.length > 0 && <button onClick={goBack}>Back to your input</button>}
          <CopyButton content={fragment && new URL(fragment, location.href).href} label="Copy a link" />
        </div>
        {notes([obstacleToLink(task), loss.value])}
        <Box task={task} report={reports.find(({ id }) => id === undefined)} edit={edit} />
        <Files task={task} reports={reports} edit={edit} />
        {reading.fault && faultBox(reading.fault)}
        <div class="controls">
          {choice("Arithmetic", task.arithmetic ?? "auto", ARITHMETICS, (arithmetic) => {
            edit({ ...task, arithmetic });
          })}
        </div>
      </section>
    );
  };

  const workView = (task: Task, isWorking: boolean, isStale: boolean): VNode => {
    const [overview, { result, fault }] = [reading.result?.overview, computing];
    const change = (parts: Partial<Task>): void => {
      session.edit({ ...task, ...parts });
    };
    const canExport = !computing.busy && !stopped.value && result !== undefined && result.parts.length > 0;
    return (
      <section class="work" aria-label="Result">
        {operationButtons(task, change)}
        {overview && operands(task, overview, result?.side, change)}
        {/* Stop keeps its place, so that a second click cannot land on the button that starts again. */}
        <div class={["progress", { working: isWorking }]}>
          {(isWorking || stopped.value) && (
            <button aria-disabled={!isWorking} onClick={stop}>
              Stop
            </button>
          )}{" "}
          <span class="note" role="status">
            {isWorking ? "Working…" : stopped.value ? "Stopped." : ""}
          </span>{" "}
          {stopped.value && <button onClick={start}>Run again</button>}
        </div>
        <div class={{ stale: isStale }}>
          {reading.result && !overview && notes(["There is no result until all the input can be read."])}
          {overview && fault && !isStale && faultBox(fault)}
          {result &&
            resultView(result, canExport && <Export task={started.value as Task} result={result} writing={writing} />)}
        </div>
      </section>
    );
  };

  return () => {
    const [task, overview] = [session.task.value, reading.result?.overview];
    const isWorking = reading.busy || computing.busy || writing.busy;
    const isStale = !task || reading.busy || computing.busy || started.value !== task;
    return (
      <div class="playground" aria-busy={isStale || isWorking}>
        {task && inputView(task)}
        {overview && <OverviewView overview={overview} />}
        {task && workView(task, isWorking, isStale)}
      </div>
    );
  };
});
