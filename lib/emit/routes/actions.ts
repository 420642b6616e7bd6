/** `actions/`: a module for each controller at the path of its class name, and a barrel for each namespace. */
import { compareText } from "../../base/text.ts";
import { toFunctionName, uniqueName } from "../../types/identifier.ts";
import type { Route } from "../../types/routes.ts";
import type { GeneratedFile } from "../ownership.ts";
import { distinctFileNames, distinctNames, type NameTree, nameTree, onDisk } from "./name_tree.ts";
import { type PrintedMember, RouteModule, type RouteStyle } from "./route_module.ts";
import { shownUrl } from "./url_template.ts";

type Namespace = NameTree<readonly Route[]>;

interface ActionModule {
  readonly path: string;
  /** The last segment of the class or the namespace. */
  readonly name: string;
}

export function printActions(routes: readonly Route[], style: RouteStyle): GeneratedFile[] {
  const classes = Map.groupBy(routes.filter(({ handler }) => handler), ({ handler }) => handler!.className);
  const tree = nameTree([...classes].map(([name, own]) => [name.replace(/^\\/, "").split("\\"), own]));
  return printNamespace(tree, "actions", style);
}

function printNamespace(namespace: Namespace, path: string, style: RouteStyle): GeneratedFile[] {
  const { files, folders } = contentsOf(namespace);
  return sortedChildren(namespace).flatMap(([name, child]) => {
    const own = child.value
      ? [printController(child.value, { path: `${path}/${files.get(name)}.ts`, name }, style)]
      : [];
    if (!folders.has(name)) return own;
    const folder = `${path}/${folders.get(name)}`;
    return [...own, printBarrel(child, { path: folder, name }, style), ...printNamespace(child, folder, style)];
  });
}

function sortedChildren({ children }: Namespace): [string, Namespace][] {
  return [...children].sort(([a], [b]) => compareText(a, b));
}

function contentsOf({ children }: Namespace): Record<"files" | "folders", ReadonlyMap<string, string>> {
  const names = [...children.keys()];
  return {
    files: distinctFileNames(names.filter((name) => children.get(name)!.value)),
    folders: distinctFileNames(names.filter((name) => children.get(name)!.children.size > 0)),
  };
}

/** `index`, unless a class is called `Index`, as Livewire components often are. */
function barrelName(namespace: Namespace): string {
  const classes = new Set([...contentsOf(namespace).files.values()].map(onDisk));
  return uniqueName("index", (name) => classes.has(onDisk(name)));
}

function printBarrel(namespace: Namespace, { path, name }: ActionModule, style: RouteStyle): GeneratedFile {
  const { files, folders } = contentsOf(namespace);
  const ownName = barrelName(namespace);
  const module = new RouteModule(`${path}/${ownName}.ts`, [], style);
  // An import finds a file before a folder of the same name.
  const hiding = new Set([ownName, ...files.values()].map(onDisk));
  const members = sortedChildren(namespace).map(([segment, child]): PrintedMember => {
    const [file, folder] = [files.get(segment), folders.get(segment)];
    const controller = file && module.importDefault(segment, `./${file}`);
    if (folder === undefined) return [segment, controller!];
    const barrel = barrelName(child);
    const isImplied = barrel === "index" && !hiding.has(onDisk(folder));
    const group = module.importDefault(segment, isImplied ? `./${folder}` : `./${folder}/${barrel}`);
    return [segment, controller ? module.merged(controller, group) : group];
  });
  module.exportDefault(module.object(members), name);
  return module.file();
}

function printController(routes: readonly Route[], { path, name }: ActionModule, style: RouteStyle): GeneratedFile {
  const invoked = routes.filter(isInvokable);
  const methods = Map.groupBy(routes.filter((route) => !isInvokable(route)), ({ handler }) => handler!.method);
  const exported = distinctNames(methods.keys(), toFunctionName);
  const module = new RouteModule(path, exported.values(), style);
  const invokable = invoked.length > 0 ? module.localName(name) : undefined;
  if (invokable) module.declare(invokable, onePerUrl(invoked), { isExported: false });

  const members = [...methods].sort(([a], [b]) => compareText(a, b)).flatMap(([method, own]): PrintedMember[] => {
    const local = exported.get(method)!;
    module.declare(local, onePerUrl(own), { isExported: true });
    return local === method ? [[method, local]] : [[local, local], [method, local]];
  });
  if (!invokable) module.exportDefault(module.object(members), name);
  else module.exportDefault(members.length > 0 ? module.merged(invokable, module.object(members)) : invokable);
  return module.file();
}

/** A route that spells out `__invoke` names it like any other method. */
function isInvokable({ action }: Route): boolean {
  return !action.includes("@");
}

/** Routes that differ only in their methods become one function, which has them all. */
function onePerUrl(routes: readonly Route[]): Route[] {
  return [...Map.groupBy(routes, shownUrl).values()].map((same) => {
    return { ...same[0], methods: [...new Set(same.flatMap(({ methods }) => methods))] };
  });
}
