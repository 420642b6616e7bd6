/** Finding our three attributes, and reading their arguments. */
import type { Span } from "../../base/diagnostic.ts";
import { suggestion } from "../../base/suggest.ts";
import { hasRawBytes } from "../../base/text.ts";
import { attributeArguments } from "../../eval/attributes.ts";
import { isKnown, knownString } from "../../eval/values/value.ts";
import type { Attribute, ClassDecl, Declared, FunctionDecl } from "../../php/ast.ts";
import { namespaceOf, sameName, shortName } from "../../php/names.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { whyUnknown } from "../../laravel/source/why_unknown.ts";
import type { AnnotationSettings } from "./settings.ts";

const NAMESPACES = ["BrunosCode\\LaravelTsAnnotations\\Attributes", "Typeferry\\Attributes"];
const PARAMETERS = { TS: ["body", "output"], TSType: ["name", "output"], TSEnum: ["output"] } as const;
const KINDS = ["TS", "TSType", "TSEnum"] as const;

/** A file can use our attributes only if it names their package, or has forgotten to. */
const MAY_BE_ANNOTATED = /LaravelTsAnnotations|\bTypeferry\\|#\[(?:[^\]#]{0,500},)?\s*TS(?:Type|Enum)?\s*[(\],]/i;

export interface Annotation {
  readonly kind: keyof typeof PARAMETERS;
  readonly owner: ClassDecl;
  readonly method?: FunctionDecl;
  readonly output: string;
  /** The body of a `#[TS]`, or the name that a `#[TSType]` gives. */
  readonly text?: string;
  readonly at: Span;
}

/** In output order: class-level `#[TS]`, enums, types, then method-level `#[TS]`. */
export function collectAnnotations(app: Runtime, settings: AnnotationSettings): Annotation[] {
  const { project } = app;
  project.addPlaces(settings.scan);
  // A file counts once, even if folders overlap or a symbolic link gives it a second path.
  const seen = new Set<string>();
  const paths = settings.scan.flatMap((place) => project.files.phpFiles(place)).filter((path) => {
    const text = project.files.read(path)?.text;
    return text?.includes("#[") && MAY_BE_ANNOTATED.test(text) && !seen.has(text) && seen.add(text);
  });
  const annotations = paths.flatMap((path) => project.classesIn(path)).flatMap((owner) => {
    const members = [...owner.properties.values(), ...owner.constants.values(), ...owner.cases.values()];
    for (const member of members) annotationsOn(member, { app, settings, owner, isMisplaced: true });
    const methods = [...owner.methods.values()];
    return [
      ...annotationsOn(owner, { app, settings, owner }),
      ...methods.flatMap((method) => annotationsOn(method, { app, settings, owner, method })),
    ];
  });
  const step = ({ kind, method }: Annotation): number => method ? 3 : ["TS", "TSEnum", "TSType"].indexOf(kind);
  return annotations.sort((a, b) => step(a) - step(b));
}

interface AnnotationSite {
  readonly app: Runtime;
  readonly settings: AnnotationSettings;
  readonly owner: ClassDecl;
  readonly method?: FunctionDecl;
  readonly isMisplaced?: boolean;
}

function annotationsOn({ attributes }: Declared, site: AnnotationSite): Annotation[] {
  const { app, owner, method } = site;
  return attributes.flatMap((attribute) => {
    const { name, written, at } = attribute;
    const kind = KINDS.find((candidate) => sameName(candidate, shortName(name)));
    if (!kind) return [];
    if (!NAMESPACES.some((namespace) => sameName(namespace, namespaceOf(name)))) {
      const isBare = !written.includes("\\") && !owner.scope.imports.has(written.toLowerCase());
      if (isBare && !app.project.hasClass(name)) {
        const help = `add "use ${NAMESPACES[0]}\\${kind};"`;
        app.diagnostics.warn("missing-import", {
          message: `#[${written}] is not imported, so it is ignored`,
          at,
          help,
        });
      }
      return [];
    }
    const home = kind === "TS" ? "a class or a method" : kind === "TSEnum" ? "an enum" : "a class";
    if (site.isMisplaced || (kind !== "TS" && (method || (kind === "TSEnum") !== (owner.kind === "enum")))) {
      app.diagnostics.warn("misplaced-attribute", {
        message: `#[${kind}] has no effect here`,
        at,
        help: `put it on ${home}`,
      });
      return [];
    }
    return readAnnotation(kind, attribute, site) ?? [];
  });
}

function readAnnotation(
  kind: Annotation["kind"],
  attribute: Attribute,
  { app, settings, owner, method }: AnnotationSite,
): Annotation | undefined {
  const parameters: readonly string[] = PARAMETERS[kind];
  const scope = { self: owner, origin: owner, static: owner.name, function: method };
  const args = attributeArguments(app.deployment, attribute, { parameters, scope });
  let isValid = true;
  const fail = (id: string, message: string, { at = attribute.at, help }: { at?: Span; help?: string }): void => {
    app.diagnostics.error(id, { message, at, help });
    isValid = false;
  };

  for (const [name, { value, expression, at }] of args) {
    const text = knownString(value);
    if (!parameters.includes(name)) {
      fail("invalid-argument", `#[${kind}] has no parameter "${name}"`, { at, help: suggestion(name, parameters) });
    } else if (!isKnown(value)) {
      const cause = whyUnknown(app.deployment, expression, scope);
      const help = "use a constant expression whose classes are part of this project";
      fail("cannot-evaluate", `Cannot evaluate "${name}" of #[${kind}]: ${cause.reason}`, { at: cause.at, help });
    } else if (text === undefined && !(name === "name" && value.kind === "null")) {
      fail("invalid-argument", `"${name}" of #[${kind}] must be a string`, { at, help: "pass a string" });
    } else if (text && hasRawBytes(text)) {
      fail("wrong-encoding", `"${name}" of #[${kind}] is not valid UTF-8`, { at, help: "save the file as UTF-8" });
    }
  }
  if (kind === "TS" && !args.has("body") && isValid) {
    fail("invalid-argument", "#[TS] needs a body", { help: "pass the TypeScript as its first argument" });
  }
  const output = knownString(args.get("output")?.value) ?? "default";
  if (isValid && !settings.outputs.has(output)) {
    const help = settings.outputs.size > 0 ? suggestion(output, [...settings.outputs.keys()]) : "add it to the config";
    fail("unknown-output", `No output is configured with the key "${output}"`, { at: args.get("output")?.at, help });
  }
  const text = knownString(args.get(kind === "TS" ? "body" : "name")?.value);
  return isValid ? { kind, owner, method, output, text, at: attribute.at } : undefined;
}
