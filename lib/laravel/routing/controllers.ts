/** What a controller adds to its routes: the method that handles them, and middleware. */
import { positionOf } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import { attributeArguments } from "../../eval/attributes.ts";
import { knownValues, valueAt } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import type { ClassDecl, Declared } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import { attributesNamed } from "../../project/members.ts";
import type { RouteHandler } from "../../types/routes.ts";
import type { ModelStage } from "../models/mod.ts";
import { documentationOf } from "../source/documentation.ts";
import { snake } from "../support/letter_case.ts";
import { Recorder } from "../../eval/recorder.ts";
import { injectedArguments } from "../source/sites.ts";
import { flatTextsIn, type Middleware, middlewareIn, textsByKey } from "./attributes.ts";
import { DEFAULT_ALIASES } from "./middleware.ts";

const CONTROLLER = "Illuminate\\Routing\\Controller";
const HAS_MIDDLEWARE = "Illuminate\\Routing\\Controllers\\HasMiddleware";
const DEFINITION = "Illuminate\\Routing\\Controllers\\Middleware";
const ATTRIBUTES = "Illuminate\\Routing\\Attributes\\Controllers";

/** The ability that `authorizeResource()` checks for each action. */
const ABILITIES: Readonly<Record<string, string>> = {
  index: "viewAny",
  show: "view",
  create: "create",
  store: "create",
  edit: "update",
  update: "update",
  destroy: "delete",
};

/** Middleware, and the methods that it is for. */
class ScopedMiddleware {
  readonly key?: string;
  readonly middleware: readonly Middleware[];
  only?: readonly string[];
  except?: readonly string[];

  constructor(evaluator: Evaluator, middleware: readonly Middleware[], limits: { only?: Value; except?: Value } = {}) {
    this.middleware = middleware;
    for (const name of ["only", "except"] as const) {
      if (limits[name] && limits[name].kind !== "null") this[name] = flatTextsIn(evaluator, limits[name]);
    }
  }

  appliesTo(method: string): boolean {
    return (this.only?.includes(method) ?? true) && !this.except?.includes(method);
  }
}

export class Controllers {
  readonly #app: ModelStage;
  readonly #declared = new Recorder<ScopedMiddleware>();
  readonly #rules = new Map<string, readonly ScopedMiddleware[]>();
  readonly #handlers = new Map<string, RouteHandler>();

  /** Teaches the library how controllers declare middleware. */
  constructor(app: ModelStage) {
    this.#app = app;
    const { library } = app;
    const declare = (call: Call, rule: ScopedMiddleware): Value => {
      this.#declared.report(call.evaluator, rule);
      return { ...instanceOf(DEFINITION), host: rule };
    };
    library.addBehaviour(CONTROLLER, {
      methods: {
        "middleware(middleware, options)"(call) {
          const [only, except] = ["only", "except"].map((name) => valueAt(call.argument("options"), name));
          const middleware = middlewareIn(call.evaluator, call.argument("middleware"));
          return declare(call, new ScopedMiddleware(call.evaluator, middleware, { only, except }));
        },
      },
    });
    library.addBehaviour("Illuminate\\Foundation\\Auth\\Access\\AuthorizesRequests", {
      methods: {
        "authorizeResource(model, parameter, options, request)": (
          call,
        ) => (resourceRules(call).forEach((rule) => declare(call, rule)), NULL),
      },
    });
    library.addBehaviour(DEFINITION, {
      methods: {
        "__construct(middleware, only, except)"(call) {
          const limits = { only: call.argument("only"), except: call.argument("except") };
          const middleware = middlewareIn(call.evaluator, call.argument("middleware"));
          return { ...instanceOf(DEFINITION), host: new ScopedMiddleware(call.evaluator, middleware, limits) };
        },
        "only(only) except(except)"({ self, name, evaluator, arguments: args }) {
          if (self.kind !== "object" || !(self.host instanceof ScopedMiddleware)) return undefined;
          self.host[name === "only" ? name : "except"] = flatTextsIn(evaluator, ...args.positional);
          return self;
        },
      },
    });
  }

  /** For `Class@method`, or an invokable class. */
  handler(action: string): RouteHandler {
    return cached(this.#handlers, action, () => {
      const { project, discovery } = this.#app;
      const [className, method = "__invoke"] = action.split("@");
      const path = project.outlineOf(className)?.path;
      if (path !== undefined && !discovery.excludesFile(path)) project.need(className, `the route to ${action}`);
      const declaration = project.members.method(className, method)?.declaration;
      // A component that is routed to may inherit `__invoke`.
      const source = declaration ?? (method === "__invoke" ? project.findClass(className) : undefined);
      const doc = documentationOf(source?.doc);
      return { className, method, ...(source && { position: positionOf(source.at) }), ...(doc && { doc }) };
    });
  }

  middleware({ className, method }: RouteHandler): Middleware[] {
    const member = this.#app.project.members.method(className, method);
    const rules = [
      ...cached(this.#rules, className, () => this.#classRules(className)),
      ...member ? this.#attributeRules(member.declaration, member.owner) : [],
    ];
    return rules.filter((rule) => rule.appliesTo(method)).flatMap((rule) => rule.middleware);
  }

  #classRules(className: string): ScopedMiddleware[] {
    const { project, deployment } = this.#app;
    const lineage = project.members.lineage(className);
    const rules: ScopedMiddleware[] = [];
    const constructor = project.members.method(className, "__construct")?.declaration;
    if (project.isA(className, HAS_MIDDLEWARE)) {
      deployment.run(() => {
        for (const item of knownValues(deployment.staticMethod(className, "middleware")) ?? []) {
          const isRule = item.kind === "object" && item.host instanceof ScopedMiddleware;
          rules.push(
            isRule ? item.host as ScopedMiddleware : new ScopedMiddleware(deployment, middlewareIn(deployment, item)),
          );
        }
        return NULL;
      });
    } else if (constructor && this.#mayDeclareMiddleware(className)) {
      const construct = (): Value => deployment.create(className, injectedArguments(constructor));
      this.#declared.record(deployment, construct, (found) => rules.push(...found));
    }
    return [...rules, ...lineage.toReversed().flatMap((owner) => this.#attributeRules(owner, owner))];
  }

  #mayDeclareMiddleware(className: string): boolean {
    const { project } = this.#app;
    return [...project.ancestors(className)]
      .some((name) => /->\s*(?:middleware|authorizeResource)\s*\(/.test(project.findClass(name)?.at.file.text ?? ""));
  }

  /** Laravel 13's `#[Middleware]` and `#[Authorize]`. */
  #attributeRules(declaration: Declared, owner: ClassDecl): ScopedMiddleware[] {
    const { deployment } = this.#app;
    return attributesNamed(declaration, `${ATTRIBUTES}\\Middleware`, `${ATTRIBUTES}\\Authorize`).map((attribute) => {
      const isAbility = shortName(attribute.name) === "Authorize";
      const parameters = [...isAbility ? ["ability", "models"] : ["middleware"], "only", "except"];
      const given = attributeArguments(deployment, attribute, { parameters, scope: { self: owner, origin: owner } });
      const value = (name: string): Value | undefined => given.get(name)?.value;
      const middleware = isAbility
        ? [`${DEFAULT_ALIASES.can}:${flatTextsIn(deployment, value("ability"), value("models")).join(",")}`]
        : middlewareIn(deployment, value("middleware"));
      return new ScopedMiddleware(deployment, middleware, { only: value("only"), except: value("except") });
    });
  }
}

function resourceRules(call: Call): ScopedMiddleware[] {
  const { evaluator, self, className = "" } = call;
  const overridden = (name: string): Value | undefined =>
    evaluator.project.members.method(className, name) && evaluator.method(self, name);
  const [model, parameter] = ["model", "parameter"].map((name) =>
    flatTextsIn(evaluator, call.argument(name)).join(",")
  );
  const [abilities, withoutModels] = ["resourceAbilityMap", "resourceMethodsWithoutModels"].map(overridden);
  const byClass = withoutModels ? flatTextsIn(evaluator, withoutModels) : ["index", "create", "store"];
  return [...abilities ? textsByKey(evaluator, abilities) : Object.entries(ABILITIES)].map(([method, ability]) => {
    const subject = byClass.includes(method) ? model : parameter || snake(shortName(model));
    const except = valueAt(call.argument("options"), "except");
    return Object.assign(new ScopedMiddleware(evaluator, [`can:${ability},${subject}`], { except }), {
      only: [method],
    });
  });
}
