/** Warns where a hand-written `#[TS]` type and its class's `toArray()` have drifted apart. In doubt it says nothing. */
import { once } from "../../base/memo.ts";
import type { ClassDecl, FunctionDecl } from "../../php/ast.ts";
import { sameName, shortName } from "../../php/names.ts";
import { type WrittenObject, writtenObjects } from "../../types/object_keys.ts";
import { declaredNames } from "../../types/script.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import type { Annotation } from "./collect.ts";
import { type SentKeys, SentKeysReader } from "./sent_keys.ts";

const SUFFIX = /(?:Resource|Response|Data|Dto|DTO|Json|Type)$/;

export function warnOfStaleTypes(app: Runtime, annotations: readonly Annotation[], scanned: readonly string[]): void {
  const reader = once(() => new SentKeysReader(app, scanned));
  const onShapes = annotations.filter(({ kind, owner, method }) =>
    kind === "TS" && owner.kind === "class" && !owner.isAbstract && (!method || sameName(method.name, "toArray"))
  );
  for (const [owner, own] of Map.groupBy(onShapes, ({ owner }) => owner)) {
    const found = typeOfClass(owner, own);
    if (!found) continue;
    const { written, annotation: { at } } = found;
    if (isPlainlyCurrent(written, owner.methods.get("toarray"))) continue;
    const sent = reader().keysOf(owner.name);
    if (!sent || !describes(written, sent)) continue;

    const method = `${shortName(owner.name)}::toArray()`;
    const lacking = [...sent.always].filter((key) => !written.keys.has(key));
    const unsent = [...written.keys].filter(([key, isOptional]) => !isOptional && !sent.mayHave(key));
    if (lacking.length > 0) {
      app.diagnostics.warn("stale-annotation", {
        message: `${method} gives ${listed(lacking)}, which the type ${written.name} lacks`,
        at,
        help: "add it to the type, or put // @typeferry-ignore on the array item",
      });
    }
    if (unsent.length > 0) {
      app.diagnostics.warn("stale-annotation", {
        message: `The type ${written.name} has ${listed(unsent.map(([key]) => key))}, which ${method} never gives`,
        at,
        help: "remove it from the type, or make it optional if other code adds it",
      });
    }
  }
}

/** A class may carry types for anything, so only its name, or its place on `toArray()`, makes one the class's own. */
function typeOfClass(
  owner: ClassDecl,
  annotations: readonly Annotation[],
): { written: WrittenObject; annotation: Annotation } | undefined {
  const className = shortName(owner.name);
  const stem = className.replace(SUFFIX, "");
  const declared = annotations.flatMap((annotation) =>
    declaredNames(annotation.text!).filter(({ kind }) => kind === "type" || kind === "interface")
      .map(({ name }) => ({ name, annotation }))
  );
  const [only, rival] = [
    declared.filter(({ name }) => name === className),
    declared.filter(({ name }) => name === stem || name.replace(SUFFIX, "") === stem),
    declared.filter(({ annotation }) => annotation.method),
  ].find((candidates) => candidates.length > 0) ?? [];
  const written = only && !rival && writtenObjects(only.annotation.text!).find(({ name }) => name === only.name);
  return written ? { written, annotation: only.annotation } : undefined;
}

/** Spares the usual case its evaluation: one array literal with just the type's keys. */
function isPlainlyCurrent({ keys }: WrittenObject, toArray: FunctionDecl | undefined): boolean {
  const [first] = toArray?.body?.().statements ?? [];
  if (first?.kind !== "return" || first.value?.kind !== "array") return false;
  const names = new Set(first.value.items.map((item) => item?.key?.kind === "literal" ? item.key.value : undefined));
  return names.size === keys.size && [...keys.keys()].every((key) => names.has(key));
}

/** A type that shares no key is about something else, and one with a `data` of its own is about the envelope. */
function describes({ keys }: WrittenObject, sent: SentKeys): boolean {
  return [...keys.keys()].some((key) => sent.all.has(key)) && (!keys.has("data") || sent.all.has("data"));
}

function listed(keys: readonly string[]): string {
  return keys.map((key) => JSON.stringify(key)).join(", ");
}
