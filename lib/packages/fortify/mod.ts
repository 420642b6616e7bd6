import { NULL, STRING } from "../../eval/values/value.ts";
import type { Package } from "../package.ts";
import { addFortify } from "./features.ts";
import { addFortifyRoutes, FORTIFY_CLASS } from "./routes.ts";

export const FORTIFY: Package = {
  name: "laravel/fortify",
  installEarly: addFortify,
  routeCalls: { [FORTIFY_CLASS]: { ignoreRoutes: (_, { silenced }) => (silenced.add(FORTIFY_CLASS), NULL) } },
  routes: { first: addFortifyRoutes },
  flashes: { status: STRING },
  inputMethod: (name) => /^Laravel\\Fortify\\Contracts\\(Create|Update|Reset)s/.exec(name)?.[1].toLowerCase(),
};
