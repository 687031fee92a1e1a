import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { settingsInForce } from "../../shared/policy/policy.ts";
import { checkAllowed, loadPolicy } from "./policy.ts";

const folder = mkdtempSync(join(tmpdir(), "sealpost-"));
const ABSENT = join(folder, "absent.json");
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, policy) {
  writeFileSync(join(folder, name), typeof policy === "string" ? policy : JSON.stringify(policy));
  return join(folder, name);
}

test("the variable cannot lift the system's policy, even a broken one", () => {
  const own = file("own.json", { locked: { compliance: "off" } });
  expect(loadPolicy(file("system.json", { locked: { compliance: "de-vs" } }), own).locked.compliance).toBe(
    "de-vs",
  );
  expect(() => loadPolicy(file("system.json", "{"), own)).toThrow(/system\.json/);
  expect(loadPolicy(ABSENT, own).locked.compliance).toBe("off");
  expect(() => loadPolicy(ABSENT, ABSENT)).toThrow(/absent\.json/);
});

test("a lock beats the user, who beats a default", () => {
  const policy = loadPolicy(
    file("system.json", {
      defaults: { "protocol.preferred": "smime", "passphrase.cacheMinutes": 5 },
      locked: { compliance: "de-vs" },
    }),
  );
  expect(settingsInForce(policy, { compliance: "off", "passphrase.cacheMinutes": 30 })).toMatchObject({
    compliance: "de-vs",
    "passphrase.cacheMinutes": 30,
    "protocol.preferred": "smime",
    "drafts.encrypt": true,
  });
});

test("a policy may have comments, and a slip is named by its line", () => {
  expect(loadPolicy(file("system.json", '{\n  "deny": ["keys.generate",], // for now\n}')).deny).toEqual([
    "keys.generate",
  ]);
  expect(() => loadPolicy(file("system.json", '{\n  "deny": []\n  "locked": {}\n}'))).toThrow(/line 3/);
});

test("a PKCS#12 file is a secret export", () => {
  const policy = loadPolicy(file("system.json", { deny: ["keys.exportSecret"] }));
  expect(() => checkAllowed(policy, "keys.exportPkcs12")).toThrow(/policy/);
  expect(() => checkAllowed(policy, "keys.export")).not.toThrow();
});
