/** The routes that an app registers through Livewire and Volt. */
import { list } from "../eval/values/array.ts";
import { NULL, string } from "../eval/values/value.ts";
import { registeredBy, servedBy } from "../laravel/routing/router.ts";
import type { TableHandler } from "../laravel/routing/table.ts";
import type { Package } from "./package.ts";

const VOLT = "Livewire\\Volt\\Volt";
const MECHANISMS = "Livewire\\Mechanisms";

/** The app gives a closure that registers one of Livewire's own actions at an address of its choice. */
function moving(className: string, method: string, nameEnding?: string): TableHandler {
  return (call) => {
    const action = list([string(`${MECHANISMS}\\${className}`), string(method)]);
    const route = call.invoke(
      call.argument("callback") ?? NULL,
      action,
      call.unknown("the path depends on the app's key"),
    );
    for (const draft of nameEnding ? registeredBy(route) : []) {
      if (!draft.name?.endsWith(nameEnding!)) draft.name = (draft.name ?? "") + nameEnding;
    }
    return NULL;
  };
}

const MOVES = {
  "setUpdateRoute(callback)": moving("HandleRequests\\HandleRequests", "handleUpdate", "livewire.update"),
  "setScriptRoute(callback)": moving("FrontendAssets\\FrontendAssets", "returnJavaScriptAsFile"),
};

export const LIVEWIRE: Package = {
  name: "livewire/livewire",
  installEarly: (library) => library.addHierarchy({ [VOLT]: [] }),
  routerMacros: { "livewire(uri, ...)": servedBy(`\\${MECHANISMS}\\HandleRouting\\LivewirePageController`) },
  routeCalls: { [VOLT]: { "route(uri, ...)": servedBy({}) }, "Livewire\\Livewire": MOVES, Livewire: MOVES },
  boundMembers(project, className) {
    if (!project.isA(className, "Livewire\\Component")) return undefined;
    return [
      ...project.members.method(className, "mount")?.declaration.parameters ?? [],
      ...project.members.publicProperties(className).map((member) => member.declaration),
    ];
  },
};
