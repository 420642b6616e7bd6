/** mcamara/laravel-localization. In the console no locale is in the URL, so the routes have their plain form. */
import type { Library } from "../eval/library.ts";
import { NULL, string } from "../eval/values/value.ts";
import type { RouteReading } from "../laravel/routing/table.ts";

const NAMES = ["LaravelLocalization", "Mcamara\\LaravelLocalization\\Facades\\LaravelLocalization"];

export function addLocalization(library: Library, reading: RouteReading): void {
  library.addBehaviour(NAMES, {
    methods: reading.handlers({
      setLocale: (call) => call.argument(0, "locale") ?? NULL,
      transRoute: (call) => call.invoke(string("trans"), call.argument(0, "routeName") ?? NULL),
    }),
  });
}
