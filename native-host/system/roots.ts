/** The roots that the operating system trusts. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import { readPem } from "../../shared/smime/pem.ts";

const REREAD_AFTER_MS = 10 * 60 * 1000;

/** Fedora keeps the roots for mail apart. The others have one bundle for all purposes. */
const BUNDLES = [
  "/etc/pki/ca-trust/extracted/pem/email-ca-bundle.pem",
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

const COMMANDS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: [
    "/usr/bin/security",
    "find-certificate",
    "-a",
    "-p",
    "/System/Library/Keychains/SystemRootCertificates.keychain",
  ],
  win32: [
    `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\WindowsPowerShell\\v1.0\\powershell.exe`,
    "-NoProfile",
    "-Command",
    "Get-ChildItem Cert:\\CurrentUser\\Root | ForEach-Object { '-----BEGIN CERTIFICATE-----'; [Convert]::ToBase64String($_.RawData); '-----END CERTIFICATE-----' }",
  ],
};

let last: { roots: readonly Uint8Array[]; until: number } | undefined;

export function systemRoots(): readonly Uint8Array[] {
  if (!last || Date.now() > last.until) {
    const roots = readPem(readBundle()).flatMap(({ label, bytes }) =>
      label === "CERTIFICATE" && bytes ? [bytes] : [],
    );
    last = { roots, until: Date.now() + REREAD_AFTER_MS };
  }
  return last.roots;
}

function readBundle(): Uint8Array {
  const file = process.env.SSL_CERT_FILE;
  const [program, ...args] = COMMANDS[process.platform] ?? [];
  try {
    if (program && !file)
      return execFileSync(program, args, { timeout: 10_000, maxBuffer: 2 ** 25, windowsHide: true });
    return readFileSync(file || (BUNDLES.find(existsSync) ?? "/etc/ssl/cert.pem"));
  } catch (error) {
    throw new Refusal("roots.unreadable", { detail: messageOf(error) });
  }
}
