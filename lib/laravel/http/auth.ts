/** The user of the current request. */
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { either, eitherOf, withoutNull } from "../../eval/values/join.ts";
import { instanceOf, INT, knownString, NULL, STRING, unknown, type Value } from "../../eval/values/value.ts";
import type { RouteStage } from "../routing/mod.ts";
import { configValue } from "../support/config.ts";
import { facade } from "../support/names.ts";
import { DEFAULT_ALIASES } from "../routing/middleware.ts";
import type { Pipeline } from "../routing/pipelines.ts";
import { runningAction } from "../source/sites.ts";

const GUARD = "Illuminate\\Contracts\\Auth\\Guard";
const AUTH_FACTORY = "Illuminate\\Contracts\\Auth\\Factory";

/** Text by which an action may change who is signed in. */
const CHANGES_USER = /log_?out|sign_?out|forget(?:User|Guards)|shouldUse|setDefaultDriver/i;

/** The methods by which a subclass of the `auth` middleware could let a guest through. */
const GATEKEEPERS = ["handle", "authenticate", "unauthenticated"];

function setting({ deployment }: RouteStage, key: string): string | undefined {
  return knownString(deployment.run(() => configValue(deployment, `auth.${key}`) ?? NULL));
}

/** The model behind a guard, by `config/auth.php`. */
function modelOf(app: RouteStage, guard: string | undefined): Value {
  const provider = setting(app, `guards.${guard ?? setting(app, "defaults.guard")}.provider`) ?? "users";
  const model = setting(app, `providers.${provider}.model`);
  return model
    ? instanceOf(model.replace(/^\\/, ""))
    : unknown(`config/auth.php names no model for the provider "${provider}"`);
}

/** The guards of which the `auth` middleware requires one, and makes it the default. */
function requiredGuards(app: RouteStage, pipeline: Pipeline): (string | undefined)[] {
  const { project } = app;
  return pipeline.flatMap((middleware) => {
    const [className, guards] = middleware.split(":");
    // The name spares parsing every other middleware.
    const isAuth = /auth/i.test(className) && project.isA(className, DEFAULT_ALIASES.auth) &&
      GATEKEEPERS.every((name) => !project.members.method(className, name));
    return !isAuth ? [] : guards ? guards.split(",") : [setting(app, "defaults.guard")];
  });
}

/** What is known about the user when an action starts. */
interface UserAccess {
  /** The guards that each way to the action requires one of; an empty list for a way that is open to guests. */
  readonly ways: readonly (readonly (string | undefined)[])[];
  readonly mayChange: boolean;
}

function accessOf(app: RouteStage, evaluator: Evaluator): UserAccess {
  const action = evaluator === app.payloads ? runningAction(evaluator) : undefined;
  const pipelines = action && app.pipelines.to(action.entry, action.className);
  if (!pipelines) return { ways: [[]], mayChange: false };
  const { file, start, end } = action.entry.function.extent;
  return {
    ways: pipelines.map((pipeline) => requiredGuards(app, pipeline)),
    mayChange: CHANGES_USER.test(file.text.slice(start, end)),
  };
}

/** `user()`: never `null` in an action whose every route requires that user. */
export function currentUser(app: RouteStage, { evaluator }: Call, named: Value = NULL): Value {
  const guard = knownString(named);
  if (guard === undefined && named.kind !== "null") return either(modelOf(app, guard), NULL);
  const { ways, mayChange } = accessOf(app, evaluator);
  evaluator.assume(JSON.stringify([ways, mayChange]));
  return eitherOf(ways.map((required) => {
    const guards = guard === undefined && required.length > 0 ? required : [guard];
    const isSure = !mayChange && required.length > 0 && required.every((one) => guards.includes(one));
    return either(...guards.map((one) => modelOf(app, one)), ...isSure ? [] : [NULL]);
  }));
}

export function addAuth(app: RouteStage): void {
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
      guard: guardOf,
      user,
      authenticate: (call) => withoutNull(user(call)),
      id(call) {
        const found = user(call);
        const present = withoutNull(found);
        const key = app.models.of(present) ? call.evaluator.method(present, "getKey") : either(INT, STRING);
        return present === found ? key : either(key, NULL);
      },
      "check guest hasUser attempt* validate once viaRemember": "bool",
      "login logout* setUser shouldUse": "void",
    },
  });
  library.addFunctions({ auth: guardOf });
}
