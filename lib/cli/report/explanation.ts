/** The text form of `typeferry explain`. */
import { describePosition } from "../../base/diagnostic.ts";
import type { Coverage, Explanation, Unknown } from "../../explain/mod.ts";
import type { OverruledTag } from "../../types/contract.ts";
import { table } from "./findings.ts";
import { printable } from "./style.ts";

const MAX_FIELDS = 3;

export function overall({ coverage }: Explanation): Coverage {
  const sum = (key: keyof Coverage): number => Object.values(coverage).reduce((count, one) => count + one[key], 0);
  return { known: sum("known"), total: sum("total") };
}

/** Rounded down, so that 100% means all. */
export function percentage({ known, total }: Coverage): string {
  return `${(total === 0 ? 100 : Math.floor(1000 * known / total) / 10).toFixed(1)}%`;
}

/** The table goes last, where it stays in view. With `isWhole`, no field is left out of a group. */
export function describeExplanation(explanation: Explanation, { isWhole }: { isWhole: boolean }): string {
  const { coverage, unknowns } = explanation;
  if (overall(explanation).total === 0) return "No types were found.\n";
  const section = (heading: string, members: readonly Unknown[]): string[] => {
    const groups = [...Map.groupBy(members, ({ reason }) => reason).values()].sort((a, b) => b.length - a.length);
    return groups.length === 0 ? [] : [`${heading}\n`, ...groups.map((group) => describeGroup(group, isWhole))];
  };
  const rows = [...Object.entries(coverage), ["total", overall(explanation)] as const].map(([kind, one]) => {
    return [kind, percentage(one).padStart(6), `${one.known} of ${one.total}`];
  });
  return [
    ...section("Could not be inferred", unknowns.filter(({ declared }) => !declared)),
    ...section("Left open by the source", unknowns.filter(({ declared }) => declared)),
    ...describeTags(explanation.overruledTags ?? [], isWhole),
    table("Fields with a known type", rows),
  ].join("\n");
}

/** Fields with one reason. Those that also share their place and fix are one entry. */
function describeGroup(group: readonly Unknown[], isWhole: boolean): string {
  const place = ({ position }: Unknown): string => position ? describePosition(position) : "";
  const entries = [...Map.groupBy(group, (one) => isWhole ? one : `${place(one)} ${one.fix}`).values()];
  const shown = isWhole ? entries : entries.slice(0, MAX_FIELDS);
  const hidden = group.length - shown.flat().length;
  const lines = [
    `  ${group[0].reason}${group.length > 1 ? ` (${group.length} fields)` : ""}`,
    ...shown.flatMap(([first, ...twins], index) => [
      `    ${first.subject}${twins.length > 0 ? ` and ${twins.length} more` : ""}  ${place(first)}`.trimEnd(),
      ...first.fix === shown[index + 1]?.[0].fix ? [] : [`      fix: ${first.fix}`],
    ]),
    ...hidden > 0 ? [`    ${hidden} more: see --json, or name a class`] : [],
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}

function describeTags(tags: readonly OverruledTag[], isWhole: boolean): string[] {
  const groups = [...Map.groupBy(tags, ({ reason }) => reason)].map(([reason, group]) => {
    const shown = isWhole ? group : group.slice(0, MAX_FIELDS);
    const lines = [
      `  ${reason}${group.length > 1 ? ` (${group.length} tags)` : ""}`,
      ...shown.map((tag) => `    ${tag.class}::$${tag.property}  ${describePosition(tag.position)}`),
      ...group.length > shown.length ? [`    ${group.length - shown.length} more: see --json, or name a class`] : [],
    ];
    return lines.map((line) => `${printable(line)}\n`).join("");
  });
  return groups.length === 0 ? [] : ["Docblocks that the source contradicts\n", ...groups];
}
