/** Which types one exchange is held against, and with what result. */
import { isRecord } from "../base/json.ts";
import * as ts from "../types/type.ts";
import { type Address, addressOf, formFields, within } from "./address.ts";
import { Checker, type CheckOptions, stepsTo, type ValuePlace, type Verdict } from "./check.ts";
import { type Expectations, type RouteTypes, typeForStatus } from "./expectations.ts";
import { RouteMatcher } from "./matching.ts";
import { pageIn, type PageObject } from "./page_object.ts";
import type { Exchange } from "./records.ts";

export interface Judgement {
  readonly types: RouteTypes;
  readonly method: string;
  /** None if there is no type for it. */
  readonly parts: readonly JudgedPart[];
}

export interface JudgedPart {
  /** What a path into it starts with. */
  readonly root: "response" | "props" | "component" | "request";
  readonly type: ts.Type;
  readonly verdict: Verdict;
  /** For a page. */
  readonly component?: string;
}

const MESSAGE: ts.Field = { name: "message", type: ts.STRING };

/** What Laravel itself may answer on any route. The client's error types allow for these. */
const STANDARD_ERRORS: ReadonlyMap<number, ts.Type> = new Map([
  ...[401, 403, 404, 419, 429, 500, 503].map((status) => [status, ts.object([MESSAGE])] as const),
  [422, ts.object([MESSAGE, { name: "errors", type: ts.record(ts.array(ts.STRING)) }])],
]);

/** `APP_DEBUG` adds these to an error. */
const DEBUG_KEYS = ["exception", "file", "line", "trace"];

/** The one prop that Inertia's middleware sends even in a partial reload. */
const ERRORS = "errors";

export class Judge {
  readonly #expected: Expectations;
  readonly #checker: Checker;
  readonly #matcher: RouteMatcher;
  readonly #base: Address;
  /** The others come from middleware, the exception handler or a package, and so may appear anywhere. */
  readonly #routedPages: ReadonlySet<string>;

  constructor(expected: Expectations, baseUrl = "/") {
    this.#expected = expected;
    this.#checker = new Checker(expected.declarations);
    this.#matcher = new RouteMatcher(expected.routes);
    this.#base = addressOf(baseUrl);
    this.#routedPages = new Set(expected.routes.flatMap(({ pages = [] }) => pages));
  }

  /** `undefined` if no route matches. */
  judge(exchange: Exchange): Judgement | undefined {
    const address = within(this.#base, addressOf(exchange.url));
    if (!address) return undefined;
    const method = methodOf(exchange, address);
    const judgements = this.#matcher.match(method, address).map((types) => {
      const parts = [this.#response(types, exchange), this.#request(types, exchange, address)];
      return { types, method, parts: parts.filter((part) => part !== undefined) };
    });
    // A route that the request may not have gone to cannot make it a mismatch.
    const fitting = judgements.filter(({ parts }) => parts.every(({ verdict }) => verdict.misfits.length === 0));
    return fitting.find(({ parts }) => parts.length > 0) ?? fitting[0] ?? judgements.at(-1);
  }

  #check(root: JudgedPart["root"], value: unknown, type: ts.Type, options?: CheckOptions): JudgedPart {
    return { root, type, verdict: this.#checker.check(value, type, options) };
  }

  #response(types: RouteTypes, exchange: Exchange): JudgedPart | undefined {
    const { method, status, response } = exchange;
    if (response === undefined || status < 200 || (status >= 300 && status < 400)) return undefined;
    const page = pageIn(response);
    if (page && (page.isComplete || this.#expected.pages.has(page.component))) return this.#page(types, page, exchange);
    const type = typeForStatus(types, status);
    if (!type) return undefined;
    const isText = response === null || typeof response === "string";
    // An error is a page of HTML unless JSON was asked for. A browser's preflight never reaches the action.
    const mayBeOther = status >= 400 || (types.mayLackJson && status !== 204) || /^(?:HEAD|OPTIONS)$/i.test(method);
    if (status < 400 && !(isText && mayBeOther)) {
      // Decoding no content gives one of these, depending on who does it.
      const mayBeNothing = response === "" || (status === 204 && isEmpty(response));
      const asItIs = this.#check("response", response, type);
      return mayBeNothing && asItIs.verdict.misfits.length > 0 ? this.#check("response", null, type) : asItIs;
    }
    if (isText) return undefined;
    const body = withoutDebugKeys(response);
    const [own, standard] = [this.#check("response", body, type), STANDARD_ERRORS.get(status)];
    const isStandard = own.verdict.misfits.length > 0 && standard &&
      this.#checker.check(body, standard).misfits.length === 0;
    return isStandard ? this.#check("response", body, standard) : own;
  }

  #page({ pages: own }: RouteTypes, page: PageObject, { status, isPartial }: Exchange): JudgedPart | undefined {
    const { component, props, onceProps } = page;
    const { pages, hasAllPages } = this.#expected;
    const type = pages.get(component);
    const isForeign = status < 400 && !!own?.length && !own.includes(component) &&
      (type ? this.#routedPages.has(component) : hasAllPages);
    if (isForeign) return this.#check("component", component, ts.unionOf(own.map(ts.literal)));
    if (!type) return undefined;
    const check = (mayLack: (place: ValuePlace) => boolean): JudgedPart => {
      return { ...this.#check("props", props, type, { mayLack }), component };
    };
    // A reload may also ask for a part of a prop, as `auth.user`.
    const partial = (): JudgedPart => check((place) => stepsTo(place).every(({ field }) => field));
    if (isPartial) return partial();
    const whole = check((place) =>
      onceProps.length > 0 && onceProps.includes(stepsTo(place).map(({ key }) => key).join("."))
    );
    return isPartial === undefined && this.#looksPartial(whole, props) ? partial() : whole;
  }

  /** Where the recording does not say: several props are missing, among them every shared one that may be. */
  #looksPartial({ type, verdict }: JudgedPart, props: object): boolean {
    const missing = verdict.misfits.filter(({ kind, place }) => kind === "missing" && !place.parent?.parent);
    if (missing.length < 2 || !(ERRORS in props)) return false;
    return this.#checker.shapes.of(type).some((shape) => {
      const fields = shape.kind === "object" ? [...shape.fields.values()] : [];
      const sharer = fields.find(({ name }) => name === ERRORS)?.owner;
      return fields.every(({ name, owner }) => owner !== sharer || name === ERRORS || !Object.hasOwn(props, name));
    });
  }

  /** Only a success shows that the input passed: a redirect may be the way back to the form. */
  #request({ input }: RouteTypes, { status, request, method }: Exchange, { query }: Address): JudgedPart | undefined {
    if (!input || typeof request !== "object" || status < 200 || status >= 300 || method === "OPTIONS") {
      return undefined;
    }
    const all = query === "" ? request : { ...formFields(new URLSearchParams(query)), ...request };
    return this.#check("request", all, input, { isInput: true });
  }
}

/** A form can only be posted, so it names its method in a field. */
function methodOf({ method, request }: Exchange, { query }: Address): string {
  if (method.toUpperCase() !== "POST") return method.toUpperCase();
  const named = (isRecord(request) ? request._method : undefined) ?? new URLSearchParams(query).get("_method");
  return typeof named === "string" && named !== "" ? named.toUpperCase() : "POST";
}

function isEmpty(body: unknown): boolean {
  return typeof body === "object" && Object.keys(body ?? {}).length === 0;
}

function withoutDebugKeys(body: unknown): unknown {
  if (!isRecord(body) || !DEBUG_KEYS.every((key) => key in body)) return body;
  return Object.fromEntries(Object.entries(body).filter(([key]) => !DEBUG_KEYS.includes(key)));
}
