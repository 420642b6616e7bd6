/** A recorded URL, as the router and the validator see it. */
import { isRecord } from "../base/json.ts";

export interface Address {
  /** A relative URL has neither. */
  readonly scheme?: string;
  readonly host?: string;
  readonly port?: string;
  /** Decoded, with a slash in front and none behind. */
  readonly path: string;
  readonly query: string;
}

const PARTS = /^(?:(?:([a-z][a-z\d+.-]*):)?\/\/(?:[^/?#]*@)?([^/?#]*?)(?::(\d*))?(?=[/?#]|$))?([^?#]*)\??([^#]*)/i;

export function addressOf(url: string): Address {
  const [, scheme, host, port, path, query] = PARTS.exec(url)!;
  let end = path.length;
  while (path[end - 1] === "/") end--;
  const rooted = (path[0] === "/" && end > 0 ? "" : "/") + path.slice(0, end);
  return { scheme: scheme?.toLowerCase(), host: host?.toLowerCase(), port, path: decoded(rooted), query };
}

/** Without the folder that the app is served from and its front controller; `undefined` if it is not the app's. */
export function within(base: Address, address: Address): Address | undefined {
  const isElsewhere = base.host !== undefined && address.host !== undefined &&
    (base.host !== address.host || (base.port !== undefined && base.port !== address.port));
  const folder = base.path === "/" ? "" : base.path;
  if (isElsewhere || !`${address.path}/`.startsWith(`${folder}/`)) return undefined;
  return { ...address, path: address.path.slice(folder.length).replace(/^\/index\.php(?=\/|$)/, "") || "/" };
}

/** A query or a form, nested as PHP nests it. A list comes out as an object with its indexes for keys. */
export function formFields(pairs: Iterable<readonly [name: string, value: string]>): Record<string, unknown> {
  const root: Record<string, unknown> = Object.create(null);
  const lengths = new Map<object, number>();
  for (const [name, value] of pairs) {
    const [, head, brackets] = /^ *([^[]*)((?:\[[^\]]*\])*)/.exec(name)!;
    const keys = [head.replace(/[. ]/g, "_"), ...brackets.split("]").slice(0, -1).map((key) => key.slice(1))];
    let holder = root;
    for (const [depth, written] of keys.entries()) {
      const length = lengths.get(holder) ?? 0;
      const key = written === "" ? String(length) : written;
      if (/^\d+$/.test(key)) lengths.set(holder, Math.max(length, Number(key) + 1));
      if (depth === keys.length - 1) holder[key] = value;
      else holder = isRecord(holder[key]) ? holder[key] : holder[key] = Object.create(null);
    }
  }
  return root;
}

/** A `%` that starts no character stays as it is. */
function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
