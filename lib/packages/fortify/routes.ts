/** Laravel Fortify's routes, as `config/fortify.php` sets them up. */
import { positional } from "../../eval/arguments.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { knownString, NULL, string, TRUE, type Value } from "../../eval/values/value.ts";
import { isDiscovered } from "../../laravel/boot/provider_list.ts";
import { configValue } from "../../laravel/support/config.ts";
import { hasFeature } from "./features.ts";
import { middlewareIn } from "../../laravel/routing/attributes.ts";
import type { RouteTable } from "../../laravel/routing/table.ts";

/**
 * By feature, a row for each route: verb, path, action, name, and then its guards. A guard is middleware, `view` for a
 * route that `'views' => false` drops, `limit:` with a key of `limiters`, or `confirm` for the `confirmPassword` option.
 * After a `=`, a name has the key in `paths` that it shares with another route.
 */
const ROUTES: Readonly<Record<string, readonly string[]>> = {
  "": [
    "GET login AuthenticatedSession@create login view guest",
    "POST login AuthenticatedSession@store login.store=login guest limit:login",
    "POST logout AuthenticatedSession@destroy logout auth",
    "GET user/confirm-password ConfirmablePassword@show password.confirm view auth",
    "GET user/confirmed-password-status ConfirmedPasswordStatus@show password.confirmation auth",
    "POST user/confirm-password ConfirmablePassword@store password.confirm.store=password.confirm auth",
  ],
  "reset-passwords": [
    "GET forgot-password PasswordResetLink@create password.request view guest",
    "GET reset-password/{token} NewPassword@create password.reset view guest",
    "POST forgot-password PasswordResetLink@store password.email guest",
    "POST reset-password NewPassword@store password.update guest",
  ],
  "registration": [
    "GET register RegisteredUser@create register view guest",
    "POST register RegisteredUser@store register.store=register guest",
  ],
  "email-verification": [
    "GET email/verify EmailVerificationPrompt@__invoke verification.notice view auth",
    "GET email/verify/{id}/{hash} VerifyEmail@__invoke verification.verify auth signed limit:verification",
    "POST email/verification-notification EmailVerificationNotification@store verification.send auth limit:verification",
  ],
  "update-profile-information": [
    "PUT user/profile-information ProfileInformation@update user-profile-information.update auth",
  ],
  "update-passwords": ["PUT user/password Password@update user-password.update auth"],
  "two-factor-authentication": [
    "GET two-factor-challenge TwoFactorAuthenticatedSession@create two-factor.login view guest",
    "POST two-factor-challenge TwoFactorAuthenticatedSession@store two-factor.login.store=two-factor.login guest limit:two-factor",
    "POST user/two-factor-authentication TwoFactorAuthentication@store two-factor.enable auth confirm",
    "POST user/confirmed-two-factor-authentication ConfirmedTwoFactorAuthentication@store two-factor.confirm auth confirm",
    "DELETE user/two-factor-authentication TwoFactorAuthentication@destroy two-factor.disable auth confirm",
    "GET user/two-factor-qr-code TwoFactorQrCode@show two-factor.qr-code auth confirm",
    "GET user/two-factor-secret-key TwoFactorSecretKey@show two-factor.secret-key auth confirm",
    "GET user/two-factor-recovery-codes RecoveryCode@index two-factor.recovery-codes auth confirm",
    "POST user/two-factor-recovery-codes RecoveryCode@store two-factor.regenerate-recovery-codes=two-factor.recovery-codes auth confirm",
  ],
  "passkeys": [
    "GET passkeys/login/options PasskeyLogin@index passkey.login-options guest limit:passkeys",
    "POST passkeys/login PasskeyLogin@store passkey.login guest limit:passkeys",
    "GET passkeys/confirm/options PasskeyConfirmation@index passkey.confirm-options auth limit:passkeys",
    "POST passkeys/confirm PasskeyConfirmation@store passkey.confirm auth limit:passkeys",
    "GET user/passkeys/options PasskeyRegistration@index passkey.registration-options auth confirm limit:passkeys",
    "POST user/passkeys PasskeyRegistration@store passkey.store auth confirm limit:passkeys",
    "DELETE user/passkeys/{passkey:id} PasskeyRegistration@destroy passkey.destroy auth confirm",
  ],
};

export const FORTIFY_CLASS = "Laravel\\Fortify\\Fortify";

export function addFortifyRoutes(table: RouteTable): void {
  const isRegistered = table.hasPackage("laravel/fortify", `${FORTIFY_CLASS}ServiceProvider`) ||
    isDiscovered(table.app.project.composer, "laravel/jetstream");
  if (!isRegistered || table.silenced.has(FORTIFY_CLASS)) return;
  const { evaluator } = table;
  const setting = (key: string): Value | undefined => configValue(evaluator, `fortify.${key}`);
  const text = (key: string): string | undefined => knownString(setting(key));
  const isEnabled = (feature: string): boolean =>
    feature === "" || (setting("features") ? hasFeature(evaluator, feature) !== false : feature !== "passkeys");

  function middlewareFor(guard: string, feature: string): string[] {
    if (guard === "auth") return [`${text("auth_middleware") ?? "auth"}:${text("guard") ?? "web"}`];
    if (guard === "guest") return [`guest:${text("guard") ?? "web"}`];
    if (guard === "confirm") {
      const option = positional(string(feature), string("confirmPassword"), feature === "passkeys" ? TRUE : NULL);
      const isAsked = evaluator.staticMethod("Laravel\\Fortify\\Features", "optionEnabled", option);
      return isTruthy(isAsked) === false ? [] : ["password.confirm"];
    }
    if (!guard.startsWith("limit:")) return guard === "view" ? [] : [guard];
    const limiter = text(guard.replace("limit:", "limiters.")) ?? (guard === "limit:verification" ? "6,1" : undefined);
    return limiter ? [`throttle:${limiter}`] : [];
  }

  const middleware = middlewareIn(evaluator, setting("middleware") ?? string("web"));
  const hasViews = isTruthy(setting("views") ?? TRUE) !== false;
  table.within({ prefix: text("prefix"), domain: text("domain"), middleware }, () => {
    for (const [feature, rows] of Object.entries(ROUTES).filter(([feature]) => isEnabled(feature))) {
      for (const [verb, path, action, names, ...guards] of rows.map((row) => row.split(" "))) {
        if (guards.includes("view") && !hasViews) continue;
        const [name, pathKey = name] = names.split("=");
        const namespace = `Laravel\\${feature === "passkeys" ? "Passkeys" : "Fortify"}\\Http\\Controllers`;
        table.add({
          methods: [verb],
          uri: text(`paths.${pathKey}`) ?? path,
          action: `${namespace}\\${action.replace("@", "Controller@")}`,
          attributes: { name, middleware: guards.flatMap((guard) => middlewareFor(guard, feature)) },
        });
      }
    }
  });
}
