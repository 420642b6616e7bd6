/** `routes/`: the route `posts.comments.show` is the export `show` of `routes/posts/comments/index.ts`. */
import { compareText } from "../../base/text.ts";
import { camelIfDashed, toFunctionName } from "../../types/identifier.ts";
import type { Route } from "../../types/routes.ts";
import type { GeneratedFile } from "../ownership.ts";
import { distinctFileNames, distinctNames, type NameTree, nameTree, onDisk } from "./name_tree.ts";
import { type PrintedMember, RouteModule, type RouteStyle } from "./route_module.ts";

export function printNamedRoutes(routes: readonly Route[], style: RouteStyle): GeneratedFile[] {
  const tree = nameTree(
    routes.flatMap((route) => hasOwnName(route) ? [[segmentsOf(route.name!), route] as const] : []),
  );
  return printFolder(tree, { path: "routes" }, style);
}

/** An unnamed route gets the bare prefix of a named group, and a made-up name when routes are cached. */
function hasOwnName({ name }: Route): boolean {
  return !!name && !name.endsWith(".") && !name.startsWith("generated::");
}

function segmentsOf(name: string): string[] {
  return name.includes("::") ? ["namespaced", ...name.split(/::|\./)] : name.split(".");
}

/** The top folder has no name and no default export, so that importing `home` does not load every other module. */
function printFolder(
  tree: NameTree<Route>,
  { path, name }: { path: string; name?: string },
  style: RouteStyle,
): GeneratedFile[] {
  const children = [...tree.children].sort(([a], [b]) => compareText(a, b));
  const leaves = children.filter(([, { value }]) => value);
  const branches = children.filter(([, child]) => child.children.size > 0);
  const exported = distinctNames(leaves.map(([segment]) => segment), toFunctionName);
  const folders = distinctFileNames(branches.map(([segment]) => segment));
  const module = new RouteModule(`${path}/index.ts`, exported.values(), style);
  for (const [segment, { value }] of leaves) module.declare(exported.get(segment)!, [value!], { isExported: true });

  if (name !== undefined) {
    const keys = distinctNames(tree.children.keys(), camelIfDashed);
    const members = children.map(([segment]): PrintedMember => {
      const [route, folder] = [exported.get(segment), folders.get(segment)];
      // `./index` would be this file itself.
      const group = folder && module.importDefault(segment, `./${folder}${onDisk(folder) === "INDEX" ? "/index" : ""}`);
      return [keys.get(segment)!, route && group ? module.merged(route, group) : route ?? group!];
    });
    module.exportDefault(module.object(members), name);
  }

  const nested = branches.flatMap(([segment, child]) => {
    return printFolder(child, { path: `${path}/${folders.get(segment)}`, name: segment }, style);
  });
  return name === undefined && leaves.length === 0 ? nested : [module.file(), ...nested];
}
