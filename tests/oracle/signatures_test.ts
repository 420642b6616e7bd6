import assert from "node:assert/strict";
import { Call } from "../../lib/eval/call.ts";
import { Library } from "../../lib/eval/library.ts";
import { list } from "../../lib/eval/values/array.ts";
import { instanceOf, string, unknown } from "../../lib/eval/values/value.ts";
import { lessons, LISTED_IN_FULL, reflected, STANDS_FOR } from "./handler_tables.ts";
import { recording } from "./support.ts";

const { classes, functions } = recording("signatures");

/** PHP calls these itself. A `Behaviour` has members for them. */
const MAGIC = /^__(?:call|callStatic|get|set|isset|unset|sleep|wakeup|clone|destruct)$/;

function lineage(className) {
  return classes[className] ? [classes[className], ...lineage(classes[className].parent)] : [];
}

/** The parameters of the methods that a call on a class may lead to. */
function realParameters(className, name) {
  const own = lineage(className).flatMap((one) => Object.entries({ ...one.public, ...one.protected }))
    .find(([method]) => method.toLowerCase() === name.toLowerCase());
  const others = [classes[className]?.behind ?? [], STANDS_FOR[className] ?? []].flat();
  const found = others.flatMap((other) => realParameters(other, name));
  // Named arguments go by the implementation's names.
  return own && !(classes[className].isInterface && found.length > 0) ? [own[1], ...found] : found;
}

/** A bare `...` leaves the further parameters, if there are any, unnamed. */
function agrees(declared, real) {
  return declared.endsWith("...") ? `${real}, `.startsWith(declared.slice(0, -3)) : declared === real;
}

function wrongLists(taught) {
  return taught.flatMap(({ className, name, parameters }) => {
    const real = className ? realParameters(className, name) : [functions[name] ?? []].flat();
    const declared = parameters?.trim().replace(/\s+/g, " ");
    // A method that is not found is a macro, a magic one, or one of another release or of a package that is not installed.
    if (declared === undefined || real.length === 0 || real.some((one) => agrees(declared, one))) return [];
    return [`${className ? `${className}::` : ""}${name}(${declared}) takes (${real[0]})`];
  });
}

/** The public methods that no key names. A name with a `*` does not count, nor does `otherMethods`. */
function unlisted(library, className) {
  const ancestors = new Set([className]);
  for (const name of ancestors) library.supertypes(name).forEach((supertype) => ancestors.add(supertype));
  return [...new Set(lineage(className).flatMap((one) => Object.keys(one.public ?? {})))]
    .filter((name) => !MAGIC.test(name) && library.methodHandlers(ancestors, name).every((one) => one.isWildcard));
}

Deno.test("the recording has every class with handlers, and every function that declares parameters", () => {
  const wanted = reflected();
  const missing = [
    ...wanted.classes.filter((name) => !(name in classes)),
    ...wanted.functions.filter((name) => !(name in functions)),
  ];
  assert.deepEqual(missing, [], `run "deno task oracle signatures" to record ${missing.join(", ")}`);
});

Deno.test("a handler declares the parameters that PHP or Laravel has", () => {
  assert.deepEqual(wrongLists(lessons().taught), []);
  const planted = { className: "Illuminate\\Support\\Enumerable", name: "push", parameters: "values" };
  assert.deepEqual(wrongLists([planted]), ["Illuminate\\Support\\Enumerable::push(values) takes (...values)"]);
});

Deno.test("a handler reads only parameters that its key declares", () => {
  const { evaluator, library, taught } = lessons();
  const samples = [unknown("a sample"), string("a"), list([string("a")])];
  const misread = new Set();
  for (
    const { className, name, parameters, handler } of taught.filter(({ handler }) => typeof handler === "function")
  ) {
    const declared = parameters === undefined ? undefined : library.parametersIn(parameters);
    for (const sample of samples) {
      const args = { positional: (declared?.names.length ? declared.names : [0]).map(() => sample) };
      const receiver = className && instanceOf(className);
      evaluator.run(() => {
        try {
          handler(new Call(evaluator, { name, className, receiver }, args, declared));
        } catch (error) {
          // Some handlers cannot run outside their own stage.
          if (error.message?.includes("declares no parameter")) misread.add(error.message);
        }
        return sample;
      });
    }
  }
  assert.deepEqual([...misread], []);
});

for (const className of LISTED_IN_FULL) {
  Deno.test(`each public method of ${className} is handled, changes nothing, or widens`, () => {
    assert.ok(classes[className], "there is no such class");
    assert.deepEqual(unlisted(lessons().library, className), []);
  });
}

Deno.test("a wildcard or a catch-all does not list a method", () => {
  const [library, className] = [new Library(), "Illuminate\\Support\\Collection"];
  library.addBehaviour(className, { methods: { "*": "static", count: "int" }, otherMethods: ({ self }) => self });
  assert.deepEqual(unlisted(library, className).filter((name) => name === "map" || name === "count"), ["map"]);
});
