/** inertiaKIT's pages: `*.server.php` files beside the components. */
import { ArrayBuilder, asArray, EMPTY_ARRAY, knownPairs, list } from "../../eval/values/array.ts";
import { valueOfType } from "../../eval/declared.ts";
import type { Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { knownString, NULL, type ObjectValue, string } from "../../eval/values/value.ts";
import { parseDocType } from "../../php/doc_type.ts";
import { GLOBAL_SCOPE } from "../../php/names.ts";
import type * as ts from "../../types/type.ts";
import type { ActionStage } from "../../laravel/actions/mod.ts";
import type { ModelStage } from "../../laravel/models/mod.ts";
import { injectedArguments } from "../../laravel/source/sites.ts";
import { wrappedProp } from "../inertia/wrappers.ts";
import type { RenderedPage } from "../../laravel/actions/pages.ts";
import { propsTypes } from "../inertia/props.ts";

const SERVER_PAGE = "InertiaKit\\ServerPage";

export function addInertiaKit(library: Library): void {
  library.addNamespaces("InertiaKit");
  library.addBehaviour("InertiaKit\\Prop", {
    methods: { "defer optional": wrappedProp(true), "merge deepMerge always": wrappedProp(false) },
  });
  library.addBehaviour(SERVER_PAGE, {
    methods: {
      make: (call) =>
        allocate(call.evaluator, SERVER_PAGE, [
          ["#component", call.argument(0) ?? NULL],
          ["#loader", NULL],
          [
            "#types",
            EMPTY_ARRAY,
          ],
          ["#middleware", NULL],
          ["#actions", EMPTY_ARRAY],
        ]),
      "action post put patch delete(name, callback, ...)": (call) => {
        const cell = (call.self as ObjectValue).cells!.get("#actions")!;
        const action = list([string(call.name), call.argument("callback") ?? NULL]);
        const actions = new ArrayBuilder().spread(cell.value).set(call.argument("name") ?? NULL, action);
        call.evaluator.store.write(cell, actions.build());
        return call.self;
      },
      "loader types middleware": (call) => {
        call.evaluator.store.write((call.self as ObjectValue).cells!.get(`#${call.name}`)!, call.argument(0) ?? NULL);
        return call.self;
      },
    },
    otherMethods: (call) => call.self,
  });
}

export function serverPageFiles({ project }: ModelStage): string[] {
  return ["resources/js/pages", "resources/js/Pages"].flatMap((folder) => project.files.list(folder)).filter((path) =>
    path.endsWith(".server.php")
  );
}

export function serverPages(app: ActionStage): RenderedPage[] {
  const { payloads, project } = app;
  const pages = new Map<string, RenderedPage>();
  for (const path of serverPageFiles(app)) {
    const at = { file: project.files.read(path)!, start: 0, end: 0 };
    const json = app.jsonForm(at);
    payloads.run(() => {
      const page = payloads.file(path);
      const cells = page.kind === "object" ? page.cells : undefined;
      const component = knownString(cells?.get("#component")?.value);
      if (component === undefined) {
        app.diagnostics.warn("unknown-page", {
          message: "This file returns no ServerPage with a known name",
          at,
          help: "return ServerPage::make('Name')",
        });
        return NULL;
      }
      const loader = cells!.get("#loader")!.value;
      const props = loader.kind === "closure"
        ? loader.invoke(injectedArguments(loader.declaration ?? { at }))
        : EMPTY_ARRAY;
      const declared = (knownPairs(asArray(cells!.get("#types")!.value)) ?? []).flatMap(
        ([name, written]): ts.Field[] => {
          const type = parseDocType(knownString(written) ?? "", GLOBAL_SCOPE)?.type;
          return type ? [{ name: String(name), type: json.typeOf(valueOfType(payloads, type, { at })) }] : [];
        },
      );
      const variants = propsTypes(app, props, json).map((variant) => {
        const fields = new Map(variant.fields.map((field) => [field.name, field]));
        for (const field of declared) fields.set(field.name, { ...fields.get(field.name), ...field });
        return { ...variant, fields: [...fields.values()] };
      });
      pages.set(component, { at, components: [component], variants });
      return NULL;
    });
  }
  return [...pages.values()];
}
