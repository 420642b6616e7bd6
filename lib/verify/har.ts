/** A browser's HTTP archive: one JSON document, of which `log.entries` is read entry by entry. */
import { isRecord } from "../base/json.ts";
import { formFields } from "./address.ts";
import { decodedJson, MAX_RECORD_LENGTH, type Recorded, TOO_LONG } from "./records.ts";

const ASSET = /^(?:image|font|audio|video)\/|css|(?:java|ecma)script|wasm|woff/i;

/** An entry lies inside the document, its `log` and the list. */
const ENTRY_DEPTH = 3;

export function* harRecords(texts: Iterable<string>): Generator<Recorded> {
  const scanner = new EntryScanner();
  for (const text of texts) {
    for (const { line, json } of scanner.take(text)) {
      yield { line, ...json.length > MAX_RECORD_LENGTH ? { problem: TOO_LONG } : entryOf(decodedJson(json)) };
    }
  }
  const { line, hasEntries, isComplete } = scanner;
  if (!isComplete) yield { line, problem: "the HAR file is cut short" };
  else if (!hasEntries) yield { line: 1, problem: 'the HAR file has no "log" with "entries"' };
}

/** Follows brackets and strings, and no more of JSON than that. */
class EntryScanner {
  line = 1;
  hasEntries = false;
  #depth = 0;
  /** Whether the open bracket at each depth is on the way to the entries. */
  readonly #isOnWay = [true, true];
  #string?: { text: string; isEscaped: boolean };
  #lastString = "";
  #entry?: { line: number; json: string };

  get isComplete(): boolean {
    return this.#depth === 0 && !this.#string;
  }

  /** The entries that end in this piece. */
  take(text: string): { line: number; json: string }[] {
    const entries = [];
    let entryStart = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index];
      if (character === "\n") this.line++;
      else if (this.#string) this.#inString(character);
      else if (character === '"') this.#string = { text: "", isEscaped: false };
      else if (character === "{" || character === "[") {
        if (this.#depth === ENTRY_DEPTH && this.#isOnWay[ENTRY_DEPTH]) {
          [this.#entry, entryStart] = [{ line: this.line, json: "" }, index];
        }
        this.#open();
      } else if ((character === "}" || character === "]") && --this.#depth === ENTRY_DEPTH && this.#entry) {
        entries.push({ ...this.#entry, json: this.#entry.json + text.slice(entryStart, index + 1) });
        this.#entry = undefined;
      }
    }
    if (this.#entry && this.#entry.json.length <= MAX_RECORD_LENGTH) this.#entry.json += text.slice(entryStart);
    return entries;
  }

  #inString(character: string): void {
    const string = this.#string!;
    if (character === '"' && !string.isEscaped) [this.#lastString, this.#string] = [string.text, undefined];
    else if (!this.#entry && string.text.length <= "entries".length) string.text += character;
    string.isEscaped = character === "\\" && !string.isEscaped;
  }

  #open(): void {
    const depth = ++this.#depth;
    if (depth < 2 || depth > ENTRY_DEPTH) return;
    this.#isOnWay[depth] = this.#isOnWay[depth - 1] && this.#lastString === (depth === 2 ? "log" : "entries");
    this.hasEntries ||= depth === ENTRY_DEPTH && this.#isOnWay[depth];
  }
}

function entryOf(entry: unknown): Omit<Recorded, "line"> {
  if (entry === undefined) return { problem: "the entry is not valid JSON" };
  const { request, response } = objectOf(entry);
  const { method, url, headers, postData } = objectOf(request);
  const { status, content } = objectOf(response);
  if (typeof method !== "string" || typeof url !== "string" || typeof status !== "number") {
    return { problem: "the entry lacks a request's method or URL, or a response's status" };
  }
  const header = (wanted: string): string | undefined =>
    pairsIn(headers).find(([name]) => name.toLowerCase() === wanted)?.[1];
  // A request that got no answer has the status 0. Laravel answers a precognitive one without running the action.
  if (status <= 0 || ASSET.test(String(objectOf(content).mimeType)) || header("precognition")) return {};
  return {
    exchange: {
      method: (method === "POST" && header("x-http-method-override")) || method,
      url,
      status,
      response: status === 204 ? null : responseOf(objectOf(content)),
      request: postData ? requestOf(objectOf(postData)) : method === "GET" ? {} : undefined,
      isPartial: Array.isArray(headers) ? header("x-inertia-partial-component") !== undefined : undefined,
    },
  };
}

/** Browsers leave out a body that is large, or whose page was left. */
function responseOf({ text: written, encoding, mimeType }: Record<string, unknown>): unknown {
  if (typeof written !== "string" || written === "") return undefined;
  const text = encoding === "base64" ? fromBase64(written) : written;
  return text === undefined || /html/i.test(String(mimeType)) ? text : decodedJson(text);
}

function requestOf({ mimeType, text, params }: Record<string, unknown>): unknown {
  const [type, written] = [String(mimeType), typeof text === "string" ? text : ""];
  if (/json/i.test(type)) return decodedJson(written);
  if (/urlencoded/i.test(type) && written) return formFields(new URLSearchParams(written));
  const boundary = /boundary="?([^";]+)/i.exec(type)?.[1];
  const pairs = boundary && written ? partsOf(written, boundary) : pairsIn(params);
  return pairs.length > 0 ? formFields(pairs) : undefined;
}

/** None unless the body is whole: a browser may cut it short at a file. */
function partsOf(body: string, boundary: string): [string, string][] {
  if (!body.includes(`--${boundary}--`)) return [];
  return body.split(`--${boundary}`).flatMap((part): [string, string][] => {
    const [, name, value] = /; name="([^"]*)"[^]*?\r?\n\r?\n([^]*?)(?:\r?\n)?$/.exec(part) ?? [];
    return name === undefined ? [] : [[name, value]];
  });
}

function pairsIn(list: unknown): [string, string][] {
  return (Array.isArray(list) ? list : []).map(objectOf).map(({ name, value = "" }) => [String(name), String(value)]);
}

function objectOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

function fromBase64(text: string): string | undefined {
  try {
    const binary = atob(text);
    return new TextDecoder().decode(new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index)));
  } catch {
    return undefined;
  }
}
