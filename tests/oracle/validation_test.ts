import assert from "node:assert/strict";
import { importSchemas, judge, LIBRARIES } from "../schemas/support.ts";
import { check } from "../support/check.ts";
import { OUT } from "../support/project.ts";
import { BROWSER, compilerErrors } from "../support/tsc.ts";
import { recording } from "./support.ts";
import { VALIDATION_FILES, validationCases } from "./validation_payloads.ts";

/**
 * The failures that no client can foresee, as `request key=Rule`: they need the database, the server's clock or time
 * zones, a file's content, or PHP code; or they are on a key that is validated only sometimes. Every other one counts.
 */
const SERVER_ONLY =
  /=(?:Unique|Exists|Timezone|Image|ClosureValidationRule)$|^ServerOnlyRequest f3=After$|^RewrittenRequest extra=/;

const files = check(VALIDATION_FILES, { with: LIBRARIES });
const { requests } = recording("validation");

const samples = validationCases().flatMap(({ name, payloads, digest }, index) => {
  assert.equal(requests[index]?.digest, digest, "the forms have changed: run `deno task oracle validation`");
  const outcomes = requests[index].verdicts.split(" ").map((number) => requests[index].outcomes[number]);
  return payloads.map((payload, position) => {
    const outcome = outcomes[position];
    const failures = outcome.split(" ").filter((one) => one.includes("=")).flatMap((one) => {
      const [key, rules] = one.split("=");
      return rules.split(",").map((rule) => ({ key, isCheckable: !SERVER_ONLY.test(`${name} ${key}=${rule}`) }));
    });
    return { name, payload, outcome, failures, label: `${name} ${JSON.stringify(payload)} ${outcome}` };
  });
});

/** The samples that the TypeScript compiler takes as values of their request's type. */
function wellTyped() {
  const lines = samples.map(({ name, payload }, index) =>
    `export const p${index}: R.${name} = ${JSON.stringify(payload).replace(/\{"\$file".*?\}/g, "file")};`
  );
  const probe = [`import type * as R from "./${OUT}/requests";`, "declare const file: File;", ...lines].join("\n");
  const types = Object.entries(files).filter(([path]) => !/\/(?:zod|yup)\./.test(path));
  const errors = compilerErrors({ ...Object.fromEntries(types), "probe.ts": probe }, BROWSER);
  const refused = new Set(errors.map((error) => Number(/^probe\.ts:\d+: export const p(\d+):/.exec(error)[1])));
  return samples.filter((_, index) => !refused.has(index));
}

function withFiles(payload) {
  const revive = (_, value) => value?.$file ? new File([new Uint8Array(value.bytes)], value.$file) : value;
  return JSON.parse(JSON.stringify(payload), revive);
}

const typed = wellTyped();
const accepted = typed.filter(({ outcome }) => outcome === "");
const rejected = typed.filter(({ failures }) => failures.some(({ isCheckable }) => isCheckable));

for (const library of LIBRARIES) {
  const schemas = await importSchemas(files, library);
  const errorsOf = ({ name, payload }) => judge(schemas[`${name}Schema`], withFiles(payload)).errors;

  Deno.test(`${library} rejects no payload of the request type that Laravel accepts`, () => {
    assert.ok(accepted.length >= 2000);
    assert.deepEqual(accepted.filter(errorsOf).map((one) => `${one.label}${JSON.stringify(errorsOf(one))}`), []);
  });

  Deno.test(`${library} rejects 98% of what Laravel rejects by a rule that a client can check`, () => {
    const missed = rejected.filter((one) => !errorsOf(one));
    console.log(
      `${samples.length} payloads, ${typed.length} of the request type; Laravel accepts ${accepted.length} and rejects ` +
        `${rejected.length} by checkable rules, of which ${library} misses ${missed.length}`,
    );
    assert.ok(rejected.length >= 2000);
    assert.ok(missed.length <= rejected.length * 0.02, missed.map(({ label }) => label).join("\n"));
  });

  Deno.test(`${library} has errors only at keys where Laravel has them`, () => {
    const misplaced = rejected.filter((one) =>
      Object.keys(errorsOf(one) ?? {}).some((path) => one.failures.every(({ key }) => key.replace("\\", "") !== path))
    );
    assert.deepEqual(misplaced.map((one) => `${one.label} ${JSON.stringify(errorsOf(one))}`), []);
  });
}
