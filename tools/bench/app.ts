/** The benchmark's Laravel app: 100 kinds of stock in a warehouse, each with 20 PHP files and 10 routes. */
import { dirname, join } from "node:path";
import * as php from "./templates.ts";

const FINISHES = ["", "Bent", "Cast", "Cut", "Dyed", "Etched", "Oiled", "Raw", "Sanded", "Waxed"];
const MATERIALS = ["Brass", "Copper", "Glass", "Granite", "Linen", "Maple", "Nylon", "Rubber", "Steel", "Walnut"];
const GOODS = ["Barrel", "Beam", "Bolt", "Crate", "Hinge", "Panel", "Pipe", "Rail", "Sheet", "Valve"];
const SERVICES_PER_KIND = 12;
/** Relations stay within a group of this many models, as they do in an app's modules. */
const GROUP_SIZE = 5;

/** `times` is at most ten. */
export function writeApp(root: string, times: number): void {
  for (const [path, text] of appFiles(times)) {
    Deno.mkdirSync(dirname(join(root, path)), { recursive: true });
    Deno.writeTextFileSync(join(root, path), path.endsWith(".php") ? `<?php\n\n${text}` : text);
  }
}

function* appFiles(times: number): Generator<[path: string, text: string]> {
  const names = FINISHES.slice(0, times).flatMap((finish) =>
    MATERIALS.flatMap((material) => GOODS.map((good) => finish + material + good))
  );
  const kinds = names.map((name, index): php.Kind => {
    const group = index - index % GROUP_SIZE;
    const table = `${name.replace(/\B[A-Z]/g, "_$&").toLowerCase()}s`;
    return { name, table, kit: names[group], part: names[group + (index + 1) % GROUP_SIZE] };
  });
  for (const [index, kind] of kinds.entries()) {
    const { name, table } = kind;
    yield [`database/migrations/2025_03_01_${100000 + index}_create_${table}_table.php`, php.migration(kind)];
    yield [`app/Models/${name}.php`, php.model(kind)];
    yield [`app/Enums/${name}Grade.php`, php.annotatedEnum(kind)];
    yield [`app/Http/Resources/${name}Resource.php`, php.resource(kind)];
    yield [`app/Http/Requests/Create${name}Request.php`, php.request(kind, "Create")];
    yield [`app/Http/Requests/Edit${name}Request.php`, php.request(kind, "Edit")];
    yield [`app/Http/Controllers/Api/${name}Controller.php`, php.controller(kind, "Api")];
    yield [`app/Http/Controllers/Web/${name}Controller.php`, php.controller(kind, "Web")];
    for (let bay = 1; bay <= SERVICES_PER_KIND; bay++) {
      yield [`app/Services/${name}/Bay${bay}Planner.php`, php.service(kind, bay)];
    }
  }
  yield ["routes/api.php", php.routes(kinds, "Api")];
  yield ["routes/web.php", php.routes(kinds, "Web")];
  yield ["bootstrap/app.php", php.BOOTSTRAP];
  yield ["resources/js/app.ts", ""];
  const require = { "inertiajs/inertia-laravel": "^2.0", "laravel/framework": "^12.0" };
  yield ["composer.json", JSON.stringify({ require, autoload: { "psr-4": { "App\\": "app/" } } }, null, 4)];
}
