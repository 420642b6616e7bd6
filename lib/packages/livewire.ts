/** The routes that an app registers through Livewire and Volt. */
import { list } from "../eval/values/array.ts";
import type { Library } from "../eval/library.ts";
import { NULL, string } from "../eval/values/value.ts";
import { registeredBy, servedBy } from "../laravel/routing/router.ts";
import type { RouteReading, TableHandler } from "../laravel/routing/table.ts";

const VOLT = "Livewire\\Volt\\Volt";
const MECHANISMS = "Livewire\\Mechanisms";

/** The app gives a closure that registers one of Livewire's own actions at an address of its choice. */
function moving(className: string, method: string, nameEnding?: string): TableHandler {
  return (call) => {
    const action = list([string(`${MECHANISMS}\\${className}`), string(method)]);
    const route = call.invoke(
      call.argument(0, "callback") ?? NULL,
      action,
      call.unknown("the path depends on the app's key"),
    );
    for (const draft of nameEnding ? registeredBy(route) : []) {
      if (!draft.name?.endsWith(nameEnding!)) draft.name = (draft.name ?? "") + nameEnding;
    }
    return NULL;
  };
}

export function addLivewire(library: Library, reading: RouteReading): void {
  library.addHierarchy({ [VOLT]: [] });
  library.addBehaviour(VOLT, { methods: reading.handlers({ route: servedBy({}) }) });
  library.addBehaviour(["Livewire\\Livewire", "Livewire"], {
    methods: reading.handlers({
      setUpdateRoute: moving("HandleRequests\\HandleRequests", "handleUpdate", "livewire.update"),
      setScriptRoute: moving("FrontendAssets\\FrontendAssets", "returnJavaScriptAsFile"),
    }),
  });
}
