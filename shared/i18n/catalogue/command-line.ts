import type { Texts } from "../texts.ts";

/** The command line, the installer and the doctor. */
export const commandLine = {
  "help.program": {
    en: "End-to-end encrypted mail with OpenPGP and S/MIME",
    de: "Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME",
  },
  "help.json": { en: "print results as JSON", de: "Ergebnisse als JSON ausgeben" },
  "help.offline": { en: "use no network", de: "kein Netzwerk verwenden" },
  "help.passphraseFile": {
    en: "read passphrases from this file, one a line",
    de: "Passphrasen aus dieser Datei lesen, eine je Zeile",
  },
  "help.keys": {
    en: "create, import, list and export keys",
    de: "Schlüssel erzeugen, importieren, auflisten und exportieren",
  },
  "help.generate": { en: "create a key of your own", de: "einen eigenen Schlüssel erzeugen" },
  "help.name": { en: "your name", de: "Ihr Name" },
  "help.email": { en: "your mail address", de: "Ihre E-Mail-Adresse" },
  "help.algorithm": { en: "the kind of key", de: "die Art des Schlüssels" },
  "help.noPassphrase": {
    en: "store the secret without a passphrase",
    de: "den geheimen Schlüssel ohne Passphrase speichern",
  },
  "help.import": {
    en: "import keys, certificates, PKCS#12 files and revocations",
    de: "Schlüssel, Zertifikate, PKCS#12-Dateien und Sperrungen importieren",
  },
  "help.protect": {
    en: "put a passphrase on secret keys that have none",
    de: "geheime Schlüssel ohne Passphrase mit einer versehen",
  },
  "help.list": { en: "list all keys", de: "alle Schlüssel auflisten" },
  "help.export": {
    en: "print a key, named by fingerprint or address",
    de: "einen Schlüssel ausgeben (Fingerabdruck oder Adresse)",
  },
  "help.secret": { en: "with its secret", de: "mit dem geheimen Teil" },
  "help.revocation": { en: "its revocation certificate instead", de: "stattdessen sein Widerrufszertifikat" },
  "help.certify": {
    en: "mark an OpenPGP key as verified",
    de: "einen OpenPGP-Schlüssel als geprüft markieren",
  },
  "help.exportable": {
    en: "so that others see the certification in an export",
    de: "sodass andere die Beglaubigung in einem Export sehen",
  },
  "help.ownerTrust": {
    en: "say how far a key's owner is trusted to vouch for others",
    de: "festlegen, wie weit dem Inhaber eines Schlüssels als Bürgen vertraut wird",
  },
  "help.trustRoot": {
    en: "trust an X.509 root, named by its fingerprint",
    de: "einer X.509-Wurzel vertrauen (Fingerabdruck)",
  },
  "help.withdraw": {
    en: "trust it no longer",
    de: "ihr nicht mehr vertrauen",
  },
  "help.trustRoots": {
    en: "trust the X.509 roots in these files",
    de: "den X.509-Wurzeln in diesen Dateien vertrauen",
  },
  "help.pkcs12": {
    en: "as a PKCS#12 file, with its secret and issuers",
    de: "als PKCS#12-Datei, mit geheimem Teil und Ausstellern",
  },
  "help.legacy": {
    en: "with 3DES and SHA-1, for gpgsm 2.2 and older systems",
    de: "mit 3DES und SHA-1, für gpgsm 2.2 und ältere Systeme",
  },
  "help.noPassword": {
    en: "give the PKCS#12 file an empty password",
    de: "der PKCS#12-Datei ein leeres Passwort geben",
  },
  "help.onlyProtocol": {
    en: "for this protocol only",
    de: "nur für dieses Protokoll",
  },
  "help.overrides": {
    en: "fix the keys to use for an address",
    de: "die Schlüssel für eine Adresse festlegen",
  },
  "help.groups": {
    en: "let an address stand for several keys",
    de: "eine Adresse für mehrere Schlüssel stehen lassen",
  },
  "help.assignments.list": {
    en: "show them all",
    de: "alle anzeigen",
  },
  "help.assignments.set": {
    en: "set the keys for an address",
    de: "die Schlüssel für eine Adresse setzen",
  },
  "help.assignments.remove": {
    en: "remove those of an address",
    de: "die einer Adresse entfernen",
  },
  "help.key": {
    en: "use this key for this address; may be repeated",
    de: "diesen Schlüssel für diese Adresse verwenden; mehrfach möglich",
  },
  "help.allowHtml": {
    en: "give HTML even where nothing protects it against changes",
    de: "HTML auch ausgeben, wenn nichts es vor Veränderung schützt",
  },
  "help.plan": {
    en: "show the keys that a mail would use, and any problems",
    de: "die Schlüssel für eine E-Mail und etwaige Probleme zeigen",
  },
  "help.seal": { en: "sign or encrypt a mail", de: "eine E-Mail signieren oder verschlüsseln" },
  "help.sign": { en: "sign it", de: "signieren" },
  "help.encrypt": { en: "encrypt it", de: "verschlüsseln" },
  "help.protocol": { en: "the protocol to use", de: "das zu verwendende Protokoll" },
  "help.approve": {
    en: "go on where the confirmation dialog would ask",
    de: "fortfahren, wo der Bestätigungsdialog fragen würde",
  },
  "help.out": { en: "write the copies into this folder", de: "die Exemplare in diesen Ordner schreiben" },
  "help.open": { en: "decrypt and verify mail", de: "E-Mails entschlüsseln und prüfen" },
  "help.at": { en: "judge validity at this ISO time", de: "Gültigkeit zu diesem ISO-Zeitpunkt beurteilen" },
  "help.attachments": { en: "save attachments into this folder", de: "Anhänge in diesem Ordner speichern" },
  "help.attachKey": {
    en: "attach the sender's public key",
    de: "den öffentlichen Schlüssel des Absenders anhängen",
  },
  "help.structure": { en: "show the MIME structure too", de: "auch die MIME-Struktur zeigen" },
  "help.install": {
    en: "register the host with a mail client or the file manager",
    de: "den Host bei einem E-Mail-Programm oder dem Dateimanager anmelden",
  },
  "help.uninstall": {
    en: "undo the registration, and keep the keys",
    de: "die Anmeldung aufheben und die Schlüssel behalten",
  },
  "help.thunderbird": { en: "for Thunderbird", de: "für Thunderbird" },
  "help.outlook": {
    en: "for Outlook",
    de: "für Outlook",
  },
  "help.hosted": {
    en: "have Outlook load the pages from this https address",
    de: "Outlook die Seiten von dieser https-Adresse laden lassen",
  },
  "help.noStart": {
    en: "start the server at the next login, and not now",
    de: "den Server erst bei der nächsten Anmeldung starten",
  },
  "help.doctor": {
    en: "check each link from the mail client to your key",
    de: "jedes Glied vom E-Mail-Programm bis zum Schlüssel prüfen",
  },
  "help.settings": { en: "show or change settings", de: "Einstellungen anzeigen oder ändern" },
  "help.settingsList": { en: "show all settings", de: "alle Einstellungen anzeigen" },
  "help.settingsSet": { en: "change one setting", de: "eine Einstellung ändern" },

  "cli.cannotRead": {
    en: "{file} cannot be read: {detail}.",
    de: "{file} kann nicht gelesen werden: {detail}.",
  },
  "cli.noSuchFile": { en: "no such file or directory", de: "Die Datei gibt es nicht" },
  "cli.isFolder": { en: "it is a folder", de: "Das ist ein Ordner" },
  "cli.cannotWrite": {
    en: "Cannot write into {folder}: {detail}.",
    de: "In {folder} kann nicht geschrieben werden: {detail}.",
  },
  "cli.badTime": {
    en: "“{text}” is not an ISO time. Write it like 2026-05-03T12:00:00Z.",
    de: "„{text}“ ist kein ISO-Zeitpunkt. Schreiben Sie ihn wie 2026-05-03T12:00:00Z.",
  },
  "cli.badKeyChoice": {
    en: "“{text}” does not name a key for an address. Write it like name@example.org=FINGERPRINT.",
    de: "„{text}“ nennt keinen Schlüssel für eine Adresse. Schreiben Sie name@example.org=FINGERABDRUCK.",
  },
  "cli.strayKeyChoice": {
    en: "--key names {address}, who is neither the sender nor a recipient of this mail. Check the spelling.",
    de: "--key nennt {address}; diese Adresse ist weder Absender noch Empfänger der E-Mail. Prüfen Sie die Schreibweise.",
  },
  "cli.needsPkcs12": {
    en: "--legacy and --no-passphrase go with --pkcs12.",
    de: "--legacy und --no-passphrase gehören zu --pkcs12.",
  },
  "cli.binaryOutput": {
    en: "A PKCS#12 file is binary. Send it to a file: > name.p12",
    de: "Eine PKCS#12-Datei ist binär. Leiten Sie sie in eine Datei um: > name.p12",
  },
  "cli.managed": {
    en: "(locked by policy)",
    de: "(durch Richtlinie festgelegt)",
  },
  "cli.emptyPassphrase": {
    en: "The first line of the passphrase file is empty. Put the passphrase there, or ask for a key without one.",
    de: "Die erste Zeile der Passphrasendatei ist leer. Tragen Sie dort die Passphrase ein oder verlangen Sie einen Schlüssel ohne.",
  },
  "cli.sayHow": {
    en: "Say how to protect the mail: --sign, --encrypt or both.",
    de: "Geben Sie den Schutz an: --sign, --encrypt oder beides.",
  },
  "cli.sayClient": {
    en: "Name the mail client: sealpost install --thunderbird, or --outlook. For the file manager’s menus, use --desktop.",
    de: "Nennen Sie das E-Mail-Programm: sealpost install --thunderbird oder --outlook. Für die Menüs des Dateimanagers gibt es --desktop.",
  },
  "cli.needsApproval": {
    en: "The mail needs a decision. Put this right, or add --approve to seal it all the same:\n{problems}",
    de: "Die E-Mail braucht eine Entscheidung. Beheben Sie Folgendes oder fahren Sie mit --approve trotzdem fort:\n{problems}",
  },
  "cli.needsOut": {
    en: "Each protocol and each Bcc recipient gets a copy of its own. Name a folder for the copies with --out.",
    de: "Jedes Protokoll und jeder Blindkopie-Empfänger erhält ein eigenes Exemplar. Nennen Sie mit --out einen Ordner dafür.",
  },
  "cli.generated": {
    en: "Your key is ready.",
    de: "Ihr Schlüssel ist fertig.",
  },
  "cli.generated.another": {
    en: "You have another key for this address: {id}. Keep it to read old mail. To go on writing with it: sealpost keys default {id} {address}",
    de: "Sie haben für diese Adresse noch einen Schlüssel: {id}. Behalten Sie ihn, um alte Mails zu lesen. Um weiter mit ihm zu schreiben: sealpost keys default {id} {address}",
  },
  "cli.generated.next": {
    en: "Back it up, and keep the file off this computer:\n  sealpost backup create sealpost.pgp\nOthers need your public key to write to you:\n  sealpost keys export {id} > public-key.asc",
    de: "Sichern Sie ihn, und bewahren Sie die Datei nicht auf diesem Computer auf:\n  sealpost backup create sealpost.pgp\nWer Ihnen schreiben will, braucht Ihren öffentlichen Schlüssel:\n  sealpost keys export {id} > public-key.asc",
  },
  "cli.howToVerify": {
    en: "If the fingerprint of an OpenPGP key is right, record that with “sealpost keys certify” and the address.",
    de: "Stimmt der Fingerabdruck eines OpenPGP-Schlüssels, so halten Sie das mit „sealpost keys certify“ und der Adresse fest.",
  },
  "cli.noKeys": {
    en: "There are no keys yet. Use “sealpost keys generate” or “sealpost keys import”.",
    de: "Es gibt noch keine Schlüssel. Verwenden Sie „sealpost keys generate“ oder „sealpost keys import“.",
  },
  "cli.plan.ready": { en: "The mail is ready to be sealed.", de: "Die E-Mail kann geschützt werden." },
  "cli.plan.needs-approval": {
    en: "Sealing this mail needs --approve.",
    de: "Für diese E-Mail ist --approve nötig.",
  },
  "cli.plan.blocked": {
    en: "The mail cannot be sealed as it is.",
    de: "Die E-Mail kann so nicht geschützt werden.",
  },
  "cli.subject": { en: "Subject", de: "Betreff" },
  "cli.attachment": {
    en: "Attachment: {name} ({type}, {size} bytes)",
    de: "Anhang: {name} ({type}, {size} Bytes)",
  },
  "cli.installed": {
    en: "The host is registered in {manifest}.\nIn Thunderbird, open Add-ons and Themes, choose “Install Add-on From File” and pick\n{addOn}\nThen press the Sealpost button to create or import your key.",
    de: "Der Host ist in {manifest} angemeldet.\nÖffnen Sie in Thunderbird „Add-ons und Themes“, wählen Sie „Add-on aus Datei installieren“ und dann\n{addOn}\nDrücken Sie danach die Schaltfläche Sealpost, um Ihren Schlüssel zu erzeugen oder zu importieren.",
  },
  "cli.uninstalled": {
    en: "The host is no longer registered with Thunderbird. Remove the add-on there.",
    de: "Der Host ist bei Thunderbird abgemeldet. Entfernen Sie dort das Add-on.",
  },
  "cli.keysStay": {
    en: "Your keys stay in {folder}.",
    de: "Ihre Schlüssel bleiben in {folder}.",
  },
  "cli.needsOutlook": {
    en: "--hosted, --ports and --no-start go with --outlook.",
    de: "--hosted, --ports und --no-start gehören zu --outlook.",
  },
  "cli.badPagesUrl": {
    en: "The pages cannot be hosted at “{url}”. They need an https address of their own, without a path, such as https://sealpost.example.org.",
    de: "Unter „{url}“ lassen sich die Seiten nicht hosten. Sie brauchen eine eigene https-Adresse ohne Pfad, etwa https://sealpost.example.org.",
  },
  "cli.outlook.started": {
    en: "Sealpost is running at {url}, and starts whenever you log in.",
    de: "Sealpost läuft unter {url} und startet bei jeder Anmeldung.",
  },
  "cli.outlook.notStarted": {
    en: "Sealpost will start at {url} when you next log in. Until then, “sealpost serve” runs it.",
    de: "Sealpost startet bei Ihrer nächsten Anmeldung unter {url}. Bis dahin startet es „sealpost serve“.",
  },
  "cli.outlook.upload": {
    en: "Upload everything in {folder} to {url}, the hidden folder .well-known too. Do so again after each update.",
    de: "Laden Sie alles aus {folder} nach {url} hoch, auch den versteckten Ordner .well-known. Wiederholen Sie das nach jeder Aktualisierung.",
  },
  "cli.outlook.choose": {
    en: "Choose one manifest for your mailbox:",
    de: "Wählen Sie ein Manifest für Ihr Postfach:",
  },
  "cli.outlook.next": {
    en: "To try it, open https://aka.ms/olksideload and add the file under “My add-ins”, “Custom Addins”. For daily use, an administrator deploys it under “Integrated apps” in the Microsoft 365 admin center.\nThen select a mail, press Sealpost's Keys button, and pair.",
    de: "Zum Ausprobieren öffnen Sie https://aka.ms/olksideload und fügen die Datei unter „Meine Add-Ins“, „Benutzerdefinierte Add-Ins“ hinzu. Für den Alltag stellt ein Administrator sie im Microsoft 365 Admin Center unter „Integrierte Apps“ bereit.\nWählen Sie dann eine E-Mail aus, drücken Sie bei Sealpost „Schlüssel“ und koppeln Sie.",
  },
  "cli.outlook.uninstalled": {
    en: "Sealpost no longer serves Outlook, and its certificate and pairings are gone. Remove the add-in from your mailbox now: until then, Outlook may refuse to send mail.",
    de: "Sealpost bedient Outlook nicht mehr; sein Zertifikat und die Kopplungen sind entfernt. Entfernen Sie jetzt das Add-in aus Ihrem Postfach: Bis dahin kann Outlook das Senden verweigern.",
  },
  "install.failed": {
    en: "{place} could not be changed ({detail}). Check that you may write there.",
    de: "{place} ließ sich nicht ändern ({detail}). Prüfen Sie Ihre Schreibrechte.",
  },

  "doctor.failed": {
    en: "These checks failed: {checks}.",
    de: "Diese Prüfungen sind fehlgeschlagen: {checks}.",
  },
  "doctor.store": {
    en: "The key store in {folder} opens. Keys: {count}, of which usable and yours: {own}.",
    de: "Der Schlüsselspeicher in {folder} lässt sich öffnen. Schlüssel: {count}, davon eigene und verwendbare: {own}.",
  },
  "doctor.noOwnKey": {
    en: "The key store in {folder} opens, but has no usable key of your own. Create or import one.",
    de: "Der Schlüsselspeicher in {folder} lässt sich öffnen, enthält aber keinen verwendbaren eigenen Schlüssel. Erzeugen oder importieren Sie einen.",
  },
  "doctor.registered": { en: "The host is registered in {path}.", de: "Der Host ist in {path} angemeldet." },
  "doctor.fileMissing": {
    en: "{path} is missing. {remedy}",
    de: "{path} fehlt. {remedy}",
  },
  "doctor.fileStale": {
    en: "{path} belongs to another installation of Sealpost or Node.js. {remedy}",
    de: "{path} gehört zu einer anderen Installation von Sealpost oder Node.js. {remedy}",
  },
  "doctor.host": {
    en: "The host starts and answers, in version {version}.",
    de: "Der Host startet und antwortet, in Version {version}.",
  },
  "doctor.addOn": { en: "The add-on to install is {path}.", de: "Das zu installierende Add-on ist {path}." },
  "doctor.noAddOn": {
    en: "The add-on {path} is missing. Install Sealpost again.",
    de: "Das Add-on {path} fehlt. Installieren Sie Sealpost erneut.",
  },
  "doctor.thunderbird": {
    en: "Thunderbird {version} is installed.",
    de: "Thunderbird {version} ist installiert.",
  },
  "doctor.noThunderbird": {
    en: "Thunderbird was not found on the PATH. The add-on needs Thunderbird {series} ESR.",
    de: "Thunderbird wurde im PATH nicht gefunden. Das Add-on braucht Thunderbird {series} ESR.",
  },
  "doctor.otherThunderbird": {
    en: "Thunderbird {version} is installed, but the add-on needs Thunderbird {series} ESR.",
    de: "Thunderbird {version} ist installiert, aber das Add-on braucht Thunderbird {series} ESR.",
  },
  "doctor.certificate": {
    en: "The certificate for localhost is valid until {date}.",
    de: "Das Zertifikat für localhost gilt bis {date}.",
  },
  "doctor.certificateEnding": {
    en: "The certificate for localhost expires on {date}. Have it renewed. {remedy}",
    de: "Das Zertifikat für localhost läuft am {date} ab. Lassen Sie es erneuern. {remedy}",
  },
  "doctor.noCertificate": {
    en: "The certificate for localhost is missing or has expired. {remedy}",
    de: "Das Zertifikat für localhost fehlt oder ist abgelaufen. {remedy}",
  },
  "doctor.trusted": {
    en: "The certificate for localhost was made trusted for this user.",
    de: "Das Zertifikat für localhost wurde für diesen Benutzer als vertrauenswürdig eingetragen.",
  },
  "doctor.notTrusted": {
    en: "The certificate for localhost has not been made trusted, so Outlook cannot reach Sealpost. {remedy}",
    de: "Das Zertifikat für localhost ist nicht als vertrauenswürdig eingetragen; Outlook erreicht Sealpost deshalb nicht. {remedy}",
  },
  "doctor.port.sealpost": {
    en: "The server answers on port {port}.",
    de: "Der Server antwortet auf Port {port}.",
  },
  "doctor.port.none": {
    en: "No server is running on port {port}. {remedy}",
    de: "Auf Port {port} läuft kein Server. {remedy}",
  },
  "doctor.port.other": {
    en: "Port {port} is taken by another program, or by another user’s Sealpost. End that, or change the setting serve.port; on a shared computer, an administrator can give each user a port with “--ports”. {remedy}",
    de: "Port {port} ist von einem anderen Programm belegt oder vom Sealpost eines anderen Benutzers. Beenden Sie es oder ändern Sie die Einstellung serve.port; auf einem gemeinsam genutzten Computer kann die Administration mit „--ports“ jedem Benutzer einen Port geben. {remedy}",
  },
  "doctor.autostart": {
    en: "{path} starts the server at login.",
    de: "{path} startet den Server bei der Anmeldung.",
  },
  "doctor.noAutostart": {
    en: "The start at login ({path}) is missing, switched off, or belongs to another installation of Sealpost or Node.js. {remedy}",
    de: "Der Start bei der Anmeldung ({path}) fehlt, ist abgeschaltet oder gehört zu einer anderen Installation von Sealpost oder Node.js. {remedy}",
  },
  "doctor.manifests": {
    en: "The manifests for Outlook in {folder} are up to date.",
    de: "Die Manifeste für Outlook in {folder} sind aktuell.",
  },
  "doctor.manifestStale": {
    en: "{path} is missing, or is for another port, address or version. {remedy} Then give Outlook the new manifest.",
    de: "{path} fehlt oder gilt für einen anderen Port, eine andere Adresse oder Version. {remedy} Geben Sie Outlook dann das neue Manifest.",
  },
  "doctor.pinentry": {
    en: "Passphrases are asked for by {path}.",
    de: "Passphrasen werden von {path} abgefragt.",
  },
  "doctor.noPinentry": {
    en: "There is no pinentry to show here, so Sealpost asks for passphrases itself.",
    de: "Hier steht kein Pinentry zur Verfügung; Sealpost fragt selbst nach Passphrasen.",
  },
} satisfies Texts;
