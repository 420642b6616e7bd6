import assert from "node:assert/strict";
import { toFunctionName } from "../../lib/types/identifier.ts";
import { emitted, load, route } from "../routes/support.ts";
import { OUT } from "../support/project.ts";
import { generatedFiles, recording } from "./support.ts";

const { named, forms, queries } = recording("urls");

Deno.test("each named route of the example gives the URLs that route() gives", async () => {
  const entry = Object.keys(named).map((name, index) => {
    const segments = name.split(".");
    return `export { ${toFunctionName(segments.pop())} as r${index} } from './${OUT}/routes/${segments.join("/")}';`;
  });
  const functions = await load(generatedFiles({ only: ["routes"] }), entry.join("").replaceAll("/';", "';"));
  const made = Object.entries(named).map(([name, calls], index) => {
    return [name, calls.map(([values]) => [values, functions[`r${index}`].url(values)])];
  });
  assert.ok(made.length > 30);
  assert.deepEqual(Object.fromEntries(made), named);
});

Deno.test("optional parameters, shared segments and domains give the URLs that route() gives", async () => {
  const routes = forms.map(({ uri, domain }, index) =>
    route(`GET ${uri}`, { name: `r${index}`, domain, scheme: "http" })
  );
  const functions = await load(emitted(routes), "export * from './routes';");
  forms.forEach(({ calls }, index) => {
    assert.deepEqual(calls.map(([values]) => [values, functions[`r${index}`].url(values)]), calls);
  });
});

Deno.test("a query string is route()'s, but for + as a space and [] in a list of scalars", async () => {
  const { about } = await load(emitted([route("GET about", { name: "about" })]), "export * from './routes';");
  for (const [query, url] of queries) {
    assert.equal(about.url({ query }), url.replaceAll("%20", "+").replace(/%5B\d+%5D=/g, "%5B%5D="));
  }
});
