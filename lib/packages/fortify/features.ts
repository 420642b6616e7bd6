/** Laravel Fortify, built in so that a starter kit has the same types with and without `vendor/`. */
import type { Call } from "../../eval/call.ts";
import { allOf, anyOf } from "../../eval/values/compare.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { anyValue, asArray, knownValues, valueAt } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { alternatives, BOOL, bool, knownString, NULL, STRING, string, type Value } from "../../eval/values/value.ts";
import { configValue } from "../../laravel/support/config.ts";
import { kebab } from "../../laravel/support/letter_case.ts";
import { relationClass } from "../../laravel/eloquent/classes.ts";
import { newBuilder } from "../../laravel/models/query/record.ts";
import { FORM_REQUEST } from "../../laravel/http/request.ts";

const FEATURES = [
  "registration",
  "resetPasswords",
  "emailVerification",
  "updateProfileInformation",
  "updatePasswords",
  "twoFactorAuthentication",
  "passkeys",
];

/** Whether `config/fortify.php` lists a feature; `undefined` if it may. */
export function hasFeature(settings: Evaluator, name: string): boolean | undefined {
  const features = configValue(settings, "fortify.features") ?? NULL;
  const isListed = (value: Value): boolean => alternatives(value).some((one) => knownString(one) === name);
  if (knownValues(features)?.some((value) => knownString(value) === name)) return true;
  return isListed(anyValue(asArray(features))) ? undefined : false;
}

export function addFortify(library: Library): void {
  /** What the config file passed to each feature. */
  const options = new Map<string, Value>();
  const enabled = (call: Call, name: string | undefined): boolean | undefined => {
    return call.evaluator.purpose === "payloads" || name === undefined ? undefined : hasFeature(call.evaluator, name);
  };
  const anyEnabled = (...names: string[]) => (call: Call): Value =>
    bool(anyOf(names.map((name) => enabled(call, name))));

  library.addNamespaces("Laravel\\Fortify");
  library.addHierarchy(
    Object.fromEntries(
      ["Login", "TwoFactorLogin", "VerifyEmail"].map((
        name,
      ) => [`Laravel\\Fortify\\Http\\Requests\\${name}Request`, [FORM_REQUEST]]),
    ),
  );
  library.addBehaviour("Laravel\\Fortify\\Features", {
    methods: {
      [`${FEATURES.join(" ")}(options)`](call) {
        const given = call.argument("options");
        if (given && call.evaluator.purpose === "settings") options.set(kebab(call.name), given);
        return string(kebab(call.name));
      },
      "enabled(feature)": (call) => bool(enabled(call, call.text(0))),
      "optionEnabled(feature, option, ...)"(call) {
        const isEnabled = enabled(call, call.text(0));
        const isSet = isEnabled === undefined
          ? undefined
          : isTruthy(valueAt(options.get(call.text(0)!), call.text(1) ?? "") ?? call.argument(2) ?? NULL);
        return bool(allOf([isEnabled, isSet]));
      },
      canManageTwoFactorAuthentication: anyEnabled("two-factor-authentication"),
      canManagePasskeys: anyEnabled("passkeys"),
      canUpdateProfileInformation: anyEnabled("update-profile-information"),
      "has*Features": () => BOOL,
    },
  });
  library.addBehaviour("Laravel\\Fortify\\Fortify", {
    methods: {
      "username email": (call) => call.invoke(string("config"), string(`fortify.${call.name}`), string("email")),
      confirmsTwoFactorAuthentication: "bool",
    },
  });
  library.addBehaviour("Laravel\\Fortify\\RoutePath", {
    methods: {
      "for(routeName, default)"(call) {
        const name = call.text("routeName");
        if (name === undefined || call.evaluator.purpose === "payloads") return STRING;
        const configured = configValue(call.evaluator, `fortify.paths.${name}`) ?? NULL;
        return mapAlternatives(configured, (one) => one.kind === "null" ? call.argument("default") ?? NULL : one);
      },
    },
  });
  library.addBehaviour("Laravel\\Fortify\\TwoFactorAuthenticatable", {
    methods: {
      hasEnabledTwoFactorAuthentication: "bool",
      "twoFactorQrCodeSvg twoFactorQrCodeUrl": "string",
      recoveryCodes: "list<string>",
    },
  });
  library.addBehaviour("Laravel\\Fortify\\PasskeyAuthenticatable", {
    methods: {
      passkeys: (call) =>
        newBuilder(call.evaluator, relationClass("HasMany"), call.unknown("the passkey model belongs to a package")),
    },
  });
  library.addBehaviour("Laravel\\Fortify\\InteractsWithTwoFactorState", { methods: { ensureStateIsValid: "void" } });
}
