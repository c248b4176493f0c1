import { onUnmounted, shallowReactive } from "vue";
import type { Fault } from "../protocol";
import type { Jobs } from "../worker/main";

interface Outcome<Name extends keyof Jobs> {
  result?: Awaited<ReturnType<Jobs[Name]>>;
  fault?: Fault;
}

/** One kind of work, and its last outcome. */
export interface Job<Name extends keyof Jobs> extends Outcome<Name> {
  busy: boolean;
  start(...args: Parameters<Jobs[Name]>): void;
  /** Abandons the run, and forgets the last outcome. */
  stop(): void;
}

/** A worker, and a maker of jobs that share it. Starting any of them abandons the run before. */
export function useWorker(): <Name extends keyof Jobs>(name: Name) => Job<Name> {
  let worker: Worker | undefined;
  let running: { busy: boolean } | undefined;
  const discard = (): void => {
    if (worker) worker.onmessage = null;
    worker?.terminate();
    worker = undefined;
  };
  const abandon = (): void => {
    if (!running?.busy) return;
    discard();
    running.busy = false;
  };
  onUnmounted(discard);
  return <Name extends keyof Jobs>(name: Name) => {
    const settle = ({ result, fault }: Outcome<Name>): void => {
      Object.assign(job, { busy: false, result, fault });
    };
    const job: Job<Name> = shallowReactive({
      busy: false,
      start(...args) {
        abandon();
        running = job;
        job.busy = true;
        worker ??= new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
        worker.onmessage = ({ data }: MessageEvent<Outcome<Name>>) => {
          settle(data);
        };
        worker.onerror = () => {
          discard();
          settle({ fault: { message: "the worker failed, perhaps for lack of memory" } });
        };
        worker.postMessage([name, args]);
      },
      stop() {
        if (running === job) abandon();
        settle({});
      },
    });
    return job;
  };
}
