import assert from "node:assert/strict";
import { join } from "node:path";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { inspectRoutes } from "../../mod.ts";
import { blogWithoutVendor, CORNERS, recording } from "./support.ts";

const harbour = diskSources(join(CORNERS, "../routes"));

Deno.test("the example's routes are those of route:list", () => {
  assert.deepEqual(inspectRoutes(blogWithoutVendor()), { routes: recording("routes").routes, diagnostics: [] });
});

Deno.test("the rarer ways to register a route give what route:list gives", () => {
  assert.deepEqual(inspectRoutes(harbour), { routes: recording("route_corners").routes, diagnostics: [] });
});

Deno.test("without Sanctum, middleware is listed as it is written, as route:list does", () => {
  const { routes } = inspectRoutes({
    list: (folder) => harbour.list(folder),
    read: (path) => path === "composer.json" ? undefined : harbour.read(path),
  });
  assert.deepEqual(routes.filter(({ uri }) => uri.startsWith("middleware/")), recording("route_aliases").routes);
});
