// The option `signal`. Every call is synchronous, so the signal of the one that is running can be kept here, and a long
// loop at any depth reads it without having it passed down.
import { describe } from "./checks";
import { ArgumentError, CancelledError } from "./errors";

/** The option of every call that can be stopped. */
export interface CancelOptions {
  /**
   * An `AbortSignal`, or any object with `aborted`. That is read many times a second, and when it is true the call throws
   * `CancelledError`. A call blocks its thread, so for another thread to stop it, `aborted` must read shared memory.
   * @defaultValue None: the call runs to its end.
   */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
}

/** There are several if a callback has called the library again. */
const signals: NonNullable<CancelOptions["signal"]>[] = [];

/** A long loop calls this at least every few milliseconds, at a point where nothing that outlives the call is half changed. */
export function checkCancelled(): void {
  for (const signal of signals)
    if (signal.aborted) throw new CancelledError("the call was cancelled by its signal", { cause: signal.reason });
}

/** Whether the running call has a signal. */
export function isCancellable(): boolean {
  return signals.length > 0;
}

/** Runs `call` under the signal of these options, if they have one. */
export function withSignal<T>({ signal }: CancelOptions, call: () => T): T {
  if (signal === undefined) return call();
  if (!("aborted" in Object(signal)))
    throw new ArgumentError(`expected an AbortSignal, or an object with aborted, as signal, got ${describe(signal)}`);
  signals.push(signal);
  try {
    checkCancelled();
    return call();
  } finally {
    signals.pop();
  }
}
