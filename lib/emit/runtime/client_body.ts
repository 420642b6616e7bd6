export interface EncodedBody {
  readonly method: string;
  readonly body?: string | FormData;
}

/** JSON, or a form if it holds a file. PHP reads a form only from a POST, so `_method` then carries the method. */
export function encodeBody(method: string, body: unknown): EncodedBody {
  if (body === undefined || method === "GET" || method === "HEAD") return { method };
  if (!(body instanceof FormData) && !holdsFile(body)) return { method, body: JSON.stringify(body) };
  const form = new FormData();
  if (body instanceof FormData) body.forEach((value, key) => form.append(key, value));
  else Object.entries(body as object).forEach(([key, value]) => appendField(form, key, value));
  if (method !== "POST") form.set("_method", method);
  return { method: "POST", body: form };
}

function holdsFile(value: unknown): boolean {
  return value instanceof Blob || (typeof value === "object" && value !== null && Object.values(value).some(holdsFile));
}

/** The `boolean` rule takes 1 and 0 but not "true", and Laravel turns an empty string into null. */
function appendField(form: FormData, key: string, value: unknown): void {
  if (value === undefined) return;
  if (value instanceof Blob) return form.append(key, value);
  if (value === null) return form.append(key, "");
  if (typeof value !== "object") return form.append(key, String(typeof value === "boolean" ? Number(value) : value));
  if ("toJSON" in value && typeof value.toJSON === "function") return appendField(form, key, value.toJSON());
  for (const [name, item] of Object.entries(value)) appendField(form, `${key}[${name}]`, item);
}
