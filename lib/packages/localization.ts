/** mcamara/laravel-localization. In the console no locale is in the URL, so the routes have their plain form. */
import type { Handler } from "../eval/library.ts";
import { NULL, string } from "../eval/values/value.ts";
import type { Package } from "./package.ts";

const NAMES = ["LaravelLocalization", "Mcamara\\LaravelLocalization\\Facades\\LaravelLocalization"];

function inConsole(handle: Handler): Handler {
  return (call) => call.evaluator.purpose === "settings" ? handle(call) : undefined;
}

export const LOCALIZATION: Package = {
  name: "mcamara/laravel-localization",
  installEarly(library) {
    library.addBehaviour(NAMES, {
      methods: {
        "setLocale(locale)": inConsole((call) => call.argument("locale") ?? NULL),
        "transRoute(routeName)": inConsole((call) => call.invoke(string("trans"), call.argument("routeName") ?? NULL)),
      },
    });
  },
};
