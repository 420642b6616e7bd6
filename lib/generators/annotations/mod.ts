/** `#[TS]`, `#[TSType]` and `#[TSEnum]`, as laravel-ts-annotations defines them. */
import { positionOf } from "../../base/diagnostic.ts";
import { isUtf16 } from "../../base/text.ts";
import { shortName } from "../../php/names.ts";
import type { AnnotationEntry, AnnotationFile, Declaration } from "../../types/contract.ts";
import { isIdentifier, toIdentifier } from "../../types/identifier.ts";
import { findBlock } from "../../types/markers.ts";
import { declaredNames } from "../../types/script.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { caseValue } from "../../laravel/runtime/enum_cases.ts";
import { classType } from "./class_type.ts";
import { type Annotation, collectAnnotations } from "./collect.ts";
import { TypeNames } from "./names.ts";
import type { AnnotationSettings } from "./settings.ts";
import { warnOfStaleTypes } from "./stale.ts";

/** The annotation files that should exist; with `onlyKey`, at most that one. */
export function readAnnotations(app: Runtime, settings: AnnotationSettings, onlyKey?: string): AnnotationFile[] {
  const { markers } = settings;
  const byOutput = Map.groupBy(collectAnnotations(app, settings), ({ output }) => output);
  const names = new TypeNames(app);
  const outputs = [...settings.outputs].map(([key, { path, imports }]) => {
    const isWanted = onlyKey === undefined || key === onlyKey;
    const { handWritten, hasBlock } = readOutputFile(app, path, { markers, isWanted });
    for (const name of [...declaredNames(handWritten), ...declaredNames(imports.join("\n"))]) {
      names.declare({ ...name, file: path });
    }
    const annotations = byOutput.get(key) ?? [];
    for (const annotation of annotations) declareNames(app, annotation, { names, file: path });
    // A project that has never used annotations gets no file for them.
    const isUsed = annotations.length > 0 || hasBlock || (settings.hasOwnOutputs && imports.length > 0);
    return { path, preamble: imports, annotations, isWritten: isWanted && isUsed };
  });
  return outputs.filter(({ isWritten }) => isWritten).map(({ path, preamble, annotations }) => {
    warnOfStaleTypes(app, annotations, settings.scan);
    const entries = annotations.map((annotation) => entryFor(app, annotation, { names, path, markers }));
    return { path, markers, preamble, imports: names.importsOf(path), entries };
  });
}

function readOutputFile(
  app: Runtime,
  path: string,
  { markers, isWanted }: Pick<AnnotationFile, "markers"> & { isWanted: boolean },
): { handWritten: string; hasBlock: boolean } {
  const file = app.project.files.read(path);
  const block = file && findBlock(file, markers);
  if (file && isWanted && isUtf16(file.text)) {
    app.diagnostics.error("wrong-encoding", {
      message: `${path} is not UTF-8, so nothing can be added to it`,
      help: "save it as UTF-8",
    });
  }
  if (block && "message" in block && isWanted) app.diagnostics.error("broken-markers", block);
  if (!file || !block || "message" in block) return { handWritten: block ? "" : file?.text ?? "", hasBlock: false };
  return { handWritten: `${file.text.slice(0, block.start)}\n${file.text.slice(block.end)}`, hasBlock: true };
}

function typeName({ kind, text, owner }: Annotation): string {
  return kind === "TSType" && text ? text : toIdentifier(shortName(owner.name));
}

function declareNames(app: Runtime, annotation: Annotation, { names, file }: { names: TypeNames; file: string }): void {
  const { kind, text, owner, at } = annotation;
  if (kind === "TS") return declaredNames(text!).forEach((name) => names.declare({ ...name, file, at }));
  const name = typeName(annotation);
  if (!isIdentifier(name)) {
    const help = `use an identifier, such as "${toIdentifier(name)}"`;
    app.diagnostics.error("invalid-argument", {
      message: `${JSON.stringify(name)} cannot be the name of a type`,
      at,
      help,
    });
  }
  names.declare({ name, kind: kind === "TSEnum" ? "enum" : "type", isExported: true, file, at, className: owner.name });
}

function entryFor(
  app: Runtime,
  annotation: Annotation,
  { names, path, markers }: Pick<AnnotationFile, "path" | "markers"> & { names: TypeNames },
): AnnotationEntry {
  const { kind, owner, method, at } = annotation;
  const label = method ? `${owner.name}::${method.name}()` : owner.name;
  const common = {
    id: owner.name,
    generator: "annotations",
    name: typeName(annotation),
    namespace: [],
    className: owner.name,
  };
  let body: string | Declaration;
  if (kind === "TS") body = annotation.text!.trim();
  else if (kind === "TSType") {
    const type = classType(app, owner, (className, where) => names.refer(path, className, where));
    body = { ...common, kind: "type", parameters: [], type };
  } else {
    const cases = [...owner.cases.keys()].flatMap((name) => {
      const value = caseValue(app, owner, name);
      if (typeof value === "object") app.diagnostics.error("cannot-evaluate", value);
      return typeof value === "object" ? [] : { name, value };
    });
    body = { ...common, kind: "enum", isBacked: owner.backing !== undefined, cases, methods: [], staticMethods: [] };
  }
  const marker = Object.values(markers).find((one) => JSON.stringify(body).includes(JSON.stringify(one).slice(1, -1)));
  if (marker) {
    const help = "reword it, or configure other markers";
    app.diagnostics.error("marker-in-body", {
      message: `This would write the marker "${marker}" inside the block`,
      at,
      help,
    });
  }
  return { label, body: typeof body === "string" ? body : { ...body, position: positionOf(owner.at) } };
}
