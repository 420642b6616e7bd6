/**
 * Validators and form requests, as code that builds a payload sees them. A question that keeps text knows the values of
 * settings, on which no payload may rely, so to it validated data is just the request's input.
 */
import { once } from "../../base/memo.ts";
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { writeProperty } from "../../eval/properties.ts";
import { anyArray, anyValue, ArrayBuilder, asArray, EMPTY_ARRAY, list } from "../../eval/values/array.ts";
import { eitherOf, mapAlternatives, merge } from "../../eval/values/join.ts";
import {
  alternatives,
  derivedFrom,
  instanceOf,
  knownString,
  NEVER,
  NULL,
  type ObjectValue,
  type Single,
  type Value,
} from "../../eval/values/value.ts";
import { FORM_REQUEST, inputUnderKey, isMadeByCode, REQUEST, requestInput, wholeInput } from "../http/request.ts";
import type { ModelStage } from "../models/mod.ts";
import { findSites, injectedArguments } from "../source/sites.ts";
import { forEachAlternative, orDefault, perhapsInvoke } from "../support/callbacks.ts";
import { findData } from "../support/dot_paths.ts";
import { facade } from "../support/names.ts";
import { addValidationErrors, VALIDATOR, VALIDATOR_CONTRACT } from "./errors.ts";
import { adding, ruleSetOf } from "./rule_sets.ts";
import { validatedValue } from "./validated.ts";
import { addValidatedInput, safe } from "./validated_input.ts";
import { addInputWrites, assumeWritten, MAY_WRITE_OWN_INPUT, withWritten, writtenBefore } from "./written_input.ts";

export const FACTORY = "Illuminate\\Contracts\\Validation\\Factory";

const DATA = "#data";
const RULES = "#rules of fields";
/** The rules that `sometimes()` and `addRules()` may have added. */
const ADDED = "#added rules";
/** The callbacks of `after()` that have not run yet. */
const HOOKS = "#hooks";

/** The keys of the methods that validate a request: its own, and a controller's. */
export const REQUEST_VALIDATES =
  "validate(rules, messages, attributes) validateWithBag(errorBag, rules, messages, attributes)";
export const CONTROLLER_VALIDATES =
  "validate(request, rules, messages, attributes) validateWithBag(errorBag, request, rules, messages, attributes)";

/** What a validator is made from. */
export interface Submission {
  readonly rules?: Value;
  readonly data?: Value;
  readonly messages?: Value;
  readonly labels?: Value;
}

export function addValidators(app: ModelStage): void {
  addValidationErrors(app);
  addValidatedInput(app);
  addInputWrites(app.library);
  new Validators(app).install();
}

class Validators {
  readonly #app: ModelStage;
  /** Laravel 8 kept an array's keys that have no rules, and an app can still ask for that. */
  readonly #mayKeepUnruled = once(() =>
    this.#app.laravelVersion < 9 ||
    findSites(this.#app.project, /includeUnvalidatedArrayKeys|excludeUnvalidatedArrayKeys\s*=/).length > 0
  );

  constructor(app: ModelStage) {
    this.#app = app;
  }

  install(): void {
    const { library } = this.#app;
    const validating = (given: (call: Call) => Submission): Handler => (call) =>
      isIdle(call) ? asArray(given(call).data ?? NULL) : this.#validated(call, makeValidator(call, given(call)));
    library.addBehaviour([REQUEST, facade("Request")], {
      methods: {
        [REQUEST_VALIDATES]: validating(requestSubmission),
        "validated(key, default)": inputUnderKey,
      },
    });
    library.addBehaviour("Illuminate\\Foundation\\Validation\\ValidatesRequests", {
      methods: {
        [CONTROLLER_VALIDATES]: validating(requestSubmission),
        "validateWith(validator, request)": (call) =>
          forEachAlternative(
            call,
            call.argument("validator") ?? NULL,
            (one) =>
              this.#validated(
                call,
                one.kind === "array" ? makeValidator(call, requestSubmission(call, { rules: one })) : one,
              ),
          ),
      },
    });
    library.addBehaviour([facade("Validator"), FACTORY], {
      methods: {
        "make(data, rules, messages, attributes)": (call) => makeValidator(call, dataSubmission(call)),
        "validate(data, rules, messages, attributes)": validating(dataSubmission),
      },
    });
    library.addFunctions({
      "validator(data, rules, messages, attributes)": (call) =>
        call.argument("data") ? makeValidator(call, dataSubmission(call)) : instanceOf(FACTORY),
    });
    library.addBehaviour(VALIDATOR_CONTRACT, { methods: () => this.#validatorMethods() });
    library.addBehaviour(FORM_REQUEST, { methods: () => this.#formRequestMethods() });
  }

  #validatorMethods(): HandlerTable {
    const validated = (call: Call): Value => isIdle(call) ? dataOf(call, call.self) : this.#validated(call, call.self);
    return {
      "validate validateWithBag validated": validated,
      "safe(keys)": (call) => safe(call, validated(call)),
      "fails passes": "bool",
      "stopOnFirstFailure setAttributeNames addCustomAttributes setCustomMessages setValueNames setException": "static",
      "after(callback)": changing(
        HOOKS,
        (call, hooks) => eitherOf([hooks, ...callbacksIn(call.argument("callback") ?? NULL)]),
      ),
      [ADDING_RULES]: changing(ADDED, (call, added) => merge(added, rulesAddedBy(call))),
      // These may come after the rules were checked.
      "setData setValue setRules": changing(
        RULES,
        (call) => call.unknown(`${call.description} changes what is validated`),
      ),
    };
  }

  /** Laravel's own steps, so that a form request may override any of them. */
  #formRequestMethods(): HandlerTable {
    const inPayloads = (handler: Handler): Handler => (call) => call.evaluator.keepsText ? undefined : handler(call);
    return {
      "validated(key, default)": inPayloads((call) => {
        const found = findData(call, this.#ofFormRequest(call), call.argument("key") ?? NULL);
        return orDefault(call, found, call.argument("default"));
      }),
      "safe(keys)": (call) => safe(call, this.#ofFormRequest(call)),
      validationData: inPayloads((call) => call.evaluator.method(call.self, "all")),
      validationRules: inPayloads((call) => callOwn(call, call.self, "rules") ?? call.unknown("it has no rules()")),
      createDefaultValidator: inPayloads((call) => {
        const [rules, data] = ["validationRules", "validationData"].map((name) =>
          call.evaluator.method(call.self, name)
        );
        return makeValidator(call, { rules, data });
      }),
      getValidatorInstance: inPayloads((call) => {
        const { evaluator, self } = call;
        if (self.kind !== "object" || !self.cells) return instanceOf(VALIDATOR);
        const made = self.cells.get("validator")?.value;
        if (made?.kind === "object") return made;
        const validator = callOwn(call, self, "validator") ??
          evaluator.method(self, "createDefaultValidator", positional(instanceOf(FACTORY)));
        if (evaluator.project.members.method(self.class, "withValidator")) {
          evaluator.method(self, "withValidator", positional(validator));
        }
        const hooks = callOwn(call, self, "after", validator);
        if (hooks) evaluator.method(validator, "after", positional(hooks));
        writeProperty(evaluator, self, { name: "validator", value: validator });
        return validator;
      }),
    };
  }

  /** A form request was validated when it was made, whatever has been done to it since. */
  #ofFormRequest(call: Call): Value {
    const { evaluator, className = "" } = call;
    const owner = evaluator.project.findClass(className);
    if (isIdle(call) || !owner || owner.isAbstract) return wholeInput(call);
    const written = writtenBefore(evaluator);
    return asArray(evaluator.remember(`validated ${owner.name} ${written}`, () => {
      assumeWritten(evaluator, written);
      const properties = [...evaluator.project.members.of(owner.name).properties]
        .filter(([, { declaration }]) => !declaration.isStatic && !declaration.hasHooks)
        .map(([name]) => [name, evaluator.property(instanceOf(owner.name), name)] as const);
      const request = allocate(evaluator, owner.name, properties);
      callOwn(call, request, "prepareForValidation");
      const { file, start, end } = evaluator.project.members.method(owner.name, "authorize")?.declaration.extent ?? {};
      if (file && MAY_WRITE_OWN_INPUT.test(file.text.slice(start, end))) callOwn(call, request, "authorize");
      const validator = evaluator.method(request, "getValidatorInstance");
      callOwn(call, request, "passedValidation");
      return mapAlternatives(validator, (one) => this.#validated(call, one));
    }, owner.at));
  }

  #validated(call: Call, validator: Value): Value {
    if (call.evaluator.keepsText) return dataOf(call, validator);
    const cells = validator.kind === "object" ? validator.cells : undefined;
    const hooks = cells?.get(HOOKS);
    if (!cells || !hooks) return anyArray(call.unknown("it is not known which rules it has passed"));
    const pending = alternatives(hooks.value);
    call.evaluator.store.write(hooks, NEVER);
    for (const hook of pending) perhapsInvoke(call, hook, validator);
    const [data, own, added] = [DATA, RULES, ADDED].map((name) => cells.get(name)!.value);
    const lost = alternatives(own).find((one) => one.kind === "unknown");
    if (lost) return anyArray(derivedFrom(lost));
    const rules = adding(ruleSetOf(this.#app, own), ruleSetOf(this.#app, added));
    call.evaluator.spend(rules.fields.length);
    return validatedValue(this.#app, { rules, data }, { mayKeepUnruled: this.#mayKeepUnruled });
  }
}

export const ADDING_RULES = "sometimes(attribute, rules, callback) addRules appendRules(rules)";

/** The rules that a validator's `sometimes()` or `addRules()` may add, by key. */
export function rulesAddedBy(call: Call): Value {
  if (call.name.toLowerCase() !== "sometimes") return asArray(call.argument("rules") ?? NULL);
  const named = call.argument("attribute") ?? NULL;
  const keys = mapAlternatives(named, (one) => one.kind === "array" ? anyValue(one) : one);
  return new ArrayBuilder().set(keys, call.argument("rules") ?? NULL).build();
}

function rulesAndTexts(call: Call): Submission {
  return { rules: call.argument("rules"), messages: call.argument("messages"), labels: call.argument("attributes") };
}

/** Of `Validator::make()` and its like. */
export function dataSubmission(call: Call): Submission {
  return { data: call.argument("data"), ...rulesAndTexts(call) };
}

/** Of a request's `validate()`, or a controller's, which takes the request as an argument. */
export function requestSubmission(call: Call, checks = rulesAndTexts(call)): Submission {
  const { at, receiver, arguments: { positional, named } } = call;
  const given = [receiver ?? NULL, ...positional, ...named?.values() ?? []].flatMap(alternatives);
  return { ...checks, data: wholeInput({ at, receiver: given.find(isMadeByCode) }) };
}

export function makeValidator(
  call: Call,
  { rules = EMPTY_ARRAY, data = anyArray(requestInput(call)) }: Submission,
): ObjectValue {
  const { evaluator } = call;
  if (evaluator.keepsText) return allocate(evaluator, VALIDATOR, [[DATA, data]]);
  const state = { [DATA]: withWritten(evaluator, data), [RULES]: rules, [ADDED]: EMPTY_ARRAY, [HOOKS]: NEVER };
  return allocate(evaluator, VALIDATOR, Object.entries(state));
}

/** What a validator checks. */
function dataOf(call: Call, validator: Value): Value {
  return mapAlternatives(validator, (one) => {
    const data = one.kind === "object" ? one.cells?.get(DATA)?.value : undefined;
    return data ? asArray(data) : anyArray(requestInput(call));
  });
}

/** Whether the rules have no bearing on the answer. */
function isIdle({ evaluator, arguments: { isResultUnused } }: Call): boolean {
  return evaluator.keepsText || isResultUnused === true;
}

function changing(name: string, change: (call: Call, held: Value) => Value): Handler {
  return (call) => {
    const cell = call.self.kind === "object" ? call.self.cells?.get(name) : undefined;
    if (cell) call.evaluator.store.write(cell, change(call, cell.value));
    return call.self;
  };
}

/** `after()` takes a callback, which may be `[$object, 'method']`, or a list of them. */
function callbacksIn(given: Value): Value[] {
  return alternatives(given).map((one) => {
    if (one.kind !== "array") return one;
    const [owner, name] = [...one.entries.values()].map(({ value }) => value);
    return one.entries.size === 2 && knownString(name) ? list([owner, name]) : anyValue(one);
  });
}

/** Calls a method, if the class has it, as the container would. */
function callOwn({ evaluator }: Call, request: Single, name: string, validator?: Value): Value | undefined {
  const declaration = request.kind === "object" && evaluator.project.members.method(request.class, name)?.declaration;
  if (!declaration || !declaration.body) return undefined;
  // The container leaves a parameter that has a default alone.
  const { rest, at } = injectedArguments(declaration);
  const isInjected = declaration.parameters.some((parameter) => !parameter.default);
  const named = validator && new Map([["validator", validator]]);
  return evaluator.method(request, name, { positional: [], named, rest: isInjected ? rest : undefined, at });
}
