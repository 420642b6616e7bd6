/** The part of `ReflectionClass` that classes use to list their own constants, and to find their own folder. */
import { fromPairs } from "../values/array.ts";
import type { Call } from "../call.ts";
import { classConstant } from "../constants.ts";
import { absolutePath } from "../includes.ts";
import type { Library } from "../library.ts";
import { classOf, instanceOf, knownString, NULL, string } from "../values/value.ts";
import { shortName } from "../../php/names.ts";

function reflected({ self }: Call): string | undefined {
  return self.kind === "object" ? knownString(self.typeArguments[0]) : undefined;
}

export function addReflection(library: Library): void {
  library.addHierarchy({ ReflectionObject: ["ReflectionClass"] });
  library.addBehaviour("ReflectionClass", {
    methods: {
      "__construct(objectOrClass)"(call) {
        const subject = call.argument("objectOrClass") ?? NULL;
        // An object that was not made here may be of a subclass.
        const name = subject.kind === "object" && subject.cells ? classOf(subject) : knownString(subject);
        return instanceOf("ReflectionClass", string(name && call.evaluator.project.findClass(name)?.name));
      },
      getName: (call) => string(reflected(call)),
      getShortName: (call) => string(reflected(call) && shortName(reflected(call)!)),
      getNamespaceName: (call) => string(reflected(call)?.replace(/\\?[^\\]*$/, "")),
      getFileName(call) {
        const { project, purpose } = call.evaluator;
        const declaration = purpose === "settings" ? project.findClass(reflected(call) ?? "") : undefined;
        return declaration && string(absolutePath(declaration.at.file.path));
      },
      "getConstants(filter)"(call) {
        const { evaluator } = call;
        const className = reflected(call);
        const owner = className === undefined ? undefined : evaluator.project.findClass(className);
        if (
          !owner || owner.kind === "enum" || call.argument("filter") || evaluator.project.missingAncestor(owner.name)
        ) {
          return undefined;
        }
        const constants = [...evaluator.project.members.of(owner.name).constants]
          .filter(([, member]) => member.owner === owner || member.declaration.visibility !== "private");
        return fromPairs(constants.map(([name]) => [name, classConstant(evaluator, { className: owner.name, name })]));
      },
    },
  });
}
