import type { Texts } from "../texts.ts";

/** Outlook's manifest. A label may have 125 characters, and a tip or the description 250. */
export const outlookManifest = {
  "manifest.description": {
    en: "End-to-end encrypted mail with OpenPGP and S/MIME. Needs the Sealpost host on your computer.",
    de: "Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME. Braucht den Sealpost-Host auf Ihrem Computer.",
  },
  "manifest.sign": { en: "Sign", de: "Signieren" },
  "manifest.sign.tip": {
    en: "Switch signing on or off for this mail.",
    de: "Das Signieren für diese E-Mail ein- oder ausschalten.",
  },
  "manifest.encrypt": { en: "Encrypt", de: "Verschlüsseln" },
  "manifest.encrypt.tip": {
    en: "Switch encryption on or off for this mail. Outlook still saves what you type here on the server, unencrypted.",
    de: "Die Verschlüsselung für diese E-Mail ein- oder ausschalten. Was Sie hier schreiben, speichert Outlook trotzdem unverschlüsselt auf dem Server.",
  },
  "manifest.send": { en: "Secure send", de: "Sicher senden" },
  "manifest.send.tip": {
    en: "Check the recipients and their keys, then send the mail signed or encrypted.",
    de: "Die Empfänger und ihre Schlüssel prüfen und die E-Mail dann signiert oder verschlüsselt senden.",
  },
  "manifest.editor": { en: "Confidential editor", de: "Vertraulicher Editor" },
  "manifest.editor.tip": {
    en: "Write in Sealpost's own editor. Its drafts reach the server only encrypted.",
    de: "Im eigenen Editor von Sealpost schreiben. Seine Entwürfe erreichen den Server nur verschlüsselt.",
  },
  "manifest.read": { en: "Decrypt/Verify", de: "Entschlüsseln/Prüfen" },
  "manifest.read.tip": {
    en: "Decrypt this mail and check its signature. Pin the pane to do so for each mail that you select.",
    de: "Diese E-Mail entschlüsseln und ihre Signatur prüfen. Heften Sie den Bereich an, damit das für jede ausgewählte E-Mail geschieht.",
  },
  "manifest.reply": { en: "Secure reply", de: "Sicher antworten" },
  "manifest.reply.tip": {
    en: "Reply or forward in the confidential editor, so that the quoted text does not reach the server unencrypted.",
    de: "Im vertraulichen Editor antworten oder weiterleiten, damit der zitierte Text nicht unverschlüsselt auf den Server gelangt.",
  },
  "manifest.keys": { en: "Keys", de: "Schlüssel" },
  "manifest.keys.tip": {
    en: "Manage your keys, certificates and settings.",
    de: "Ihre Schlüssel, Zertifikate und Einstellungen verwalten.",
  },

  "manifest.cost.standard": {
    en: "For Outlook on Windows and on the web. Outlook for Mac shows no buttons with it, and does not check what is sent.",
    de: "Für Outlook unter Windows und im Web. Outlook für Mac zeigt damit keine Schaltflächen und prüft nicht, was gesendet wird.",
  },
  "manifest.cost.mac": {
    en: "For a mailbox that is also used on a Mac. In every Outlook, mail is then decrypted only in Sealpost's pane, not in the reading pane.",
    de: "Für ein Postfach, das auch auf einem Mac verwendet wird. E-Mails werden dann in jedem Outlook nur im Bereich von Sealpost entschlüsselt, nicht im Lesebereich.",
  },
  "manifest.cost.soft": {
    en: "For Outlook on Windows and on the web. When the add-in cannot load, mail goes out unchecked, even mail that you wanted encrypted.",
    de: "Für Outlook unter Windows und im Web. Lässt sich das Add-in nicht laden, gehen E-Mails ungeprüft hinaus, auch solche, die Sie verschlüsseln wollten.",
  },
  "manifest.cost.block": {
    en: "Outlook sends no mail at all where Sealpost is not running, and that includes your other computers.",
    de: "Wo Sealpost nicht läuft, sendet Outlook überhaupt keine E-Mails, auch nicht auf Ihren anderen Computern.",
  },
  "manifest.cost.blockHosted": {
    en: "Outlook sends no mail at all while the web server with the pages cannot be reached.",
    de: "Solange der Webserver mit den Seiten nicht erreichbar ist, sendet Outlook überhaupt keine E-Mails.",
  },
  "manifest.cost.hosted": {
    en: "Whoever can change the hosted pages can read your encrypted mail and sign as you.",
    de: "Wer die gehosteten Seiten ändern kann, kann Ihre verschlüsselten E-Mails lesen und in Ihrem Namen signieren.",
  },
} satisfies Texts;
