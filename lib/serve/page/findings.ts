/** The unknowns and the diagnostics. */
import type { Diagnostic, Position } from "../../base/diagnostic.ts";
import type { Explanation, Unknown } from "../../explain/mod.ts";
import { byId, counted, element, fill, matcherFor, prose } from "./dom.ts";

const BATCH = 100;

export function showUnknowns({ coverage, unknowns }: Explanation): void {
  fill(
    byId("coverage"),
    Object.entries(coverage).map(([kind, { known, total }]) =>
      element(
        "li",
        {},
        element("strong", {}, kind),
        element("span", {}, `${known} of ${total} known`),
        element("progress", { max: total, value: known, ariaHidden: "true" }),
      )
    ),
  );
  const filter = byId<HTMLInputElement>("unknown-filter");
  const showMatching = (): void => {
    const matches = matcherFor(filter);
    const shown = unknowns.filter((one) => matches([one.kind, one.subject, one.reason, one.position?.path].join(" ")));
    const none = unknowns.length > 0 ? "No unknown matches the filter." : "No unknowns.";
    fill(byId("unknown-list"), shown.length > 0 ? inBatches(shown, unknownCard) : [empty(none)]);
  };
  filter.hidden = unknowns.length === 0;
  filter.oninput = showMatching;
  showMatching();
}

export function showProblems(diagnostics: readonly Diagnostic[]): void {
  const errorsFirst = diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  fill(byId("problems"), diagnostics.length > 0 ? inBatches(errorsFirst, problemCard) : [empty("No problems.")]);
}

function unknownCard({ kind, subject, reason, position, fix }: Unknown): HTMLElement {
  return element(
    "article",
    {},
    element("h2", {}, element("code", {}, subject), " ", element("span", { className: "count" }, kind)),
    element("p", {}, ...prose(reason)),
    position && excerpt(position),
    element("p", {}, element("strong", {}, "Fix: "), ...prose(fix)),
  );
}

function problemCard({ severity, id, message, position, help }: Diagnostic): HTMLElement {
  return element(
    "article",
    {},
    element("h2", {}, element("span", { className: severity }, `${severity}[${id}]`), " ", message),
    position && excerpt(position),
    help && element("p", {}, element("strong", {}, "Help: "), ...prose(help)),
  );
}

function excerpt({ path, line, column, length, lineText }: Position): HTMLElement {
  const characters = [...lineText];
  const part = (start: number, end?: number): string => characters.slice(start, end).join("");
  return element(
    "pre",
    {},
    element("span", { className: "comment" }, `${path}:${line}:${column}\n`),
    part(0, column - 1).trimStart(),
    element("mark", {}, part(column - 1, column - 1 + length)),
    part(column - 1 + length),
  );
}

/** The first cards, and a button that stands for the rest. */
function inBatches<Item>(items: readonly Item[], cardFor: (item: Item) => HTMLElement): HTMLElement[] {
  const cards = items.slice(0, BATCH).map(cardFor);
  const rest = items.slice(BATCH);
  if (rest.length === 0) return cards;
  const more = element("button", { type: "button" }, `Show more (${counted(rest.length, "other")})`);
  more.onclick = () => {
    const next = inBatches(rest, cardFor);
    more.replaceWith(...next);
    Object.assign(next[0], { tabIndex: -1 }).focus();
  };
  return [...cards, more];
}

function empty(text: string): HTMLElement {
  return element("p", { className: "empty" }, text);
}
