/** What enums, closures, exceptions and array objects do. */
import type { ClassDecl } from "../../php/ast.ts";
import { withoutFirst } from "../arguments.ts";
import { anyArray, asArray, EMPTY_ARRAY, fromPairs, list, listOf, valueAt } from "../values/array.ts";
import { countOf } from "../array_operations.ts";
import type { Call } from "../call.ts";
import { isIdentical } from "../values/compare.ts";
import { enforce } from "../conform.ts";
import { backingValue, casesOf } from "../constants.ts";
import { toText } from "../values/convert.ts";
import type { Evaluator } from "../evaluator.ts";
import { either, eitherOf, isNull, mapAlternatives } from "../values/join.ts";
import type { Handler, Library } from "../library.ts";
import { writeProperty } from "../properties.ts";
import {
  alternatives,
  type ArrayValue,
  type ClosureValue,
  instanceOf,
  INT,
  int,
  isNever,
  NULL,
  type ObjectValue,
  STRING,
  string,
  unknown,
  type Value,
} from "../values/value.ts";

export function addCoreObjects(library: Library): void {
  library.addBehaviour("UnitEnum", {
    methods: {
      cases({ evaluator, className = "" }) {
        const declaration = evaluator.project.findClass(className);
        return declaration?.kind === "enum" ? list(casesOf(declaration)) : listOf(instanceOf(className));
      },
    },
    property: ({ name }) => name === "name" ? STRING : undefined,
  });
  library.addBehaviour("BackedEnum", {
    methods: {
      "from(value)"(call) {
        const found = eitherOf(alternatives(caseFor(call)).filter(({ kind }) => kind !== "null"));
        return isNever(found) ? call.evaluator.raise(instanceOf("ValueError"), call.at) : found;
      },
      "tryFrom(value)": caseFor,
    },
    property: ({ name }) => name === "value" ? either(INT, STRING) : undefined,
  });
  library.addBehaviour("Closure", {
    methods: {
      "fromCallable(callback)": (call) =>
        mapAlternatives(call.argument("callback") ?? NULL, (one) => {
          return one.kind === "closure"
            ? one
            : { kind: "closure", captured: [one], invoke: (args) => call.evaluator.forClosures.call(one, args) };
        }),
      __invoke: (call) => call.receiver?.kind === "closure" ? call.receiver.invoke(call.arguments) : undefined,
      "call(newThis, ...args)"({ receiver, arguments: args }: Call) {
        return receiver?.kind === "closure" ? receiver.invoke(withoutFirst(args), args.positional[0]) : undefined;
      },
      "bindTo(newThis, newScope)": (call) => bound(call.receiver, call.argument("newThis")),
      "bind(closure, newThis, newScope)": (call) => bound(call.argument("closure"), call.argument("newThis")),
    },
  });
  library.addBehaviour("Throwable", {
    methods: {
      "__construct(message, code, previous)": constructException,
      getMessage: stored("message", STRING),
      getCode: stored("code", either(INT, STRING)),
      getPrevious: stored("#previous", either(instanceOf("Throwable"), NULL)),
      "getFile getTraceAsString __toString": "string",
      getLine: "int",
      getTrace: "list<array<string, mixed>>",
    },
  });
  library.addBehaviour("stdClass", { methods: { __construct: () => NULL } });
  library.addBehaviour(["Generator", "Iterator", "IteratorAggregate", "Traversable"], {
    items: (_, object) => typedItems(object),
  });
  library.addBehaviour("ArrayIterator", {
    methods: {
      "__construct(array, flags)": (call) => instanceOf(call.className!, call.argument("array") ?? EMPTY_ARRAY),
      getArrayCopy: ({ self }) => self.kind === "object" ? heldArray(self) : undefined,
      count: ({ self }) =>
        self.kind === "object" ? countOf(heldArray(self) ?? asArray(unknown("it holds anything"))) : INT,
    },
    items: (_, object) => heldArray(object),
  });
  library.addBehaviour("SimpleXMLElement", { methods: { "asXML saveXML": "string|bool" } });
  library.addBehaviour("Countable", { methods: { count: "int" } });
  library.addBehaviour("Stringable", { methods: { __toString: "string" } });
}

/** The cases that may have a value, and `null` if none may. */
function caseFor(call: Call): Value {
  const { evaluator, className = "" } = call;
  const declaration = evaluator.project.findClass(className);
  if (!declaration?.backing) return either(instanceOf(className), NULL);
  const wanted = enforce(evaluator, call.argument("value") ?? NULL, declaration.backing === "int" ? INT : STRING);
  const found = mapAlternatives(wanted, (one) => {
    const values = casesByValue(evaluator, declaration);
    if (
      values && (one.kind === "int" || one.kind === "string") && (one.value !== undefined || declaration.cases.size > 1)
    ) {
      return one.value === undefined
        ? either(instanceOf(declaration.name), NULL)
        : valueAt(values, `=${one.value}`) ?? NULL;
    }
    evaluator.spend(declaration.cases.size);
    const verdicts = casesOf(declaration).map((match) => ({
      match,
      is: isIdentical(backingValue(evaluator, match)!, one),
    }));
    return verdicts.find(({ is }) => is)?.match ??
      eitherOf([...verdicts.filter(({ is }) => is !== false).map(({ match }) => match), NULL]);
  });
  const isAnyCase = alternatives(found).length > declaration.cases.size && declaration.cases.size > 1;
  return isAnyCase ? either(instanceOf(declaration.name), NULL) : found;
}

/** Each case under `=` and its value; `undefined` unless all the values are known. */
function casesByValue(evaluator: Evaluator, declaration: ClassDecl): Value | undefined {
  const table = evaluator.remember(`cases of ${declaration.name}`, () => {
    const cases = casesOf(declaration);
    const texts = cases.map((one) => toText(backingValue(evaluator, one) ?? STRING));
    return texts.includes(undefined) ? NULL : fromPairs(cases.map((one, index) => [`=${texts[index]}`, one]));
  });
  return table.kind === "array" && !table.rest ? table : undefined;
}

function bound(closure: Value | undefined, self: Value | undefined): ClosureValue | undefined {
  if (closure?.kind !== "closure" || !self) return undefined;
  if (isNull(self)) return closure;
  return {
    ...closure,
    captured: [...closure.captured ?? [], self],
    invoke: (args, other) => closure.invoke(args, other ?? self),
  };
}

function constructException(call: Call): Value {
  const store = (name: string, value: Value | undefined): void => {
    if (value) writeProperty(call.evaluator, call.self, { name, value });
  };
  const [message, code] = [call.argument("message"), call.argument("code")];
  const has = (name: string): boolean => call.self.kind === "object" && call.self.cells?.has(name) === true;
  store("message", message ? enforce(call.evaluator, message, STRING) : has("message") ? undefined : string(""));
  store("code", code ? enforce(call.evaluator, code, INT) : has("code") ? undefined : int(0));
  store("#previous", call.argument("previous") ?? NULL);
  return NULL;
}

function stored(name: string, otherwise: Value): Handler {
  return ({ self }) => {
    const value = self.kind === "object" ? self.cells?.get(name)?.value : undefined;
    return value && value.kind !== "unknown" ? value : otherwise;
  };
}

/** `Generator<K, V>` and `Traversable<V>`. A subclass's type arguments may mean anything. */
function typedItems({ class: className, typeArguments }: ObjectValue): ArrayValue | undefined {
  if (className.includes("\\") || typeArguments.length === 0) return undefined;
  const value = typeArguments[1] ?? typeArguments[0];
  return typeArguments.length === 1 || typeArguments[0].kind === "int" ? listOf(value) : anyArray(value);
}

/** An iterator that was made here has its array as its only type argument. */
function heldArray({ typeArguments }: ObjectValue): ArrayValue | undefined {
  return typeArguments.length === 1 ? asArray(typeArguments[0]) : undefined;
}
