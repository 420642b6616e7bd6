/** The type parameters of a class's type: those in its `#[TypeScript('Page<T>')]`, or else its `@template`s. */
import type { ClassDecl } from "../../php/ast.ts";
import { parametersIn, type WrittenParameter } from "../../types/script.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { markerName } from "./marker.ts";

export interface TypeParameter extends WrittenParameter {
  /** The place of the `@template` that it stands for. */
  readonly template?: number;
}

export function typeParametersOf(app: Runtime, owner: ClassDecl): TypeParameter[] {
  const templates = owner.doc?.templates.map(({ name }) => name) ?? [];
  const written = parametersIn(markerName(app, owner) ?? "");
  if (written.length === 0) return templates.map((name, template) => ({ name, template }));
  // The two may spell a parameter differently. Those are paired in order.
  const unpaired = templates.filter((template) => written.every(({ name }) => name !== template));
  return written.map((parameter): TypeParameter => {
    const template = templates.includes(parameter.name) ? parameter.name : unpaired.shift();
    return template === undefined ? parameter : { ...parameter, template: templates.indexOf(template) };
  });
}
