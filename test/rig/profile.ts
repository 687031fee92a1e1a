import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOOPBACK } from "./servers.ts";

export type Preferences = Record<string, string | number | boolean>;

export interface Account {
  name: string;
  email: string;
  smtpPort: number;
  /** Without one, mail is kept in Local Folders. */
  imapPort: number | undefined;
  /** Where any other network request goes. */
  proxyPort: number;
}

export function writeProfile(folder: string, account: Account, extra: Preferences = {}): void {
  const preferences = {
    ...accountPreferences(account),
    ...QUIET_START,
    ...offline(account.proxyPort),
    ...extra,
  };
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref(${JSON.stringify(name)}, ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(folder, "user.js"), lines.join(""));
}

function under(prefix: string, preferences: Preferences): Preferences {
  return Object.fromEntries(Object.entries(preferences).map(([name, value]) => [`${prefix}.${name}`, value]));
}

function accountPreferences({ name, email, smtpPort, imapPort }: Account): Preferences {
  const root = imapPort ? `imap://demo@${LOOPBACK}` : "mailbox://nobody@Local%20Folders";
  const main = imapPort ? "account2" : "account1";
  return {
    ...under("mail.accountmanager", {
      accounts: imapPort ? "account2,account1" : main,
      defaultaccount: main,
      localfoldersserver: "server1",
    }),
    ...under("mail.account", { "account1.server": "server1", [`${main}.identities`]: "id1" }),
    ...under("mail.server.server1", {
      type: "none",
      hostname: "Local Folders",
      userName: "nobody",
      name: "Local Folders",
      "directory-rel": "[ProfD]Mail/Local Folders",
    }),
    ...(imapPort && {
      "mail.account.account2.server": "server2",
      ...under("mail.server.server2", {
        type: "imap",
        hostname: LOOPBACK,
        port: imapPort,
        userName: "demo",
        name: email,
        socketType: 0,
        authMethod: 3,
        login_at_startup: false,
        check_new_mail: false,
      }),
    }),
    ...under("mail.identity.id1", {
      fullName: name,
      useremail: email,
      valid: true,
      smtpServer: "smtp1",
      fcc_folder: `${root}/Sent`,
      draft_folder: `${root}/Drafts`,
      stationery_folder: `${root}/Templates`,
    }),
    "mail.smtpservers": "smtp1",
    "mail.smtp.defaultserver": "smtp1",
    ...under("mail.smtpserver.smtp1", {
      type: "smtp",
      hostname: LOOPBACK,
      port: smtpPort,
      authMethod: 1,
      try_ssl: 0,
    }),
  };
}

const QUIET_START: Preferences = {
  "marionette.port": 0,
  "devtools.console.stdout.chrome": true,
  "devtools.console.stdout.content": true,
  "termsofuse.bypassNotification": true,
  "mailnews.start_page.enabled": false,
  "mailnews.start_page_override.mstone": "ignore",
  "mailnews.message_warning_size": 0,
  "datareporting.policy.dataSubmissionEnabled": false,
  ...under("mail", {
    "accounthub.enabled": false,
    "biff.play_sound": false,
    "biff.show_alert": false,
    "compose.attachment_reminder": false,
    "compose.big_attachments.notify": false,
    "inappnotifications.enabled": false,
    "provider.suppress_dialog_on_startup": true,
    "rights.version": 999,
    "shell.checkDefaultClient": false,
    "spotlight.firstRunDone": true,
    warn_on_send_accel_key: false,
  }),
};

function offline(proxyPort: number): Preferences {
  return {
    "offline.autoDetect": false,
    "app.update.disabledForTesting": true,
    "browser.region.network.url": "",
    "datareporting.healthreport.uploadEnabled": false,
    "dom.push.connection.enabled": false,
    "media.gmp-manager.updateEnabled": false,
    "security.OCSP.enabled": 0,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "telemetry.fog.test.localhost_port": -1,
    "toolkit.telemetry.server": "",
    ...under("extensions", {
      "getAddons.cache.enabled": false,
      "systemAddon.update.enabled": false,
      "update.enabled": false,
    }),
    ...under("browser.safebrowsing", {
      "blockedURIs.enabled": false,
      "downloads.enabled": false,
      "malware.enabled": false,
      "phishing.enabled": false,
    }),
    ...under("network", {
      "captive-portal-service.enabled": false,
      "connectivity-service.enabled": false,
      "dns.disablePrefetch": true,
      "manage-offline-status": false,
      "trr.mode": 5,
    }),
    ...under("network.proxy", {
      type: 1,
      http: LOOPBACK,
      http_port: proxyPort,
      ssl: LOOPBACK,
      ssl_port: proxyPort,
      failover_direct: false,
      allow_bypass: false,
    }),
  };
}
