/** Reads what a GnuPG home holds, without changing it. */
import { existsSync } from "node:fs";
import { copyFile, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import type { OwnerTrust } from "../../shared/keys/certificate.ts";
import type { AgentKey, Gnupg } from "../store/gnupg.ts";
import type { Assuan } from "../system/assuan.ts";
import { programOf, run, withAgent } from "./installation.ts";

const PUBLIC_FILES = ["pubring.kbx", "pubring.gpg", "trustdb.gpg"];
const OWNER_TRUST: Partial<Record<number, OwnerTrust>> = {
  3: "never",
  4: "marginal",
  5: "full",
  6: "ultimate",
};
const DISABLED = 128;

export interface Inventory {
  /** Exports of the OpenPGP keys and of the X.509 certificates. */
  readonly files: { name: string; content: Uint8Array }[];
  readonly ownerTrust: Map<string, OwnerTrust>;
  readonly roots: string[];
  /** By a key's fingerprint. */
  readonly secrets: Map<string, AgentKey>;
  /** OpenPGP keys that the user has taken out of use. */
  readonly disabled: string[];
}

export async function takeInventory(gnupg: Gnupg, signal: AbortSignal): Promise<Inventory> {
  const { files, listing, trustLines } = await withPublicFiles(gnupg.home, (home) => readPublic(gnupg, home));
  const { statuses, roots } = await withAgent(gnupg, signal, async (agent) => ({
    statuses: (await agent.command("KEYINFO --list")).statuses,
    roots: await trustedRoots(agent, gnupg),
  }));
  const held = new Map(statuses.flatMap(agentKeyOf).map((key) => [key.keygrip, key]));
  const trust = [...trustLines.matchAll(/^([\dA-F]{40,64}):(\d+):/gm)].map(([, fingerprint = "", flags]) => ({
    fingerprint,
    flags: Number(flags),
  }));
  return {
    files: files.filter(({ content }) => content.length > 0),
    ownerTrust: new Map(
      trust.map(({ fingerprint, flags }) => [fingerprint, OWNER_TRUST[flags & 15] ?? "unknown"]),
    ),
    disabled: trust.filter(({ flags }) => flags & DISABLED).map(({ fingerprint }) => fingerprint),
    roots,
    secrets: new Map(
      [...listing.matchAll(/^fpr:+([\dA-F]+):.*\r?\n(?:fp2:.*\r?\n)?grp:+([\dA-F]{40})/gm)].flatMap(
        ([, fingerprint = "", keygrip = ""]) => {
          const key = held.get(keygrip);
          return key ? [[fingerprint, key]] : [];
        },
      ),
    ),
  };
}

/** The list also names a root that an earlier line distrusts. */
async function trustedRoots(agent: Assuan, { home }: Gnupg): Promise<string[]> {
  const { data } = await agent.command("LISTTRUSTED").catch((error: unknown) => {
    throw new Refusal("gnupg.failed", { detail: `${join(home, "trustlist.txt")}: ${messageOf(error)}` });
  });
  const roots: string[] = [];
  for (const fingerprint of new Set(String(data).match(/^[\dA-F]{40}/gm)))
    if (await agent.command(`ISTRUSTED ${fingerprint}`).catch(() => null)) roots.push(fingerprint);
  return roots;
}

function agentKeyOf(status: string): AgentKey[] {
  const [keyword, keygrip = "", type, , , , protection] = status.split(" ");
  if (keyword !== "KEYINFO" || (type !== "D" && type !== "T")) return [];
  return [{ keygrip, guard: type === "T" ? "card" : protection === "C" ? "none" : "passphrase" }];
}

/** Even to list keys, gpg tidies its keybox and its trust database, so it gets copies. Keys that keyboxd serves have no such file. */
async function withPublicFiles<T>(home: string, work: (home: string) => Promise<T>): Promise<T> {
  if (existsSync(join(home, "public-keys.d"))) return work(home);
  const copy = await mkdtemp(join(tmpdir(), "sealpost-gnupg-"));
  try {
    for (const name of PUBLIC_FILES)
      if (existsSync(join(home, name))) await copyFile(join(home, name), join(copy, name));
    return await work(copy);
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

async function readPublic(
  gnupg: Gnupg,
  home: string,
): Promise<{ files: Inventory["files"]; listing: string; trustLines: string }> {
  const common = [
    "--homedir",
    home,
    "--batch",
    "--disable-dirmngr",
    ...(home === gnupg.home ? [] : ["--no-autostart"]),
  ];
  const runner = async (
    name: "gpg" | "gpgsm",
    ...always: string[]
  ): Promise<(...args: string[]) => Promise<Buffer>> => {
    const program = await programOf(gnupg, name);
    return (...args) =>
      program ? run(program, [...common, ...always, ...args]) : Promise.resolve(Buffer.alloc(0));
  };
  const gpg = await runner("gpg", "--no-auto-check-trustdb");
  const gpgsm = await runner("gpgsm", "--no-common-certs-import");
  const LIST = ["--with-colons", "--with-keygrip", "--list-keys"];
  return {
    trustLines: existsSync(join(home, "trustdb.gpg")) ? String(await gpg("--export-ownertrust")) : "",
    // A key that the user has verified often has only a local certification to show for it.
    files: [
      { name: "gpg", content: await gpg("--export-options", "export-local-sigs", "--export") },
      { name: "gpgsm", content: await gpgsm("--armor", "--export") },
    ],
    listing: String(await gpg("--trust-model", "always", ...LIST)) + String(await gpgsm(...LIST)),
  };
}
