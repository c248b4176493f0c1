import { faultOf } from "./advice";
import { compute, inspect, write } from "./jobs";

const JOBS = { inspect, compute, write };

export type Jobs = typeof JOBS;

self.onmessage = async ({ data: [name, args] }: MessageEvent<[keyof Jobs, never[]]>) => {
  try {
    self.postMessage({ result: await (JOBS[name] as (...values: never[]) => Promise<unknown>)(...args) });
  } catch (error) {
    self.postMessage({ fault: faultOf(error) });
  }
};
