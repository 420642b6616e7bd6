import type { ApiClientConfig } from "./client_types.ts";

/** What a browser has, and a server lacks. */
interface Page {
  readonly document?: { readonly cookie?: string };
  readonly location?: { readonly href: string };
}

/** Of two names that differ only in case, the later wins. */
export function mergeHeaders(...sets: (Readonly<Record<string, string>> | undefined)[]): Record<string, string> {
  const entries = sets.flatMap((set) => Object.entries(set ?? {}));
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toLowerCase(), entry])).values());
}

export async function bearerHeader({ token }: ApiClientConfig): Promise<Record<string, string>> {
  const value = typeof token === "function" ? await token() : token;
  return value ? { Authorization: `Bearer ${value}` } : {};
}

/** The token goes to the page's own origin, and to that of `baseUrl` only if `credentials` or `csrf` asks for it. */
export function csrfHeader(url: string, { baseUrl = "", credentials, csrf }: ApiClientConfig): Record<string, string> {
  if (csrf === false) return {};
  const token = csrf?.token ?? cookieValue(csrf?.cookie ?? "XSRF-TOKEN");
  if (!token) return {};
  const trusted = csrf || credentials === "include" ? ["", baseUrl] : [""];
  if (!trusted.map(originOf).includes(originOf(url))) return {};
  // Laravel decrypts X-XSRF-TOKEN, so what `csrf_token()` gives needs the other header.
  const isPlain = csrf?.token !== undefined && /^[A-Za-z\d]{40}$/.test(token);
  return { [csrf?.header ?? (isPlain ? "X-CSRF-TOKEN" : "X-XSRF-TOKEN")]: token };
}

function originOf(url: string): string {
  return new URL(url, (globalThis as Page).location?.href ?? "http://page.invalid").origin;
}

function cookieValue(name: string): string | undefined {
  const pair = (globalThis as Page).document?.cookie?.split(/; */).find((one) => one.startsWith(`${name}=`));
  try {
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  } catch {
    return undefined;
  }
}
