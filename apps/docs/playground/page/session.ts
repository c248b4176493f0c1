// The task on the page, and the user's earlier ones, which an example or a link has set aside.
import { type ShallowRef, onMounted, onUnmounted, ref, shallowRef } from "vue";
import type { Task } from "../protocol";
import { isUsersOwn } from "./edits";
import { EXAMPLES } from "./examples";
import { fromFragment, toFragment } from "./link";
import { restore, store } from "./storage";

const MOST_SET_ASIDE = 10;

export interface Session {
  /** There is none until the stored one has been read. */
  readonly task: Readonly<ShallowRef<Task | undefined>>;
  readonly earlier: Readonly<ShallowRef<readonly Task[]>>;
  /** What could not be kept. */
  readonly loss: Readonly<ShallowRef<string | undefined>>;
  readonly edit: (task: Task) => void;
  /** Sets the user's own task aside for another. */
  readonly replace: (task: Task) => void;
  /** Brings back the latest of the earlier tasks. */
  readonly goBack: () => void;
}

export function useSession(): Session {
  const [task, earlier, loss] = [shallowRef<Task>(), shallowRef<readonly Task[]>([]), ref<string>()];
  const edit = (next: Task): void => {
    [task.value, loss.value] = [next, undefined];
    store([next, ...earlier.value]).catch(
      () => (loss.value = "The browser cannot store this input, so a reload may lose it."),
    );
  };
  const own = (): Task[] => (task.value && isUsersOwn(task.value) ? [task.value] : []);
  const replace = (next: Task): void => {
    earlier.value = [...own(), ...earlier.value].slice(0, MOST_SET_ASIDE);
    edit(next);
  };
  const goBack = (): void => {
    const [next, ...rest] = earlier.value;
    earlier.value = [...rest, ...own()];
    edit(next);
  };
  const follow = (): void => {
    const linked = fromFragment(location.hash);
    if (linked && (!task.value || toFragment(linked) !== toFragment(task.value))) replace(linked);
  };
  onMounted(async () => {
    const { tasks, lost } = await restore();
    [task.value, earlier.value] = [tasks.at(0) ?? Object.values(EXAMPLES)[0], tasks.slice(1)];
    if (lost > 0) loss.value = "A file was not kept by the browser: open it again.";
    follow();
    addEventListener("hashchange", follow);
  });
  onUnmounted(() => {
    removeEventListener("hashchange", follow);
  });
  return { task, earlier, loss, edit, replace, goBack };
}
