import { WORKER } from "../../generated/worker";
import { type NodeProcess, nodeProcess, setting } from "../runtime";
import { quotaCores } from "./limits";
import type { WorkerData } from "./protocol";

/** A runtime that has threads, and a caller that may block while they work. */
export interface Host {
  readonly cores: number;
  /** The default number of threads. */
  readonly threads: number;
  /** Whether a worker starts only while its parent is idle, so that it has to be started ahead of the work. */
  readonly startsLate: boolean;
  start(workerData: WorkerData): { terminate(): unknown };
}

interface Globals {
  readonly crossOriginIsolated?: boolean;
  readonly DedicatedWorkerGlobalScope?: unknown;
}

function nodeHost(process: NodeProcess): Host {
  const { isMainThread, Worker } = process.getBuiltinModule("node:worker_threads");
  const cores = Math.min(process.getBuiltinModule("node:os").availableParallelism(), quotaCores());
  return {
    cores,
    // A program that has its own workers has already divided the cores.
    threads: isMainThread
      ? Number(setting("CAMELIN_THREADS", /^0*[1-9]\d*$/, "a whole number from 1 up", "1") ?? cores)
      : 1,
    startsLate: false,
    start(workerData) {
      const source = `import process from "node:process"; import { workerData } from "node:worker_threads"; const receive = (work) => work(workerData, process); ${WORKER}`;
      // The worker inherits no flags, preloads or streams.
      const options = { workerData, execArgv: [], env: {}, stdout: true, stderr: true };
      const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(source)}`), options);
      worker.on("error", () => undefined);
      worker.unref();
      return worker;
    },
  };
}

function browserHost(): Host {
  let url: string | undefined;
  return {
    cores: navigator.hardwareConcurrency,
    threads: 1,
    startsLate: true,
    start(workerData) {
      url ??= URL.createObjectURL(
        new Blob([`const receive = (work) => (onmessage = ({ data }) => work(data)); ${WORKER}`], {
          type: "text/javascript",
        }),
      );
      const worker = new Worker(url);
      worker.onerror = (event) => {
        event.preventDefault();
      };
      worker.postMessage(workerData);
      return worker;
    },
  };
}

export function findHost(): Host | undefined {
  const { crossOriginIsolated, DedicatedWorkerGlobalScope } = globalThis as Globals;
  const process = nodeProcess();
  if (typeof SharedArrayBuffer !== "function") return undefined;
  try {
    if (process) return nodeHost(process);
  } catch {
    return undefined;
  }
  // A page's own thread may not block.
  return crossOriginIsolated && DedicatedWorkerGlobalScope ? browserHost() : undefined;
}
