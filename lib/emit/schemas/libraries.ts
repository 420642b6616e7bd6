/** How each library spells a shape. */
import { isNullable, type Type, withoutNull } from "../../types/type.ts";
import type { RuntimeCode } from "../print_runtime.ts";
import { RULE_YUP, RULE_ZOD } from "../runtime_code.ts";
import { printValue, quote, type Style } from "../syntax.ts";
import type { SchemaShape } from "./plan.ts";

/** What a library's spelling is made from. */
export interface Printer {
  readonly style: Style;
  type(type: Type): string;
  /** What a shipped function is called here. Asking makes the file import it. */
  helper(name: string): string;
  /** The element of an array, or the braces of an object with its fields. */
  inside(shape: SchemaShape): string;
}

export interface SchemaLibrary {
  /** Its package, its generator and its file. */
  readonly name: "zod" | "yup";
  readonly namespace: string;
  /** Its `field` and `form`. */
  readonly adapter: RuntimeCode;
  shape(shape: SchemaShape, printer: Printer): string;
  /** What says that a value may be absent, or may not: inside the call of `field`, and after it. */
  presence(isOptional: boolean, shape: SchemaShape): readonly [inside: string, after: string];
}

export const ZOD: SchemaLibrary = {
  name: "zod",
  namespace: "z",
  adapter: RULE_ZOD,
  presence: (isOptional) => ["", isOptional ? ".optional()" : ""],
  shape(shape, { style, type, inside }) {
    switch (shape.kind) {
      case "choice": {
        const maker = shape.values.every((value) => typeof value === "string") ? "enum" : "literal";
        const message = shape.message === undefined ? "" : `, ${quote(shape.message, style)}`;
        const schema = `z.${maker}(${printValue(shape.values, style)}${message})`;
        const nominal = shape.nominal && type(shape.nominal);
        return nominal ? `(${schema} as z.ZodType as z.ZodType<${nominal}, ${nominal}>)` : schema;
      }
      case "array":
        return `z.array(${inside(shape)})`;
      case "object": {
        const { rest } = shape;
        const others = rest && `z.custom<${type(withoutNull(rest))}>()${isNullable(rest) ? ".nullable()" : ""}`;
        return `z.object(${inside(shape)})${others ? `.catchall(${others})` : ""}`;
      }
      case "opaque":
        return `z.custom<${type(shape.type)}>()`;
      default:
        return `z.${shape.kind}()`;
    }
  },
};

export const YUP: SchemaLibrary = {
  name: "yup",
  namespace: "yup",
  adapter: RULE_YUP,
  // Without a default of its own, Yup makes up an object that was not sent.
  presence: (
    isOptional,
    { kind },
  ) => [(kind === "object" ? ".default(undefined)" : "") + (isOptional ? "" : ".defined()"), ""],
  shape(shape, { style, type, helper, inside }) {
    switch (shape.kind) {
      case "choice": {
        const { values, nominal, message } = shape;
        const list = `${printValue(values, style)} as ${nominal ? `unknown as ${type(nominal)}[]` : "const"}`;
        // Yup would fill in the placeholders of a message that is given as text.
        const text = message === undefined ? "" : `, ${message.includes("${") ? "() => " : ""}${quote(message, style)}`;
        const isText = !nominal && values.every((value) => typeof value === "string");
        const union = nominal ?? { kind: "union", members: values.map((value) => ({ kind: "literal", value })) };
        return `yup.${isText ? "string" : `mixed<${type(union)}>`}().oneOf(${list}${text})`;
      }
      case "file":
        return `${helper("upload")}()`;
      case "array":
        return `yup.array(${inside(shape)})`;
      case "object":
        return `yup.object(${inside(shape)})`;
      case "opaque":
        return shape.type.kind === "unknown" ? "yup.mixed()" : `yup.mixed<${type(shape.type)}>()`;
      default:
        return `yup.${shape.kind}()`;
    }
  },
};
