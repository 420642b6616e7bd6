/** `Auth::routes()`, from laravel/ui. */
import { valueAt } from "../eval/values/array.ts";
import type { Call } from "../eval/call.ts";
import { isTruthy } from "../eval/values/convert.ts";
import { NULL, STRING, type Value } from "../eval/values/value.ts";
import { facade } from "../laravel/support/names.ts";
import { ROUTER } from "../laravel/routing/router.ts";
import { qualified, type RouteTable } from "../laravel/routing/table.ts";
import type { Package } from "./package.ts";

/** By option, a row for each route: verb, path, action and name. */
const ROUTES: Readonly<Record<string, readonly string[]>> = {
  login: ["GET login Login@showLoginForm login", "POST login Login@login"],
  logout: ["POST logout Login@logout logout"],
  register: ["GET register Register@showRegistrationForm register", "POST register Register@register"],
  reset: [
    "GET password/reset ForgotPassword@showLinkRequestForm password.request",
    "POST password/email ForgotPassword@sendResetLinkEmail password.email",
    "GET password/reset/{token} ResetPassword@showResetForm password.reset",
    "POST password/reset ResetPassword@reset password.update",
  ],
  confirm: [
    "GET password/confirm ConfirmPassword@showConfirmForm password.confirm",
    "POST password/confirm ConfirmPassword@confirm",
  ],
  verify: [
    "GET email/verify Verification@show verification.notice",
    "GET email/verify/{id}/{hash} Verification@verify verification.verify",
    "POST email/resend Verification@resend verification.resend",
  ],
};

function registerAuthRoutes(call: Call, table: RouteTable): Value {
  const exists = (name: string): boolean =>
    table.app.project.hasClass(qualified(`Auth\\${name}Controller`, { namespace: table.group.namespace }));
  table.within({ namespace: exists("Login") ? undefined : "App\\Http\\Controllers" }, () => {
    for (const [option, rows] of Object.entries(ROUTES)) {
      const choice = valueAt(call.argument("options"), option);
      const isDefault = option === "confirm" ? exists("ConfirmPassword") : option !== "verify";
      if (choice && choice.kind !== "null" ? isTruthy(choice) === false : !isDefault) continue;
      for (const [verb, uri, action, name] of rows.map((row) => row.split(" "))) {
        const controller = `Auth\\${action.replace("@", "Controller@")}`;
        table.add({ methods: [verb], uri, action: controller, attributes: { name }, at: call.at });
      }
    }
  });
  return NULL;
}

export const LARAVEL_UI: Package = {
  name: "laravel/ui",
  routeCalls: {
    [facade("Auth")]: { "routes(options)": registerAuthRoutes },
    [ROUTER]: { "auth(options)": registerAuthRoutes },
  },
  flashes: { status: STRING },
};
