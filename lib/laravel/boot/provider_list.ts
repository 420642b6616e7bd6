/** The providers that an app names, before any of them has run. */
import { anyValue } from "../../eval/values/array.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { alternatives, classOf, knownString, NULL, type Value } from "../../eval/values/value.ts";
import type { Expression } from "../../php/ast.ts";
import type { Composer } from "../../project/composer.ts";
import { type Manifest, stringsAt } from "../../project/manifest.ts";
import { configValue } from "../support/config.ts";
import { appFolder, BOOTSTRAP_FILE } from "../support/folders.ts";
import type { BootExtension } from "./extension.ts";

/** Every class that a name, an object or a list of them may stand for. */
export function classNames(value: Value | undefined): string[] {
  return alternatives(value ?? NULL).flatMap((one) => {
    if (one.kind !== "array") return knownString(one)?.replace(/^\\/, "") ?? classOf(one) ?? [];
    const items = [...[...one.entries.values()].map((entry) => entry.value), ...(one.rest ? [anyValue(one)] : [])];
    return items.flatMap(classNames);
  });
}

/** Packages first, then `config/app.php`, `withProviders()` and `bootstrap/providers.php`. */
export function listedProviders(evaluator: Evaluator, extensions: readonly BootExtension[]): string[] {
  const { files, composer } = evaluator.project;
  const isConfigured = files.read(`${appFolder(evaluator, "config")}/app.php`)?.text.includes("providers");
  const calls = withProvidersCalls(evaluator);
  const listFile = `${appFolder(evaluator, "bootstrap")}/providers.php`;
  const readsFile = files.read(listFile) && !calls.some(({ withFile }) => withFile === false);
  return [
    ...extensions.flatMap(({ discovered }) =>
      discovered && isDiscovered(composer, discovered.package) ? discovered.provider : []
    ),
    ...discoveredManifests(composer).flatMap((manifest) => stringsAt(manifest, "extra", "laravel", "providers"))
      .map((name) => name.replace(/^\\/, "")),
    ...classNames(isConfigured ? configValue(evaluator, "app.providers") : undefined),
    ...calls.flatMap(({ providers }) => classNames(providers)),
    ...classNames(readsFile ? evaluator.file(listFile) : undefined),
  ];
}

function ignoredPackages(composer: Composer): string[] {
  const ignoredBy = (manifest: Manifest): string[] => stringsAt(manifest, "extra", "laravel", "dont-discover");
  const byPackages = composer.active().flatMap(({ manifest }) => ignoredBy(manifest)).filter((name) => name !== "*");
  return [...ignoredBy(composer.manifest), ...byPackages];
}

/** Whether Laravel registers a package's providers without being told to. */
export function isDiscovered(composer: Composer, name: string): boolean {
  return composer.installs(name) && !ignoredPackages(composer).some((ignored) => ignored === name || ignored === "*");
}

/** The manifests whose `extra.laravel` counts. */
export function discoveredManifests(composer: Composer): Manifest[] {
  const ignored = ignoredPackages(composer);
  const manifests = ignored.includes("*") ? [] : composer.active().map(({ manifest }) => manifest);
  return manifests.filter(({ name }) => !ignored.includes(String(name)));
}

/** Only these calls of the chain in `bootstrap/app.php` are evaluated: the others set up routes and middleware. */
function withProvidersCalls(evaluator: Evaluator): { providers?: Value; withFile?: boolean }[] {
  function inChain(expression: Expression | undefined): { providers?: Value; withFile?: boolean }[] {
    if (expression?.kind === "assign") return inChain(expression.value);
    if (expression?.kind !== "methodCall") return [];
    const { object, name, arguments: args } = expression;
    if (name.kind !== "literal" || name.value !== "withProviders" || args === "callable") return inChain(object);
    const [providers, withFile] = ["providers", "withBootstrapProviders"].map((parameter, position) => {
      const argument = args.find((one, index) => one.name ? one.name === parameter : index === position);
      return argument && evaluator.expression(argument.value);
    });
    return [...inChain(object), { providers, withFile: withFile && isTruthy(withFile) }];
  }

  const { files } = evaluator.project;
  if (!files.read(BOOTSTRAP_FILE)?.text.includes("withProviders")) return [];
  return (files.parse(BOOTSTRAP_FILE)?.statements() ?? []).flatMap((statement) => {
    return inChain(
      statement.kind === "return"
        ? statement.value
        : statement.kind === "expression"
        ? statement.expression
        : undefined,
    );
  });
}
