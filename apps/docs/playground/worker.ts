import { ParseError } from "@camelin/core";
import { convert, inspect } from "./reading";
import { compare, solve } from "./solving";

const JOBS = { inspect, convert, solve, compare };

export type Jobs = typeof JOBS;

export interface Fault {
  readonly message: string;
  readonly line?: number;
}

self.onmessage = ({ data: [name, args] }: MessageEvent<[keyof Jobs, never[]]>) => {
  try {
    self.postMessage({ result: (JOBS[name] as (...values: never[]) => unknown)(...args) });
  } catch (error) {
    self.postMessage({
      fault: { message: (error as Error).message, line: error instanceof ParseError ? error.line : undefined },
    });
  }
};
