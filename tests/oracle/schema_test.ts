import assert from "node:assert/strict";
import { inspectSchema } from "../../mod.ts";
import { blogWithoutVendor, recording } from "./support.ts";

/** Types are left out, because SQLite keeps few of them apart. */
function columnsOf(schema) {
  return Object.entries(schema).flatMap(([table, columns]) =>
    Object.entries(columns).map(([column, { nullable }]) => `${table}.${column} ${nullable ? "NULL" : "NOT NULL"}`)
  ).sort();
}

Deno.test("replaying the migrations gives the tables, columns and nullability that running them does", () => {
  const { schema, diagnostics } = inspectSchema(blogWithoutVendor());
  assert.deepEqual(diagnostics, []);
  assert.deepEqual(columnsOf(schema), columnsOf(recording("schema")));
});
