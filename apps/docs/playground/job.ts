import { onUnmounted, shallowReactive } from "vue";
import type { Fault, Jobs } from "./worker";

/** One kind of work in a worker of its own. Starting it again abandons the run before. */
export interface Job<Name extends keyof Jobs> {
  busy: boolean;
  result?: ReturnType<Jobs[Name]>;
  fault?: Fault;
  start(...args: Parameters<Jobs[Name]>): void;
  /** Abandons the run, and forgets the last result. */
  stop(): void;
}

export function useJob<Name extends keyof Jobs>(name: Name): Job<Name> {
  let worker: Worker | undefined;
  const abandon = (): void => {
    worker?.terminate();
    worker = undefined;
  };
  const settle = ({ result, fault }: Pick<Job<Name>, "result" | "fault">): void => {
    Object.assign(job, { busy: false, result, fault });
  };
  const job: Job<Name> = shallowReactive({
    busy: false,
    start(...args) {
      if (job.busy) abandon();
      job.busy = true;
      worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }: MessageEvent<Pick<Job<Name>, "result" | "fault">>) => {
        settle(data);
      };
      worker.onerror = () => {
        abandon();
        settle({ fault: { message: "the worker failed, perhaps for lack of memory" } });
      };
      worker.postMessage([name, args]);
    },
    stop() {
      if (job.busy) abandon();
      settle({});
    },
  });
  onUnmounted(abandon);
  return job;
}
