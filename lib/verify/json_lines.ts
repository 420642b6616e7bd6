/** A recording with one JSON object on each line. */
import { isRecord } from "../base/json.ts";
import { decodedJson, MAX_RECORD_LENGTH, type Recorded, TOO_LONG } from "./records.ts";

export function* jsonLinesRecords(texts: Iterable<string>): Generator<Recorded> {
  let [line, pending] = [1, ""];
  for (const text of texts) {
    let start = 0;
    for (let end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      const record = recordOf(pending + text.slice(start, end), line++);
      pending = "";
      if (record) yield record;
    }
    if (pending.length <= MAX_RECORD_LENGTH) pending += text.slice(start);
  }
  const last = recordOf(pending, line);
  if (last) yield last;
}

/** `undefined` for a blank line. */
function recordOf(written: string, line: number): Recorded | undefined {
  if (written.length > MAX_RECORD_LENGTH) return { line, problem: TOO_LONG };
  // This also drops the byte order mark of a file that was joined to another.
  const text = written.trim();
  if (text === "") return undefined;
  const data = decodedJson(text);
  if (data === undefined) {
    return { line, problem: text[0] === "{" && !text.endsWith("}") ? "its JSON is cut short" : "it is not valid JSON" };
  }
  if (!isRecord(data)) return { line, problem: "it is not a JSON object" };
  const { method, url, status, response, request, partial } = data;
  const needs = (key: string, what: string): Recorded => {
    return { line, problem: key in data ? `its "${key}" is not ${what}` : `it has no "${key}"` };
  };
  if (typeof method !== "string") return needs("method", "a string");
  if (typeof url !== "string") return needs("url", "a string");
  if (typeof status !== "number" || !Number.isInteger(status)) return needs("status", "a whole number");
  const isPartial = typeof partial === "boolean" ? partial : undefined;
  return { line, exchange: { method, url, status, response, request: request ?? undefined, isPartial } };
}
