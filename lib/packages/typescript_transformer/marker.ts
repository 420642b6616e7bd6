/** `#[TypeScript]` and `@typescript`, with which spatie's typescript-transformer marks a class. */
import type { ClassDecl, Declared } from "../../php/ast.ts";
import { attributesNamed } from "../../project/members.ts";
import type { Outline } from "../../project/outline.ts";
import type { Project } from "../../project/project.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { type AttributeKind, readClassAttribute } from "../../laravel/runtime/attributes.ts";
import { namedAfter } from "../../laravel/runtime/catalog.ts";

export function transformerAttribute(name: string, ...parameters: string[]): AttributeKind {
  return { name: `Spatie\\TypeScriptTransformer\\Attributes\\${name}`, parameters };
}

const MARKER = transformerAttribute("TypeScript", "name", "location");

/** A text search that spares parsing the files in which `isMarked` cannot hold. */
const MAY_BE_MARKED = /@typescript\b|TypeScriptTransformer(?:\\|\s+as\b)/i;

export function mayBeMarked({ files }: Project, { path }: Outline): boolean {
  return MAY_BE_MARKED.test(files.read(path)!.text);
}

export function isMarked(owner: ClassDecl): boolean {
  return attributesNamed(owner, MARKER.name).length > 0 || (owner.doc?.tags("typescript").length ?? 0) > 0;
}

export function isMarkedHidden(property: Declared): boolean {
  return attributesNamed(property, transformerAttribute("Hidden").name).length > 0;
}

/** On a class, it counts for every property. */
export function isMarkedOptional(declaration: Declared): boolean {
  return attributesNamed(declaration, transformerAttribute("Optional").name).length > 0;
}

/** As it is written, with any type parameters. */
export function markerName(app: Runtime, owner: ClassDecl): string | undefined {
  return readClassAttribute(app, MARKER, owner)?.text("name") ?? owner.doc?.tags("typescript")[0]?.match(/^\w+/)?.[0];
}

/** `namedAfter`, with the name and location that the marker gives. */
export function namedByMarker(app: Runtime, owner: ClassDecl): ReturnType<typeof namedAfter> {
  const marker = readClassAttribute(app, MARKER, owner);
  const named = namedAfter(owner);
  const location = marker?.data("location");
  return {
    ...named,
    name: markerName(app, owner)?.replace(/\s*<[^]*/, "") ?? named.name,
    namespace: Array.isArray(location) ? location.map(String) : named.namespace,
  };
}

/** The marked classes by what typescript-transformer calls them: `App.Data.Pilot`, and `Pilot`. */
export function classesByMarker(app: Runtime): ReadonlyMap<string, string> {
  const { discovery, project } = app;
  const classes = new Map<string, string>();
  for (
    const owner of discovery.classes({ include: [], exclude: [] }, (one) => mayBeMarked(project, one)).filter(isMarked)
  ) {
    const { name, namespace } = namedByMarker(app, owner);
    for (const key of [[...namespace, name].join("."), name]) if (!classes.has(key)) classes.set(key, owner.name);
  }
  return classes;
}
