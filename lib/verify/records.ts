/** What is read from a recording, whatever its format. */

/** A request and its response. */
export interface Exchange {
  readonly method: string;
  readonly url: string;
  readonly status: number;
  /** The decoded body, or its text if that is no JSON; `null` for none. Absent if it was not recorded. */
  readonly response?: unknown;
  /** The request's decoded body. Absent if it was not recorded. */
  readonly request?: unknown;
  /** Whether it is a partial reload of a page. Absent if the recording does not say. */
  readonly isPartial?: boolean;
}

/** With neither `exchange` nor `problem`, it is nothing that has a type, such as an image. */
export interface Recorded {
  /** The line on which it starts. */
  readonly line: number;
  readonly exchange?: Exchange;
  /** What is wrong with it. This never quotes the recording. */
  readonly problem?: string;
}

/** Well below the longest string that the runtime can hold. */
export const MAX_RECORD_LENGTH = 2 ** 28;

export const TOO_LONG = "it is longer than 256 MiB";

/** `undefined` for text that is no JSON. */
export function decodedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
