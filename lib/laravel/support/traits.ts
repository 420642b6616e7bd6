/** `Conditionable`, `Tappable` and `Macroable`, for any class that lists them among its supertypes. */
import { cached } from "../../base/memo.ts";
import { escapePattern } from "../../base/paths.ts";
import { lookUp } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { narrowTo } from "../../eval/conditions.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator, Memory } from "../../eval/evaluator.ts";
import { readIndex } from "../../eval/indexing.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Access, Library } from "../../eval/library.ts";
import { bool, classOf, type Host, instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import { choose, given, resolved } from "./callbacks.ts";
import { orNull } from "./dot_paths.ts";
import { codeFiles, findSites, runDetached } from "../source/sites.ts";
import { CONDITIONABLE, facade, MACROABLE, TAPPABLE } from "./names.ts";
import { noteUntakenArgument } from "../../eval/untaken.ts";

const PROXY = "Illuminate\\Support\\HigherOrderProxy";

/** What a proxy does with a call, or with the read of a property, given how to do the same to any other value. */
type Forwarding = (apply: (target: Value) => Value) => Value;

class Forwarder implements Host {
  readonly key?: string;
  readonly forward: Forwarding;

  constructor(forward: Forwarding) {
    this.forward = forward;
  }
}

/** An object that stands in for others, as `$users->map` and `tap($user)` do. */
export function proxyOf(forward: Forwarding): Value {
  return { ...instanceOf(PROXY), host: new Forwarder(forward) };
}

function forwardCall({ self, evaluator, name, arguments: args }: Call): Value | undefined {
  if (self.kind !== "object" || !(self.host instanceof Forwarder)) return undefined;
  return self.host.forward((target) => evaluator.method(target, name, args));
}

function forwardProperty({ evaluator, object, name, at }: Access): Value | undefined {
  if (!(object.host instanceof Forwarder)) return undefined;
  return object.host.forward((target) => {
    return mapAlternatives(target, (one) => {
      return one.kind === "array" ? orNull(lookUp(one, string(name))) : evaluator.property(one, name, at);
    });
  });
}

/** `when($value, $callback, $default)`, or `unless` if `wanted` is false. A callback that gives `null` gives `$this`. */
export function conditionally(call: Call, wanted: boolean): Value {
  const { self } = call;
  const value = resolved(call, call.argument(0), self);
  const truth = isTruthy(value);
  const holds = truth === undefined ? undefined : truth === wanted;
  const callback = given(call, 1);
  if (!callback) return proxyOf((apply) => choose(call, holds, [() => apply(self), () => self]));
  const run = (one: Value | undefined, truthy: boolean) => (): Value => {
    if (!one) return self;
    return mapAlternatives(
      call.invoke(one, self, narrowTo(value, truthy)),
      (result) => result.kind === "null" ? self : result,
    );
  };
  noteUntakenArgument(call, holds);
  return choose(call, holds, [run(callback, wanted), run(given(call, 2), !wanted)]);
}

export function tap(call: Call, value: Value, callback: Value | undefined): Value {
  if (!callback) return proxyOf((apply) => (apply(value), value));
  call.invoke(callback, value);
  return value;
}

function runMacro(call: Call, callable: Value): Value {
  call.evaluator.noteEffect();
  return callable.kind === "closure"
    ? callable.invoke(call.arguments, call.receiver)
    : call.evaluator.call(callable, call.arguments);
}

interface Macros {
  /** By name, then by the class that it was added to. */
  readonly macros: Map<string, Map<string, Value>>;
  readonly searched: Set<string>;
}

function addMacros(library: Library): void {
  // A closure runs in the evaluator that made it, and holds what its question kept, so each memory has its own:
  // else the order of work would show.
  const known = new Map<Memory, Macros>();
  const knownTo = (evaluator: Evaluator): Macros =>
    cached(known, evaluator.memory, () => ({ macros: new Map(), searched: new Set() }));
  let definingFiles: string[] | undefined;

  function define({ evaluator, className = "" }: Call, name: string | undefined, callable: Value | undefined): Value {
    evaluator.noteEffect();
    // Remembered results may have found the macro missing.
    evaluator.memory.results.clear();
    // A facade passes the macro on to the class behind it.
    const behind = className.startsWith(facade(""))
      ? library.supertypes(className).filter((one) => one !== MACROABLE)
      : [];
    for (const owner of name && callable ? [className, ...behind] : []) {
      cached(knownTo(evaluator).macros, name!, () => new Map()).set(owner, callable!);
    }
    return NULL;
  }

  /** A macro that has not been defined yet is looked for in the code, which spares booting the providers. */
  function search(evaluator: Evaluator, name: string): void {
    const { project } = evaluator;
    const { searched } = knownTo(evaluator);
    definingFiles ??= codeFiles(project).filter((path) =>
      /::(?:macro|mixin)\(/.test(project.files.read(path)?.text ?? "")
    );
    const pattern = new RegExp(
      String.raw`::(?:macro\(\s*['"]${escapePattern(name)}['"]${searched.size === 0 ? "|mixin\\(" : ""})`,
    );
    searched.add(name);
    for (const site of findSites(project, pattern, definingFiles)) {
      evaluator.runNested(() => runDetached(evaluator, site, site.expressions.at(-1)!));
    }
  }

  function find({ evaluator, className = "" }: Call, name: string): Value | undefined {
    const { macros, searched } = knownTo(evaluator);
    if (!macros.has(name) && !searched.has(name)) search(evaluator, name);
    const owners = macros.get(name);
    return owners && [...evaluator.project.ancestors(className)].map((ancestor) => owners.get(ancestor)).find(Boolean);
  }

  library.addBehaviour(MACROABLE, {
    methods: {
      "macro(name, macro)": (call) => define(call, call.text("name"), call.argument("macro")),
      "mixin(mixin, replace)"(call) {
        const mixin = call.argument("mixin") ?? NULL;
        for (const { declaration } of call.evaluator.project.members.of(classOf(mixin) ?? "").methods.values()) {
          const { name, visibility } = declaration;
          if (visibility !== "private" && name !== "__construct") {
            define(call, name, call.evaluator.method(mixin, name));
          }
        }
        return NULL;
      },
      flushMacros: "void",
      // A package may have added one that evaluation never saw.
      "hasMacro(name)": (call) => bool(find(call, call.text("name") ?? "") ? true : undefined),
      "*"(call) {
        const macro = find(call, call.name);
        return macro && runMacro(call, macro);
      },
    },
  });
}

export function addTraits(library: Library): void {
  library.addBehaviour(PROXY, {
    otherMethods: forwardCall,
    property: forwardProperty,
    index: (evaluator, { host }, key) => {
      return host instanceof Forwarder
        ? host.forward((target) => readIndex(evaluator, target, { key, quietly: true }))
        : undefined;
    },
  });
  library.addBehaviour(CONDITIONABLE, {
    methods: {
      "when(value, callback, default)": (call) => conditionally(call, true),
      "unless(value, callback, default)": (call) => conditionally(call, false),
    },
  });
  library.addBehaviour(TAPPABLE, { methods: { "tap(callback)": (call) => tap(call, call.self, given(call, 0)) } });
  addMacros(library);
}
