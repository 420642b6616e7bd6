import assert from "node:assert/strict";
import { hasLaravel } from "../../tools/fuzz/laravel.ts";
import { fuzzRules, summaryOfRules, totalOf } from "../../tools/fuzz/rules/campaign.ts";
import { RuleJudge, typeferry } from "../../tools/fuzz/rules/judge.ts";

const ignore = !hasLaravel();

async function findingsOf(options, typer?) {
  const judge = new RuleJudge(typer);
  try {
    return await fuzzRules(judge, { seed: 1, ...options });
  } finally {
    await judge.close();
  }
}

Deno.test("types and schemas accept what Laravel accepts and yields for generated rule sets", { ignore }, async () => {
  const findings = await findingsOf({ count: 50, faultLimit: 2 });
  const summary = summaryOfRules(findings);
  assert.deepEqual(findings.faults, []);
  assert.ok(totalOf(findings, (one) => one.acceptedCount) >= 200, summary);
  assert.ok(totalOf(findings, (one) => one.isRequestKnown) >= 28, summary);
  assert.ok(totalOf(findings, (one) => one.isResponseKnown) >= 16, summary);
  assert.ok(
    totalOf(findings, (one) => one.foreseenCount) >= 0.6 * totalOf(findings, (one) => one.refusedCount),
    summary,
  );
});

Deno.test("a generator that overlooks nullable is caught, on a small rule set", { ignore }, async () => {
  const careless = (files) =>
    typeferry(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("nullable", "bail")])),
    );
  const { faults } = await findingsOf({ count: 10, faultLimit: 1 }, careless);
  assert.equal(faults.length, 1);
  assert.match(faults[0], /^request: \S+ is null, not .*nullable/s);
  assert.ok(faults[0].match(/' => \[/g).length <= 3, faults[0]);
});
