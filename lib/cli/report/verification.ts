/** The two forms of `typeferry verify`'s report. */
import { describePosition, type Position } from "../../base/diagnostic.ts";
import type { Stream } from "../../host/terminal.ts";
import type { Fault } from "../../verify/faults.ts";
import type { FaultGroup, Mismatch, TrafficSummary, Verification } from "../../verify/mod.ts";
import type { Suggestion } from "../../verify/suggestions.ts";
import { excerptOf } from "./excerpt.ts";
import { table } from "./findings.ts";
import { type Paint, painterFor, printable } from "./style.ts";

export interface VerificationReport {
  add(mismatch: Mismatch): void;
  finish(verification: Verification): void;
}

const MAX_ROUTES = 3;
const MAX_KEYS = 12;
const MAX_SUGGESTIONS = 40;

/** Output is gathered until there is this much, as a write for each record would be slow. */
const WRITE_LENGTH = 32 * 1024;

/** Each mismatch is printed as it is found, on a line of its own, and so is not kept. */
export function jsonReport(stdout: Stream): VerificationReport {
  let [pending, separator] = ['{\n  "mismatches": [', ""];
  const brief = (at?: Position): object | undefined => at && { path: at.path, line: at.line, column: at.column };
  const placed = <Part extends { position?: Position; action?: Position }>(part: Part): object => {
    return { ...part, position: brief(part.position), action: brief(part.action) };
  };
  return {
    add(mismatch) {
      pending += `${separator}\n    ${JSON.stringify({ ...mismatch, faults: mismatch.faults.map(placed) })}`;
      separator = ",";
      if (pending.length < WRITE_LENGTH) return;
      stdout.write(pending);
      pending = "";
    },
    finish(verification) {
      const rest = { unknowns: verification.suggestions().map(placed), summary: verification.summary() };
      stdout.write(`${pending}${separator && "\n  "}],${JSON.stringify(rest, null, 2).slice(1)}\n`);
    },
  };
}

/** The counts go last, where they stay in view. With `isQuiet`, there are only the faults. */
export function textReport(stdout: Stream, { isQuiet }: { isQuiet: boolean }): VerificationReport {
  const paint = painterFor(stdout);
  return {
    add() {},
    finish(verification) {
      const faults = bundled(verification.groups()).map((bundle) => describeBundle(bundle, paint));
      const sections = isQuiet
        ? faults
        : [...describeSuggestions(verification.suggestions()), ...faults, describeSummary(verification.summary())];
      stdout.write(sections.join("\n"));
    },
  };
}

/** Keys that one object lacks, or has too many, in the same records are most likely one fault. */
function bundled(groups: readonly FaultGroup[]): FaultGroup[][] {
  const bundles = Map.groupBy(groups, (group) => {
    const { fault: { kind, field }, first, count } = group;
    return kind === "wrong" ? group : `${kind} ${first.record} ${count} ${splitKey(field).holder}`;
  });
  return [...bundles.values()];
}

function splitKey(field: string): { holder: string; key: string } {
  const [, holder = field, word, quoted] = /^(.*)(?:\.([\w$]+|\*)|\[(".*")\])$/s.exec(field) ?? [];
  return { holder, key: word ?? quoted };
}

function describeBundle(bundle: readonly FaultGroup[], paint: Paint): string {
  const [{ fault: { path, position, origin, action }, first, routes: [route, ...others], count }] = bundle;
  const details = [
    `${route} (${first.status}) at ${bundle.length > 1 ? splitKey(path).holder : path}`,
    ...action ? [`action at ${describePosition(action)}`] : [],
    ...others.length > 0 ? [`also ${listed(others, MAX_ROUTES)}`] : [],
    `${count > 1 ? `${count} records, first ` : ""}record ${first.record} (${first.file}:${first.line})`,
    ...position ? [`type from ${describePosition(position)}${origin ? ` (${origin})` : ""}`] : [],
  ].map(printable);
  if (position?.lineText) {
    details.push(`${paint("blue", `${position.line} |`)} ${excerptOf(position).source.trimStart()}`);
  }
  const heading = printable(headline(bundle.map(({ fault }) => fault)));
  return `${paint("red", "mismatch")}: ${paint("bold", heading)}\n  ${details.join("\n  ")}\n`;
}

function headline(faults: readonly Fault[]): string {
  const [{ kind, field, expected, actual }] = faults;
  if (faults.length > 1) {
    const keys = listed(faults.map((fault) => splitKey(fault.field).key), MAX_KEYS);
    return `${splitKey(field).holder} ${kind === "missing" ? "is missing" : "has keys that its type lacks:"} ${keys}`;
  }
  if (kind === "excess") return `${field} came as ${actual}; the type has no such key`;
  return `${field} is ${kind === "missing" ? "missing" : actual}; expected ${expected}`;
}

function listed(items: readonly string[], most: number): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

function describeSuggestions(suggestions: readonly Suggestion[]): string[] {
  if (suggestions.length === 0) return [];
  const hidden = suggestions.length - MAX_SUGGESTIONS;
  const lines = suggestions.slice(0, MAX_SUGGESTIONS).flatMap(({ field, count, docblock, target, position }) => [
    `  ${field} (${count} ${count === 1 ? "value" : "values"}), ${target}${
      position ? ` at ${describePosition(position)}` : ""
    }`,
    `    ${docblock}`,
  ]);
  const all = [
    "Unknown fields, with the shape that the traffic had",
    ...lines,
    ...hidden > 0 ? [`  ${hidden} more: see --json`] : [],
  ];
  return [all.map((line) => `${printable(line)}\n`).join("")];
}

function describeSummary({ records, uncheckedValues, ...scores }: TrafficSummary): string {
  const { total, fit, mismatched, noRoute, noType, skipped, broken } = records;
  const counts = Object.entries({
    "fit": fit,
    "mismatched": mismatched,
    "with no route": noRoute,
    "with no type": noType,
    "skipped": skipped,
    "broken": broken,
  }).filter(([, count], index) => count > 0 || index < 2).map(([label, count]) => `${count} ${label}`);
  const rows = Object.entries(scores).filter(([, { checked }]) => checked > 0)
    .map(([kind, { checked, passed }]) => [kind, `${passed} of ${checked} passed`]);
  if (uncheckedValues > 0) rows.push(["unchecked", `${uncheckedValues} with a type that is your own TypeScript`]);
  return table(`${total} ${total === 1 ? "record" : "records"}: ${counts.join(", ")}`, rows);
}
