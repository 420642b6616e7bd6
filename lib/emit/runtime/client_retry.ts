import { ApiError } from "./client_error.ts";
import type { MobileOptions } from "./client_types.ts";

type Attempt<Result> = (signal: AbortSignal | undefined) => Promise<Result>;

/** Runs `attempt` until it succeeds, fails for good, or one of the signals aborts it. */
export async function withRetries<Result>(
  attempt: Attempt<Result>,
  { timeout, retry = {} }: MobileOptions,
  signals: readonly AbortSignal[],
): Promise<Result> {
  const { count = 0, delay = 1000, backoff } = retry;
  for (let failures = 0;; failures++) {
    try {
      return await withDeadline(attempt, timeout, signals);
    } catch (error) {
      if (failures >= count || !mayPass(error) || signals.some(({ aborted }) => aborted)) throw error;
      await pause(delay * (backoff === "linear" ? failures + 1 : 2 ** failures), signals);
    }
  }
}

function mayPass(error: unknown): boolean {
  if (error instanceof ApiError) return error.status === 429 || error.status >= 500;
  return error instanceof TypeError || (error instanceof Error && error.name === "TimeoutError");
}

function pause(time: number, signals: readonly AbortSignal[]): Promise<void> {
  const wait: Attempt<void> = (signal) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, time);
      signal?.addEventListener("abort", () => {
        clearTimeout(timer);
        reject(signal.reason);
      });
    });
  return withDeadline(wait, Infinity, signals);
}

/** React Native has neither `AbortSignal.any` nor `AbortSignal.timeout`. */
async function withDeadline<Result>(
  attempt: Attempt<Result>,
  timeout: number | undefined,
  signals: readonly AbortSignal[],
): Promise<Result> {
  if (!timeout && signals.length < 2) return await attempt(signals[0]);
  const controller = new AbortController();
  const abort = () => controller.abort(signals.find(({ aborted }) => aborted)?.reason);
  const expire = () => controller.abort(Object.assign(new Error("The request timed out"), { name: "TimeoutError" }));
  const timer = timeout && timeout < Infinity ? setTimeout(expire, timeout) : undefined;
  signals.forEach((signal) => signal.aborted ? abort() : signal.addEventListener("abort", abort));
  try {
    return await attempt(controller.signal);
  } finally {
    clearTimeout(timer);
    signals.forEach((signal) => signal.removeEventListener("abort", abort));
  }
}
