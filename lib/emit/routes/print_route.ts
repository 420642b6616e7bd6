/** One route as a call of the run-time factory, and the comment above it. */
import type { Route, RouteParameter } from "../../types/routes.ts";
import { object, type Type, union } from "../../types/type.ts";
import { type PrintContext, printType } from "../print_type.ts";
import { jsDoc, printList, printValue, quote, type Style } from "../syntax.ts";
import { shownUrl, urlTemplate } from "./url_template.ts";

/** What follows the factory's name: `<['get', 'head'], { post: number }>(['get', 'head'], '/posts/{post}')`. */
export function printRouteCall(route: Route, style: Style): { typeArguments: string; values: string[] } {
  const { parameters } = route;
  const methods = printList(route.methods.map((method) => quote(method.toLowerCase(), style)), style);
  const types = [
    methods,
    ...parameters.length > 0 ? [printNamed(parameters, style)] : [],
    ...parameters.length > 1 ? [printOrder(parameters, style)] : [],
  ];
  const values = [methods, quote(urlTemplate(route), style), ...printBindings(parameters, style)];
  return { typeArguments: `<${types.join(", ")}>`, values };
}

function canBeLeftOut({ optional, urlDefault }: RouteParameter): boolean {
  return optional || urlDefault !== undefined;
}

function printNamed(parameters: readonly RouteParameter[], style: Style): string {
  const asIs = (name: string): string => name;
  // A parameter's type refers to no declaration, so there is nothing to import or rename.
  const context: PrintContext = { style, nameOf: asIs, globalName: asIs, localName: asIs, userCode: asIs };
  const fields = parameters.map((one) => ({ name: one.name, type: acceptedType(one), optional: canBeLeftOut(one) }));
  return printType(object(fields), context);
}

function acceptedType({ type, key }: RouteParameter): Type {
  return key === undefined ? type : union(type, object([{ name: key, type }]));
}

/** A tuple can leave out only its last items. */
function printOrder(parameters: readonly RouteParameter[], style: Style): string {
  const lastNeeded = parameters.findLastIndex((parameter) => !canBeLeftOut(parameter));
  return printList(parameters.map(({ name }, index) => quote(name, style) + (index > lastNeeded ? "?" : "")), style);
}

function printBindings(parameters: readonly RouteParameter[], style: Style): string[] {
  const keys = parameters.flatMap(({ name, key }) => key === undefined ? [] : [[name, key]]);
  const defaults = parameters.flatMap(({ name, urlDefault }) => urlDefault ? [[name, urlDefault.value ?? null]] : []);
  const bindings = Object.entries({ keys, defaults }).filter(([, entries]) => entries.length > 0)
    .map(([name, entries]) => [name, Object.fromEntries(entries)]);
  return bindings.length === 0 ? [] : [printValue(Object.fromEntries(bindings), style)];
}

/** For routes that share a handler: its summary, each route, and where the PHP is. */
export function routeComment(routes: readonly Route[]): string[] {
  const [{ handler, position: registered }] = routes;
  const position = handler?.position ?? registered;
  const tags = [
    ...routes.map((route) => `@route ${route.methods.join("|")} ${shownUrl(route)}`),
    ...handler ? [`@see \\${handler.className}::${handler.method}`] : [],
    ...position ? [`@see ${position.path}:${position.line}`] : [],
  ];
  const summary = [handler?.doc?.summary, tags.join("\n")].filter(Boolean).join("\n\n");
  return jsDoc({ summary, deprecated: handler?.doc?.deprecated });
}
