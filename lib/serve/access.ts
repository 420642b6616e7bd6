/** Who may ask, and what a browser may do with the answer. */
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

/** Any port, so that a tunnel works. The name is what tells us from a site whose DNS points at this machine. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d{1,5})?$/i;

export const SAFETY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy": [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    // With no policy allowed, the browser refuses every way of turning text into markup.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join("; "),
  "cache-control": "no-store",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

export function newToken(): string {
  return randomBytes(24).toString("hex");
}

export function isAddressedToLoopback({ headers, url }: Request): boolean {
  // HTTP/2 has the host in the URL alone.
  return URL.canParse(url) && LOOPBACK_HOST.test(headers.get("host") ?? new URL(url).host);
}

export function hasToken({ headers, url }: Request, token: string): boolean {
  const offered = [
    headers.get("x-typescript-token"),
    /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1],
    new URL(url).searchParams.get("token"),
  ];
  // Digests have one length, which the comparison needs.
  return offered.some((one) => timingSafeEqual(digest(one ?? ""), digest(token)));
}

function digest(text: string): Uint8Array {
  return createHash("sha256").update(text).digest();
}
