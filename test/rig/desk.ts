import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readKeys } from "openpgp";
import { EXTENSION_ID } from "../../shared/protocol/messages.ts";
import { Gpg } from "./gpg.ts";
import { Hands, type ComposeWindow } from "./hands.ts";
import { ALICE, BEN, exchangeKeys } from "./peers.ts";
import { pictureFile, WANTS_PICTURES } from "./pictures.ts";
import { writeProfile, type Preferences } from "./profile.ts";
import { findTexts, Scratch, filesBelow, textsIn } from "./scratch.ts";
import { Screen } from "./screen.ts";
import { ADD_ON, User, QUICK_START } from "./sealpost.ts";
import {
  startDovecot,
  startSmtp,
  startWebTrap,
  type Delivery,
  type Dovecot,
  type Trouble,
} from "./servers.ts";
import { Thunderbird } from "./thunderbird.ts";
import { until } from "./wait.ts";

export { ALICE, BEN };
export const FROM_BEN = { From: `Ben <${BEN}>`, To: `Alice <${ALICE}>` };

/** Work that no test looks at, and that two cores have no time for. */
const FRUGAL: Preferences = {
  "layout.frame_rate": 15,
  "ui.prefersReducedMotion": 1,
  "ui.caretBlinkTime": 0,
  "gfx.webrender.software": true,
  "dom.ipc.processPrelaunch.enabled": false,
  "toolkit.storage.synchronous": 0,
  "media.rdd-process.enabled": false,
  "mail.spellcheck.inline": false,
  // Each dialog would compile all of its script ahead, and no script runs long enough to repay optimising.
  "dom.script_loader.delazification.strategy": 0,
  "javascript.options.ion": false,
  // A test's Thunderbird ends before it needs the memory back.
  "javascript.options.gc_delay": 60_000,
  "javascript.options.gc_delay.first": 60_000,
  "javascript.options.mem.gc_compacting": false,
  "javascript.options.mem.gc_parallel_marking": false,
  "javascript.options.mem.gc_allocation_threshold_mb": 200,
  "javascript.options.mem.gc_malloc_threshold_base_mb": 300,
};

export interface DeskOptions {
  /** For Alice's key. */
  passphrase?: string;
  /** No host is registered and there are no keys. */
  isBare?: boolean;
  /** Without the add-on. Thunderbird's own OpenPGP has the keys. */
  isStock?: boolean;
  /** Otherwise Thunderbird paints and collects garbage as it does for a user. */
  isFrugal?: boolean;
  pinentry?: string;
  preferences?: Preferences;
  /** Sets up more things, and gives the environment in which the host finds them. */
  equip?: (scratch: Scratch) => Promise<NodeJS.ProcessEnv>;
}

/** Alice's desk: real Thunderbird with the add-on, Dovecot and an SMTP server, and Ben with gpg at the other end. */
export class Desk {
  readonly scratch = new Scratch();
  readonly alice = new User(this.scratch);
  readonly gpg = new Gpg(this.scratch);
  readonly profile = this.scratch.folder("profile");
  readonly temporary = this.scratch.folder("tmp");
  readonly log = join(this.scratch.path, "thunderbird.log");
  hands!: Hands;
  screen!: Screen;
  dovecot!: Dovecot;
  wire!: Delivery[];
  troubles!: Map<string, Trouble>;
  webRequests!: string[];
  /** Where the host has tried to connect. */
  lookUps!: string[];
  #env: NodeJS.ProcessEnv = {};

  get thunderbird(): Thunderbird {
    return this.hands.thunderbird;
  }

  async start({
    passphrase,
    isBare = false,
    isStock = false,
    isFrugal = true,
    pinentry = "none",
    preferences,
    equip,
  }: DeskOptions = {}): Promise<void> {
    const { scratch } = this;
    const [screen, dovecot, smtp, web, hostsWeb, equipment] = await Promise.all([
      Screen.start(scratch),
      startDovecot(scratch),
      startSmtp(scratch),
      startWebTrap(scratch),
      startWebTrap(scratch),
      equip?.(scratch),
    ]);
    Object.assign(this, {
      screen,
      dovecot,
      wire: smtp.wire,
      troubles: smtp.troubles,
      webRequests: web.requests,
      lookUps: hostsWeb.requests,
    });
    if (passphrase) this.alice.passphrases = [passphrase];
    if (!isBare) {
      exchangeKeys(this.alice, this.gpg);
      this.alice.must(["install", "--thunderbird"]);
    }
    writeProfile(
      this.profile,
      { name: "Alice", email: ALICE, smtpPort: smtp.port, imapPort: dovecot.port, proxyPort: web.port },
      { ...(isFrugal && FRUGAL), ...preferences },
    );
    this.#env = {
      ...screen.env,
      ...QUICK_START,
      https_proxy: `http://127.0.0.1:${hostsWeb.port}`,
      no_proxy: "",
      ...equipment,
      HOME: this.alice.home,
      TMPDIR: this.temporary,
      TZ: "UTC",
      SEALPOST_PINENTRY: pinentry,
    };
    await this.launch();
    await (isStock ? this.#giveKeysToThunderbird() : this.thunderbird.install(ADD_ON));
    await this.hands.showFolder("Inbox");
    if (!isBare && !isStock) await this.hostPid();
  }

  async #giveKeysToThunderbird(): Promise<void> {
    const secret = this.alice.must(["keys", "export", ALICE, "--secret"]);
    const [own] = (await readKeys({ armoredKeys: secret })).map((key) => key.getFingerprint().toUpperCase());
    await this.thunderbird.do("importOpenPgpKeys", secret, this.gpg.exportKey(BEN));
    await this.thunderbird.do("acceptAsOwnKey", own);
    await this.thunderbird.do("chooseOpenPgpKey", own);
  }

  async launch(): Promise<void> {
    this.hands = new Hands(
      await Thunderbird.start(this.scratch, { profile: this.profile, env: this.#env, log: this.log }),
    );
  }

  /** Closes whatever a test left open. */
  async tidy(): Promise<void> {
    while (await this.thunderbird.do<number>("alertCount")) await this.hands.dismissAlert();
    for (const type of ["mail:extensionPopup", "msgcompose", "mail:messageWindow"])
      await this.thunderbird.do("closeWindows", type);
    this.wire.length = 0;
    this.troubles.clear();
  }

  /** The host that this desk's Thunderbird has started, known by its data folder. */
  hostPid(): Promise<number> {
    const isOurs = (pid: string): boolean => {
      try {
        const read = (name: string): string[] => readFileSync(`/proc/${pid}/${name}`, "utf8").split("\0");
        return (
          read("cmdline").includes("native-messaging") &&
          read("environ").includes(`SEALPOST_HOME=${this.alice.dataFolder}`)
        );
      } catch {
        return false;
      }
    };
    return until("the host", () => Number(readdirSync("/proc").find(isOurs)));
  }

  /** Unregisters and kills the host, and waits until the add-on has noticed. */
  async removeHost(): Promise<void> {
    this.alice.must(["uninstall"]);
    process.kill(await this.hostPid(), "SIGKILL");
    await until("the add-on to miss its host", async () => {
      const home = await this.hands.open("main");
      const { text } = await home.look(({ text }) => /Try again|Import keys/.test(text));
      await home.close();
      return text.includes("install the host");
    });
  }

  async setAddOnEnabled(isEnabled: boolean): Promise<void> {
    await this.thunderbird.do("setEnabled", EXTENSION_ID, isEnabled);
  }

  /** A mail that Ben has signed and encrypted to Alice with gpg. */
  fromBen(payload: string, subject = "..."): string {
    return this.gpg.encryptMail({ ...FROM_BEN, Subject: subject }, payload, "--sign", "-u", BEN, "-r", ALICE);
  }

  /** Delivers a mail to the Inbox, and selects it. */
  async receive(mail: string): Promise<string> {
    this.dovecot.deliver(mail);
    await this.hands.select("Inbox", mail);
    return mail;
  }

  /** Sends, confirms, and gives what the SMTP server got. */
  async sendConfirmed(window: ComposeWindow): Promise<Delivery> {
    await (await window.send()).click("Send");
    return this.sent(window);
  }

  async sent(window?: ComposeWindow): Promise<Delivery> {
    const delivery = await until("a mail on the wire", () => this.wire.shift(), 60_000);
    await window?.gone();
    return delivery;
  }

  /** Saves, and gives the new copy on the server. */
  async save(window: ComposeWindow, command = "cmd_saveAsDraft"): Promise<string> {
    const saved = (): string[] =>
      this.dovecot.mailsIn(command === "cmd_saveAsTemplate" ? "Templates" : "Drafts");
    const before = saved();
    await window.press(command);
    const draft = await until("the draft on the server", () =>
      saved().find((each) => !before.includes(each)),
    );
    await window.look();
    return draft;
  }

  /** Searches the server, the profile with its index, the temporary folder, Alice's home and the log. */
  leaksOf(...markers: string[]): string[] {
    return findTexts(this.scratch.path, markers).map(({ text, file }) => `${text} in ${file}`);
  }

  /** Waits until Thunderbird's search index holds this text. */
  async indexed(text: string): Promise<void> {
    const isIndex = (file: string): boolean => file.includes("global-messages-db");
    const holdsText = (): boolean => textsIn(filesBelow(this.profile).filter(isIndex), [text]).length > 0;
    await until("the search index", holdsText, 90_000);
  }

  /** What the add-on's own scripts have thrown. */
  addOnErrors(): string[] {
    return readFileSync(this.log, "utf8")
      .split("\n")
      .filter((line) => /^JavaScript error: .*(moz-extension:|experiment\/api\.js)/.test(line));
  }

  /** Saves the whole screen under screenshots/, once it has settled. */
  async capture(name: string): Promise<void> {
    if (!WANTS_PICTURES) return;
    await this.screen.settled();
    this.screen.capture(pictureFile(name));
  }
}
