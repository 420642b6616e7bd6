/** Whether what the evaluator claims holds for a value that `oracle.php` described. */
import { Buffer } from "node:buffer";
import { decodeText } from "../../../lib/base/text.ts";
import { alternatives, UNSET } from "../../../lib/eval/values/value.ts";

export function scalarOf([kind, data]) {
  if (kind === "string") return decodeText(Buffer.from(data, "hex"));
  return kind === "float" ? Buffer.from(data, "hex").readDoubleBE() : kind === "int" ? Number(data) : data;
}

export function contains(project, value, actual) {
  const [kind, data, detail] = actual;
  return alternatives(value).some((one) => {
    if (one.kind === "unknown") return true;
    if (one.kind === "object") return containsObject(project, one, actual);
    if (one.kind !== kind) return false;
    if (kind === "case") return one.class === data && one.name === detail;
    if (kind === "array") return containsArray(project, one, data);
    return one.value === undefined || Object.is(one.value, scalarOf(actual));
  });
}

function containsObject(project, object, [kind, className = "Closure", properties]) {
  if (kind !== "object" && kind !== "case" && kind !== "closure") return false;
  if (!object.cells) return object.class === "" || project.isA(className, object.class);
  return object.class === className && properties.every(([name, actual]) => {
    const cell = object.cells.get(String(scalarOf(name)));
    return cell && cell.value !== UNSET
      ? contains(project, cell.escaped ?? cell.value, actual)
      : object.cells.has("#others");
  });
}

function containsArray(project, { entries, rest, isList, isOrdered }, pairs) {
  const keys = pairs.map(([key]) => scalarOf(key));
  if (isList && keys.some((key, index) => key !== index)) return false;
  if ([...entries].some(([key, { optional }]) => !optional && !keys.includes(key))) return false;
  const listed = [...entries.keys()].filter((key) => keys.includes(key));
  if (isOrdered && listed.some((key, index) => key !== keys[index])) return false;
  return pairs.every(([key, actual], index) => {
    const entry = entries.get(keys[index]);
    if (entry) return contains(project, entry.value, actual);
    return rest && contains(project, rest.key, key) && contains(project, rest.value, actual);
  });
}

export function showActual(actual) {
  const [kind, data, detail] = actual;
  const pairs = (items) => items.map(([key, item]) => `${scalarOf(key)}: ${showActual(item)}`).join(", ");
  if (kind === "array") return `{${pairs(data)}}`;
  if (kind === "object") return `${data}{${pairs(detail)}}`;
  if (kind === "case") return `${data}::${detail}`;
  return data === undefined ? kind : `${kind === "float" ? "(float) " : ""}${JSON.stringify(scalarOf(actual))}`;
}
