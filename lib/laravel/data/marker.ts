/** `#[TypeScript]` and `@typescript`, with which spatie's typescript-transformer marks a class. */
import type { ClassDecl } from "../../php/ast.ts";
import { attributesNamed } from "../../project/members.ts";
import type { App } from "../app.ts";
import { type AttributeKind, readClassAttribute } from "../attributes.ts";
import { namedAfter } from "../catalog.ts";

export function transformerAttribute(name: string, ...parameters: string[]): AttributeKind {
  return { name: `Spatie\\TypeScriptTransformer\\Attributes\\${name}`, parameters };
}

const MARKER = transformerAttribute("TypeScript", "name", "location");

/** A text search that spares parsing the files in which `isMarked` cannot hold. */
export const MAY_BE_MARKED = /@typescript\b|TypeScriptTransformer\\/i;

export function isMarked(owner: ClassDecl): boolean {
  return attributesNamed(owner, MARKER.name).length > 0 || (owner.doc?.tags("typescript").length ?? 0) > 0;
}

/** `namedAfter`, with the name and location that the marker gives. */
export function namedByMarker(app: App, owner: ClassDecl): ReturnType<typeof namedAfter> {
  const marker = readClassAttribute(app, MARKER, owner);
  const named = namedAfter(owner);
  const location = marker?.data("location");
  return {
    ...named,
    name: marker?.text("name") ?? owner.doc?.tags("typescript")[0]?.match(/^\w+/)?.[0] ?? named.name,
    namespace: Array.isArray(location) ? location.map(String) : named.namespace,
  };
}
