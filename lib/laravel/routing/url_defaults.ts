/** The parameters that `URL::defaults()` supplies. */
import { cached } from "../../base/memo.ts";
import { asArray } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { backingValue } from "../../eval/constants.ts";
import { toData } from "../../eval/values/data.ts";
import { NULL } from "../../eval/values/value.ts";
import type { RouteParameter } from "../../types/routes.ts";
import type { ModelStage } from "../models/mod.ts";
import { facade } from "../support/names.ts";
import { SERVICES } from "../support/services.ts";
import { Recorder } from "../../eval/recorder.ts";
import { findSites, runDetached, runEntry } from "../source/sites.ts";
import type { RouteReading } from "./table.ts";

export const URL_GENERATORS: readonly string[] = [
  facade("URL"),
  SERVICES.url,
  "Illuminate\\Contracts\\Routing\\UrlGenerator",
];

type UrlDefault = NonNullable<RouteParameter["urlDefault"]>;

/** By parameter, or by `parameter:field`. */
export type UrlDefaults = Map<string, UrlDefault>;

function defaultsOf(call: Call): [string, UrlDefault][] {
  return [...asArray(call.argument("defaults") ?? NULL).entries].map(([name, entry]) => {
    const given = entry.value.kind === "case" ? backingValue(call.evaluator, entry.value) : entry.value;
    const value = given && toData(given);
    return [String(name), value === undefined || typeof value === "object" ? {} : { value }];
  });
}

/** Gives the function that finds the defaults which a middleware class sets. Providers' go into the table. */
export function addUrlDefaults(app: ModelStage, reading: RouteReading): (className: string) => UrlDefaults {
  const { library, project, payloads } = app;
  const recorder = new Recorder<[string, UrlDefault]>();
  const inProvider = reading.handler((call, { urlDefaults }) => {
    for (const [name, value] of defaultsOf(call)) urlDefaults.set(name, value);
    return NULL;
  });
  library.addBehaviour(URL_GENERATORS, {
    methods: {
      "defaults(defaults)"(call) {
        for (const pair of defaultsOf(call)) recorder.report(call.evaluator, pair);
        return inProvider(call) ?? NULL;
      },
    },
  });

  // Middleware runs for each request, so a setting or the locale gives no value that could be written down.
  function read(className: string): UrlDefaults {
    const defaults: UrlDefaults = new Map();
    const paths = [...project.ancestors(className)].flatMap((name) => project.findClass(name)?.at.file.path ?? []);
    for (const site of findSites(project, /(?<=(?:::|->)\s*)defaults\s*\(/, paths)) {
      let isReached = false;
      const use = (found: readonly [string, UrlDefault][]): void => {
        isReached = found.length > 0;
        for (const [name, given] of found) {
          defaults.set(name, (defaults.get(name) ?? given).value === given.value ? given : {});
        }
      };
      const { entry, expressions } = site;
      const call = expressions.findLast(({ kind }) => kind === "staticCall" || kind === "methodCall");
      if (entry) recorder.record(payloads, () => runEntry(payloads, entry, className), use);
      if (call && !isReached) recorder.record(payloads, () => runDetached(payloads, site, call), use);
    }
    return defaults;
  }

  const byClass = new Map<string, UrlDefaults>();
  return (className) => cached(byClass, className, () => read(className));
}
