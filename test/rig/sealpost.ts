import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import manifest from "../../package.json" with { type: "json" };
import type { Scratch } from "./scratch.ts";
import { WarmRunner, type Ended, type Job } from "./warm/warm.ts";

export const ROOT = join(import.meta.dirname, "..", "..");
export const BINARY = join(ROOT, manifest.bin.sealpost);
export const ADD_ON = join(ROOT, "dist", "sealpost.xpi");

const { COMPILE_CACHE, COLD } = process.env;
const warm = COMPILE_CACHE && !COLD ? new WarmRunner(BINARY, COMPILE_CACHE) : undefined;

/** The environment in which a command or a host starts at the least cost. */
export const QUICK_START: NodeJS.ProcessEnv = {
  GLIBC_TUNABLES: process.env.GLIBC_TUNABLES,
  ...(COMPILE_CACHE && {
    COMPILE_CACHE,
    NODE_OPTIONS: `--require "${join(ROOT, "test/rig/compile-cache.cjs")}"`,
  }),
};

export interface Run {
  status: number | null;
  bytes: Buffer;
  out: string;
  err: string;
}

/** Someone with the built `sealpost` command and a home of their own. */
export class User {
  readonly home: string;
  readonly dataFolder: string;
  readonly env: NodeJS.ProcessEnv;
  /** The lines of the passphrase file. With none, no file is given. */
  passphrases: string[];
  /** Gives every command a process of its own. */
  isAlwaysCold = false;
  readonly #scratch: Scratch;
  #files = 0;

  constructor(scratch: Scratch, passphrases: string[] = []) {
    this.#scratch = scratch;
    this.home = scratch.privateFolder("home");
    this.dataFolder = join(this.home, "sealpost");
    this.env = {
      PATH: process.env.PATH,
      ...QUICK_START,
      LANG: "C.UTF-8",
      TZ: "UTC",
      HOME: this.home,
      SEALPOST_HOME: this.dataFolder,
    };
    this.passphrases = passphrases;
  }

  /** Someone with the same keys and settings, whose changes stay their own. `policy` is that of their machine. */
  twin(policy?: object): User {
    const twin = new User(this.#scratch, this.passphrases);
    if (existsSync(this.dataFolder)) cpSync(this.dataFolder, twin.dataFolder, { recursive: true });
    if (policy) twin.env.SEALPOST_POLICY = twin.file(JSON.stringify(policy), "policy.json");
    return twin;
  }

  file(content: string | Uint8Array, name = `file-${++this.#files}`): string {
    const path = join(this.home, name);
    writeFileSync(path, content);
    return path;
  }

  run(args: string[], input: string | Uint8Array = ""): Run {
    const job = this.#job(args, input);
    if (!this.isAlwaysCold && warm?.takes(job)) return asRun(warm.run(job));
    const options = { env: this.env, input, maxBuffer: 1 << 30, timeout: 120_000 };
    return asRun(spawnSync(process.execPath, [BINARY, ...job.args], options));
  }

  /** Like `run`, but lets the servers in this process answer meanwhile. */
  async start(args: string[], input: string | Uint8Array = ""): Promise<Run> {
    const job = this.#job(args, input);
    if (!this.isAlwaysCold && warm?.takes(job)) return asRun(await warm.start(job));
    const child = spawn(process.execPath, [BINARY, ...job.args], { env: this.env, timeout: 120_000 });
    // A command may end without reading its input.
    child.stdin.on("error", () => undefined).end(input);
    const [stdout, stderr] = await Promise.all([
      buffer(child.stdout),
      buffer(child.stderr),
      once(child, "exit"),
    ]);
    return asRun({ status: child.exitCode, stdout, stderr });
  }

  /** Throws unless the command succeeds. */
  must(args: string[], input?: string | Uint8Array): string {
    const { status, out, err } = this.run(args, input);
    if (status !== 0) throw new Error(`sealpost ${args.join(" ")} ended with ${status}: ${err}`);
    return out;
  }

  json(args: string[], input?: string | Uint8Array): unknown {
    return JSON.parse(this.run([...args, "--json"], input).out);
  }

  /** Returns the fingerprint. */
  generate(name: string, email: string, ...options: string[]): string {
    const protection = this.passphrases.length > 0 ? [] : ["--no-passphrase"];
    const out = this.must([
      "keys",
      "generate",
      "--name",
      name,
      "--email",
      email,
      "--json",
      ...protection,
      ...options,
    ]);
    return (JSON.parse(out) as { fingerprint: string }).fingerprint;
  }

  importKey(key: string | Uint8Array): void {
    this.must(["keys", "import", "-"], key);
  }

  /** Throws if anything in the files is skipped. */
  importAll(files: (string | Uint8Array)[], ...options: string[]): void {
    const { status, err } = this.run(["keys", "import", ...options, ...files.map((each) => this.file(each))]);
    if (status !== 0 || err) throw new Error(`sealpost keys import ended with ${status}: ${err}`);
  }

  /** What `keys list` says, by fingerprint. */
  keys(): Record<string, unknown> {
    const { keys } = JSON.parse(this.must(["keys", "list", "--json"])) as { keys: { fingerprint: string }[] };
    return Object.fromEntries(keys.map((key) => [key.fingerprint, key]));
  }

  /** One run of `open`, with a report for each mail. */
  async openAll(mails: string[], ...options: string[]): Promise<unknown[]> {
    const { out, err } = await this.start([
      "open",
      "--json",
      ...options,
      ...mails.map((each) => this.file(each)),
    ]);
    const lines = out.split("\n").filter(Boolean);
    if (lines.length !== mails.length) throw new Error(`sealpost open left out a report: ${err}`);
    return lines.map((line) => JSON.parse(line) as unknown);
  }

  exportKey(id: string): string {
    return this.must(["keys", "export", id]);
  }

  #job(args: string[], input: string | Uint8Array): Job {
    const { env, passphrases } = this;
    if (passphrases.length === 0) return { args, env, input };
    return {
      args: [...args, "--passphrase-file", this.file(passphrases.join("\n"), "passphrases")],
      env,
      input,
    };
  }
}

function asRun({ status, stdout, stderr }: Ended): Run {
  return { status, bytes: stdout, out: String(stdout), err: String(stderr) };
}
