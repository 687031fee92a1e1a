import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ensureIdentity, RENEW_DAYS } from "./certificate.ts";

test("the installer renews a certificate in its last months, while the server keeps the trusted one", async () => {
  const folder = mkdtempSync(join(tmpdir(), "sealpost-"));
  onTestFinished(() => {
    vi.useRealTimers();
    rmSync(folder, { recursive: true });
  });
  const { pem, certificate } = await ensureIdentity(folder);
  expect((await ensureIdentity(folder, RENEW_DAYS)).pem).toBe(pem);

  vi.setSystemTime(Date.parse(certificate.validTo) - 60_000);
  expect((await ensureIdentity(folder)).pem).toBe(pem);
  expect((await ensureIdentity(folder, RENEW_DAYS)).pem).not.toBe(pem);
});
