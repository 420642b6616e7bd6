/** Prints, as JSON, what one of the shapes costs at a quarter of its size and at its size. */
import process from "node:process";
import { GENERATORS } from "../../lib/config/config.ts";
import { generate, memorySources } from "../../mod.ts";
import { SHAPES } from "./shapes.ts";

export interface Growth {
  /** Processor time, without starting and warming up. */
  readonly seconds: readonly [small: number, large: number];
  readonly mebibytes: number;
  readonly isComplete: boolean;
}

const BASE = {
  "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "app/" } } }),
  "bootstrap/app.php": String.raw`<?php return Illuminate\Foundation\Application::configure()
    ->withRouting(web: __DIR__.'/../routes/web.php')->create();`,
  "routes/web.php": "<?php",
};

const { size, files, proof } = SHAPES[Deno.args[0]];

function run(count: number): { seconds: number; isComplete: boolean } {
  const sources = memorySources({ ...BASE, ...files(count) });
  const before = process.cpuUsage();
  const result = generate(sources, { only: GENERATORS });
  const { user, system } = process.cpuUsage(before);
  const said = [...result.files.values(), ...result.diagnostics.map(({ message }) => message)];
  return { seconds: (user + system) / 1e6, isComplete: said.some((text) => text.includes(proof(count - 1))) };
}

run(size / 4);
const [small, large] = [run(size / 4), run(size)];
const growth: Growth = {
  seconds: [small.seconds, large.seconds],
  mebibytes: process.resourceUsage().maxRSS / 1024,
  isComplete: small.isComplete && large.isComplete,
};
console.log(JSON.stringify(growth));
