/** The results of an enum's methods, computed by the evaluator. */
import type { Json } from "../../base/json.ts";
import { hasRawBytes } from "../../base/text.ts";
import type { Arguments } from "../../eval/arguments.ts";
import { knownPairs } from "../../eval/values/array.ts";
import { propertiesOf } from "../../eval/casts.ts";
import { toData } from "../../eval/values/data.ts";
import { firstUnknown, NULL, type Single, type Value } from "../../eval/values/value.ts";
import type { ClassDecl, FunctionDecl } from "../../php/ast.ts";
import type { EnumDeclaration, EnumMember } from "../../types/contract.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { type AttributeUse, readAttribute } from "../../laravel/runtime/attributes.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import { serialisedValue } from "../../laravel/runtime/serialisers.ts";
import { inLetterCase } from "../letter_case.ts";
import { TS_ENUM_METHOD, TS_ENUM_STATIC_METHOD } from "../../packages/ts_publish.ts";
import { caseValue } from "../../laravel/runtime/enum_cases.ts";

/** `cases` maps each written case's PHP name to its name in the output. */
export function enumMethods(
  app: Runtime,
  owner: ClassDecl,
  cases: ReadonlyMap<string, string>,
): Pick<EnumDeclaration, "methods" | "staticMethods"> {
  const { deployment, config, diagnostics, discovery } = app;
  const methods: EnumMember<Record<string, Json>>[] = [];
  const staticMethods: EnumMember<Json>[] = [];
  const taken = new Set(cases.values());
  for (const member of app.project.members.of(owner.name).methods.values()) {
    const { declaration } = member;
    const { isStatic, at } = declaration;
    const marker = readAttribute(app, isStatic ? TS_ENUM_STATIC_METHOD : TS_ENUM_METHOD, member);
    const args = argumentsFrom(marker);
    const leaveOut = (why: string, help: string): void => {
      diagnostics.warn("enum-method", {
        message: `${owner.name}::${declaration.name}() is left out: ${why}`,
        at,
        help,
      });
    };
    if (!(marker || config.enums[isStatic ? "staticMethods" : "methods"] === "all")) continue;
    if (!isCallable(declaration) || discovery.ignores(declaration)) continue;
    if (
      declaration.parameters.filter((one) => !one.default && !one.isVariadic).length >
        args.positional.length + args.named!.size
    ) {
      if (marker) leaveOut("it needs arguments", "pass them in the attribute's params");
      continue;
    }
    const name = inLetterCase(marker?.text("name") ?? declaration.name, config.enums.methodCase);
    if (taken.has(name)) {
      leaveOut(`the name ${name} is taken`, "give it another with the attribute's name argument");
      continue;
    }
    const results = isStatic
      ? [resultOf(app, () => deployment.staticMethod(owner.name, declaration.name, args))]
      : [...cases.keys()].map((one) =>
        resultOf(app, () => deployment.method({ kind: "case", class: owner.name, name: one }, declaration.name, args))
      );
    const failure = results.find((result) => "reason" in result) ??
      (results.every((result) => "throws" in result) ? results[0] : undefined);
    if (failure) {
      leaveOut(
        "reason" in failure ? failure.reason : "it always throws",
        "make its result constant, or mark it #[TsExclude]",
      );
      continue;
    }
    // A `match` need not cover every case.
    const values = results.map((result) => "data" in result ? result.data : null);
    const doc = documentationOf(declaration.doc, marker?.text("description"));
    taken.add(name);
    if (isStatic) staticMethods.push({ name, doc, value: values[0] });
    else {methods.push({
        name,
        doc,
        value: Object.fromEntries([...cases.values()].map((key, index) => [key, values[index]])),
      });}
  }
  return { methods, staticMethods };
}

function isCallable({ visibility, body, name }: FunctionDecl): boolean {
  return visibility === "public" && body !== undefined && !name.startsWith("__");
}

function argumentsFrom(marker: AttributeUse | undefined): Arguments {
  const pairs = knownPairs(marker?.value("params")) ?? [];
  return {
    positional: pairs.filter(([key]) => typeof key === "number").map(([, value]) => value),
    named: new Map(pairs.filter((pair): pair is [string, Value] => typeof pair[0] === "string")),
  };
}

function resultOf(app: Runtime, call: () => Value): { data: Json } | { throws: true } | { reason: string } {
  const { deployment } = app;
  let result: { data: Json } | { throws: true } | undefined;
  const plain = (one: Single): Json | undefined => {
    if (one.kind === "case") {
      const value = caseValue(app, app.project.findClass(one.class)!, one.name);
      return typeof value === "object" ? undefined : value;
    }
    if (one.kind !== "object" || !one.cells) return undefined;
    const { properties } = app.project.members.of(one.class);
    const serialised = serialisedValue(deployment, one) ??
      propertiesOf(one, (name) => (properties.get(name)?.declaration.visibility ?? "public") === "public");
    return toData(serialised, plain);
  };
  const value = deployment.run(() => {
    const returned = call();
    const data = toData(returned, plain);
    if (!deployment.store.isReachable && deployment.execution.hazards === 0) result = { throws: true };
    else if (data !== undefined && isJson(data)) result = { data };
    return result ? NULL : returned;
  });
  return result ?? { reason: firstUnknown(value)?.reason ?? "its result is not constant" };
}

function isJson(data: Json): boolean {
  if (typeof data === "object") return data === null || Object.values(data).every(isJson);
  return typeof data === "string" ? !hasRawBytes(data) : typeof data !== "number" || Number.isFinite(data);
}
