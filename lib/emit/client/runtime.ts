/** Where the shipped files go, and what the barrels take from them. */
import type { GeneratedFile } from "../ownership.ts";
import { printRuntime, type RuntimeCode, type RuntimePiece } from "../print_runtime.ts";
import * as code from "../runtime_code.ts";
import { ModuleScope, moduleSpecifier } from "../scope.ts";
import type { Style } from "../syntax.ts";

/** By its name in `runtime/`: a file's path under `client/`, and its code unless it is generated. */
const FILES: Readonly<Record<string, readonly [path: string, code?: RuntimeCode]>> = {
  url: ["core/url.ts", code.URL],
  client_address: ["core/address.ts", code.CLIENT_ADDRESS],
  client_body: ["core/body.ts", code.CLIENT_BODY],
  client_call: ["core/call.ts", code.CLIENT_CALL],
  client_defaults: ["core/defaults.ts"],
  client_error: ["core/error.ts", code.CLIENT_ERROR],
  client_fetch: ["core/fetch.ts", code.CLIENT_FETCH],
  client_headers: ["core/headers.ts", code.CLIENT_HEADERS],
  client_helpers: ["core/helpers.ts", code.CLIENT_HELPERS],
  client_pages: ["core/pages.ts", code.CLIENT_PAGES],
  client_queries: ["core/queries.ts", code.CLIENT_QUERIES],
  client_redirect: ["core/redirect.ts", code.CLIENT_REDIRECT],
  client_retry: ["core/retry.ts", code.CLIENT_RETRY],
  client_types: ["core/types.ts", code.CLIENT_TYPES],
  client_by_method: ["client.ts", code.CLIENT_BY_METHOD],
  client_inertia: ["inertia.ts", code.CLIENT_INERTIA],
  client_project: ["routes.ts"],
  client_react_query: ["react-query.ts", code.CLIENT_REACT_QUERY],
  client_url_builder: ["url-builder.ts", code.CLIENT_URL_BUILDER],
};

const FOR_REACT_QUERY = ["core/pages.ts", "core/queries.ts", "react-query.ts"];

export function runtimeFiles(generator: "client" | "react-query", style: Style): GeneratedFile[] {
  return Object.values(FILES).flatMap(([path, lines]) => {
    if (!lines || FOR_REACT_QUERY.includes(path) !== (generator === "react-query")) return [];
    const scope = new ModuleScope(path, { homes: new Map(), style, declared: [] });
    const moved: RuntimeCode = lines.map(([depth, ...pieces]) => [depth, ...pieces.map((one) => relinked(one, path))]);
    return { path: `client/${path}`, text: `${printRuntime(moved, scope)}\n`, generators: [generator] };
  });
}

function relinked(piece: RuntimePiece, from: string): RuntimePiece {
  const target = typeof piece !== "string" && piece[1].startsWith("./") ? FILES[piece[1].slice(2)] : undefined;
  return target ? ["string", moduleSpecifier(from, target[0])] : piece;
}

/** All that the shipped files export, and the built-ins that they use. A group's exports must not take these names. */
export function runtimeNames(): string[] {
  const pieces = Object.values(FILES).flatMap(([, lines = []]) => lines.flatMap(([, ...rest]) => rest));
  return pieces.flatMap((piece) => piece[0] === "export" || piece[0] === "global" ? [piece[1]] : []);
}
