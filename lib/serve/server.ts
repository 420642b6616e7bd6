/** The addresses of `typeferry serve`. */
import { posix } from "node:path";
import { describePosition, type Diagnostic } from "../base/diagnostic.ts";
import { suggestion } from "../base/suggest.ts";
import { encodeText } from "../base/text.ts";
import { HostError } from "../host/host_error.ts";
import type { HttpHandler } from "../host/network.ts";
import { hasToken, isAddressedToLoopback, newToken, SAFETY_HEADERS } from "./access.ts";
import { PAGE_FILES } from "./page_files.ts";
import { Previewer } from "./previewer.ts";
import { readWishes } from "./query.ts";
import type { Served } from "./variant.ts";
import { MAX_ZIP_ENTRIES, zipOf } from "./zip.ts";

const PAGE_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

type Responder = (query: URLSearchParams, previewer: Previewer) => Response;

const ROUTES: ReadonlyMap<string, Responder> = new Map<string, Responder>([
  ["/", () => pageFile("index.html")],
  ["/preview", (query, previewer) => Response.json(previewer.preview(readWishes(query)))],
  ["/types", types],
  ["/file", oneFile],
  ["/files.zip", allFiles],
]);

/** A handler for one project, and the token that it asks for. */
export function configurator(served: Served): { token: string; handler: HttpHandler } {
  const token = newToken();
  const previewer = new Previewer(served);
  return {
    token,
    handler(request) {
      const response = answer(request, { token, previewer });
      for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.headers.set(name, value);
      return response;
    },
  };
}

function answer(request: Request, { token, previewer }: { token: string; previewer: Previewer }): Response {
  if (!isAddressedToLoopback(request)) return plain(403, "Use 127.0.0.1 or localhost as the host.\n");
  if (!["GET", "HEAD"].includes(request.method)) return plain(405, "Use GET.\n", { allow: "GET, HEAD" });
  const { pathname, searchParams } = new URL(request.url);
  // The script and style are the same for everyone, and a browser asks for them without the token.
  const asset = /^\/page\/(\w+\.(?:js|css|svg))$/.exec(pathname)?.[1];
  if (asset && PAGE_FILES.has(asset)) return pageFile(asset);
  if (!hasToken(request, token)) {
    const advice = "The token is missing or wrong. typeferry serve prints a new one each time it starts.\n";
    return plain(401, advice, { "www-authenticate": "Bearer" });
  }
  const route = ROUTES.get(pathname);
  if (!route) return plain(404, `There is no such address; ${suggestion(pathname, [...ROUTES.keys()])}\n`);
  try {
    return route(searchParams, previewer);
  } catch (error) {
    if (error instanceof HostError) return problems(400, [error.diagnostic]);
    return plain(500, `This is a bug in typeferry; please report it.\n${(error as Error)?.stack ?? error}\n`);
  }
}

function pageFile(name: string): Response {
  return plain(200, `${PAGE_FILES.get(name)!.join("\n")}\n`, { "content-type": PAGE_TYPES[posix.extname(name)] });
}

function types(query: URLSearchParams, previewer: Previewer): Response {
  const { text = "", failure, diagnostics } = previewer.print(readWishes(query));
  return failure ? problems(422, diagnostics) : plain(200, text);
}

/** `path` picks among the generated files, and never reaches the disk. */
function oneFile(query: URLSearchParams, previewer: Previewer): Response {
  const wanted = query.get("path") ?? "";
  query.delete("path");
  const { files, diagnostics } = previewer.preview(readWishes(query));
  if (diagnostics.some(isError)) return problems(422, diagnostics);
  const file = files.find(({ path }) => path === wanted);
  if (!file) return plain(404, `These options generate no file with the path "${wanted}".\n`);
  return plain(200, file.text, attachment(posix.basename(file.path)));
}

function allFiles(query: URLSearchParams, previewer: Previewer): Response {
  const { files, diagnostics } = previewer.preview(readWishes(query));
  if (diagnostics.some(isError)) return problems(422, diagnostics);
  if (files.length > MAX_ZIP_ENTRIES) return plain(422, "These are too many files for a zip; run typeferry instead.\n");
  const headers = { "content-type": "application/zip", ...attachment("typeferry.zip") };
  return new Response(zipOf(new Map(files.map(({ path, text }) => [path, text]))), { headers });
}

function attachment(name: string): Record<string, string> {
  const encoded = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, "_");
  return { "content-disposition": `attachment; filename*=UTF-8''${encoded}` };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function problems(status: number, diagnostics: readonly Diagnostic[]): Response {
  const lines = diagnostics.filter(isError).flatMap(({ id, message, position, help }) => [
    `error[${id}]: ${message}\n`,
    position ? `  ${describePosition(position)}\n` : "",
    help ? `  help: ${help}\n` : "",
  ]);
  return plain(status, lines.join(""));
}

function plain(status: number, text: string, headers: Record<string, string> = {}): Response {
  const body = new Uint8Array(encodeText(text));
  return new Response(body, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });
}
