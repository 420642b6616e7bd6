/** What the session holds under a key: whatever the project's own code puts there. */
import { escapePattern } from "../../base/paths.ts";
import { knownPairs } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { either, eitherOf, widen } from "../../eval/values/join.ts";
import type { Handler } from "../../eval/library.ts";
import { knownString, NULL, unknown, type Value } from "../../eval/values/value.ts";
import type { ModelStage } from "../models/mod.ts";
import { given, resolved } from "../support/callbacks.ts";
import { snake, studly } from "../support/letter_case.ts";
import { facade } from "../support/names.ts";
import { SERVICES } from "../support/services.ts";
import { Recorder } from "../../eval/recorder.ts";
import { findSites, runDetached, runEntry } from "../source/sites.ts";
import { REDIRECT } from "./responses.ts";

export interface SessionExtension {
  /** As Composer spells it. */
  readonly name: string;
  /** What the package's own controllers put in the session, by key. */
  readonly flashes?: Readonly<Record<string, Value>>;
}

/** A key may have many writers, and what they store seldom comes from their costly calls. */
const STEPS_FOR_WRITER = 20_000;

export function addSession(app: ModelStage, extensions: readonly SessionExtension[]): void {
  const { library, payloads, project } = app;
  const writes = new Recorder<readonly [key: string, value: Value]>();

  function write(call: Call, result: Value): Value {
    const key = call.argument("key") ?? NULL;
    const pairs = knownPairs(key) ?? [[knownString(key) ?? "", call.argument(1) ?? NULL]];
    for (const [name, value] of pairs) writes.report(call.evaluator, [String(name), value]);
    return result;
  }

  function writtenUnder(key: string): Value {
    const quoted = `['"]${escapePattern(key)}['"]`;
    const pattern = new RegExp(
      String.raw`\b(?:with|flash|put|now|session)\(\s*(?:${quoted}\s*,|\[[^\]]{0,400}?${quoted}\s*=>)|\bwith${
        escapePattern(studly(key))
      }\(`,
    );
    const values = extensions.flatMap(({ name, flashes = {} }) =>
      Object.hasOwn(flashes, key) && project.composer.requires(name) ? [flashes[key]] : []
    );
    for (const site of findSites(project, pattern)) {
      const before = values.length;
      const call = site.expressions.at(-1)?.kind === "literal"
        ? site.expressions.at(-2)!
        : site.expressions.findLast(({ kind }) => /call$/i.test(kind));
      const use = (found: readonly (readonly [string, Value])[]): void => {
        values.push(...found.filter(([name]) => name === key).map(([, value]) => widen(value)));
      };
      // The call alone is enough when it flashes a literal, as it mostly does.
      if (call) writes.record(payloads, () => runDetached(payloads, site, call), use);
      if (!site.entry || (values.length > before && values.slice(before).every(({ kind }) => kind !== "unknown"))) {
        continue;
      }
      const alone = values.splice(before);
      writes.record(payloads, () => runEntry(payloads, site.entry!), use, { steps: STEPS_FOR_WRITER });
      if (values.length === before) values.push(...alone);
    }
    return values.length > 0 ? eitherOf(values) : unknown(`no code of the project puts "${key}" in the session`);
  }

  const read: Handler = (call) => {
    const key = call.text("key");
    if (key === undefined || call.evaluator !== payloads) return undefined;
    const value = payloads.remember(`session ${key}`, () => writtenUnder(key), call.at);
    return either(
      value.kind === "unknown" ? { ...value, at: value.at ?? call.at } : value,
      widen(resolved(call, given(call, 1))),
    );
  };

  library.addFunctions({
    "session(key, default)": (call) => call.argument("key")?.kind === "array" ? write(call, NULL) : read(call),
  });
  library.addBehaviour([
    facade("Session"),
    SERVICES.session,
    "Illuminate\\Session\\SessionManager",
    "Illuminate\\Contracts\\Session\\Session",
  ], {
    methods: { "get pull(key, default)": read, "put flash now(key, value)": (call) => write(call, NULL) },
  });
  library.addBehaviour(REDIRECT, {
    methods: {
      "with(key, value)": (call) => write(call, call.self),
      "withErrors withInput withCookie withCookies withHeaders withFragment withoutFragment": "static",
      /** `withSuccess($text)` flashes `success`. */
      "with*"(call) {
        writes.report(call.evaluator, [snake(call.name.slice("with".length)), call.argument(0) ?? NULL]);
        return call.self;
      },
    },
  });
}
