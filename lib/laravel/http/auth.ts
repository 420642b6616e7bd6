/** The user of the current request. */
import { allArguments } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { Given } from "../../eval/given.ts";
import { resident } from "../../eval/identities.ts";
import { either, eitherOf, withoutNull } from "../../eval/values/join.ts";
import { instanceOf, INT, knownString, NULL, STRING, unknown, type Value } from "../../eval/values/value.ts";
import type { ModelStage } from "../models/mod.ts";
import type { Runtime } from "../runtime/mod.ts";
import { configValue } from "../support/config.ts";
import { facade } from "../support/names.ts";

const GUARD = "Illuminate\\Contracts\\Auth\\Guard";
const AUTH_FACTORY = "Illuminate\\Contracts\\Auth\\Factory";

const USER_CHANGES = "logout logoutCurrentDevice forgetUser forgetGuards shouldUse setDefaultDriver";

/** Text without which code cannot take the signed-in user away. */
export const MAY_CHANGE_USER: RegExp = new RegExp(String.raw`\b(?:${USER_CHANGES.replaceAll(" ", "|")})\s*\(`, "i");

/** The guards of which a route requires one, and makes it the default; none for a route that is open to guests. */
export type Guards = readonly (string | undefined)[];

export interface UserAccess {
  /** One for each route to the code. */
  ways: readonly Guards[];
  /** Set once the code may have signed the user out, or changed the guard. */
  mayHaveChanged?: boolean;
}

export const USER_ACCESS: Given<UserAccess> = new Given();

const OPEN: UserAccess = { ways: [[]] };

function setting({ deployment }: Runtime, key: string): string | undefined {
  return knownString(deployment.run(() => configValue(deployment, `auth.${key}`) ?? NULL));
}

export function defaultGuard(app: Runtime): string | undefined {
  return setting(app, "defaults.guard");
}

/** The model behind a guard, by `config/auth.php`. */
function modelOf(app: Runtime, guard: string | undefined): Value {
  const provider = setting(app, `guards.${guard ?? defaultGuard(app)}.provider`) ?? "users";
  const model = setting(app, `providers.${provider}.model`);
  return model
    ? instanceOf(model.replace(/^\\/, ""))
    : unknown(`config/auth.php names no model for the provider "${provider}"`);
}

/** `user()`: never `null` in an action whose every route requires that user. */
export function currentUser(app: Runtime, { evaluator }: Call, named: Value = NULL): Value {
  const guard = knownString(named);
  if (guard === undefined && named.kind !== "null") return either(modelOf(app, guard), NULL);
  const access = USER_ACCESS.in(evaluator) ?? OPEN;
  evaluator.assume(JSON.stringify(access));
  return eitherOf(access.ways.map((required) => {
    const guards = guard === undefined && required.length > 0 ? required : [guard];
    const isSure = !access.mayHaveChanged && required.length > 0 && required.every((one) => guards.includes(one));
    return either(...guards.map((one) => resident(evaluator, "user", modelOf(app, one))), ...isSure ? [] : [NULL]);
  }));
}

function changeUser(call: Call): Value {
  const { evaluator } = call;
  const access = USER_ACCESS.in(evaluator);
  evaluator.noteEffect();
  if (access) {
    access.mayHaveChanged = true;
    const guard = /^(?:shouldUse|setDefaultDriver)$/i.test(call.name)
      ? knownString(allArguments(call.arguments)[0])
      : undefined;
    if (guard !== undefined) access.ways = [...access.ways, [guard]];
    evaluator.assume(JSON.stringify(access));
  }
  return NULL;
}

export function addAuth(app: ModelStage): void {
  const { library } = app;
  const guardOf = (call: Call): Value => instanceOf(GUARD, call.argument(0) ?? NULL);
  const user = (call: Call): Value =>
    currentUser(app, call, call.self.kind === "object" ? call.self.typeArguments[0] : undefined);
  library.addHierarchy({
    "Illuminate\\Contracts\\Auth\\StatefulGuard": [GUARD],
    "Illuminate\\Auth\\SessionGuard": [GUARD],
    "Illuminate\\Auth\\AuthManager": [AUTH_FACTORY],
  });
  library.addBehaviour([GUARD, AUTH_FACTORY, facade("Auth")], {
    methods: {
      "guard(name)": guardOf,
      "user()": user,
      "authenticate()": (call) => withoutNull(user(call)),
      "id()"(call) {
        const found = user(call);
        const present = withoutNull(found);
        const key = app.models.of(present) ? call.evaluator.method(present, "getKey") : either(INT, STRING);
        return present === found ? key : either(key, NULL);
      },
      [USER_CHANGES]: changeUser,
      "check guest hasUser attempt* validate once viaRemember": "bool",
      "login logoutOtherDevices setUser": "void",
    },
  });
  library.addFunctions({ "auth(guard)": guardOf });
}
