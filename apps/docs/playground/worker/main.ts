import { ParseError } from "@camelin/core";
import type { Fault } from "../protocol";
import { compute, inspect, write } from "./jobs";

const JOBS = { inspect, compute, write };

export type Jobs = typeof JOBS;

self.onmessage = async ({ data: [name, args] }: MessageEvent<[keyof Jobs, never[]]>) => {
  try {
    self.postMessage({ result: await (JOBS[name] as (...values: never[]) => Promise<unknown>)(...args) });
  } catch (error) {
    const fault: Fault = {
      message: (error as Error).message,
      line: error instanceof ParseError ? error.line : undefined,
    };
    self.postMessage({ fault });
  }
};
