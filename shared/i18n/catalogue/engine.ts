import type { Texts } from "../texts.ts";

/** What the engine says. Each failure names its cause and the next step. */
export const engine = {
  language: { en: "en", de: "de" },
  cancelled: { en: "Cancelled. Nothing was changed.", de: "Abgebrochen. Es wurde nichts geändert." },
  unexpected: {
    en: "Something unexpected went wrong ({detail}). Try again, and report it if it happens again.",
    de: "Ein unerwarteter Fehler ist aufgetreten ({detail}). Versuchen Sie es erneut und melden Sie ihn, falls er wiederkehrt.",
  },

  "limit.messageBytes": {
    en: "The message is larger than the limit of {limit} MB. Send the content in smaller pieces.",
    de: "Die Nachricht überschreitet das Limit von {limit} MB. Senden Sie den Inhalt in kleineren Teilen.",
  },
  "limit.keyFileBytes": {
    en: "The key file is larger than the limit of {limit} MB. Export fewer keys at a time.",
    de: "Die Schlüsseldatei überschreitet das Limit von {limit} MB. Exportieren Sie weniger Schlüssel auf einmal.",
  },
  "limit.headerBytes": {
    en: "The message's header is larger than the limit of {limit} MB. Check that this is a mail.",
    de: "Der Kopf der Nachricht überschreitet das Limit von {limit} MB. Prüfen Sie, ob es sich um eine E-Mail handelt.",
  },
  "limit.parts": {
    en: "The message has more parts than the limit of {limit}. Ask for it in an archive.",
    de: "Die Nachricht hat mehr Teile als das Limit von {limit}. Bitten Sie um ein Archiv.",
  },
  "limit.nesting": {
    en: "The message is nested deeper than the limit of {limit} levels. Ordinary mail never is.",
    de: "Die Nachricht ist tiefer verschachtelt als das Limit von {limit} Ebenen. Bei gewöhnlichen E-Mails kommt das nicht vor.",
  },
  "limit.layers": {
    en: "The message has more layers of protection than the limit of {limit}. Ordinary mail never has.",
    de: "Die Nachricht hat mehr Schutzschichten als das Limit von {limit}. Bei gewöhnlichen E-Mails kommt das nicht vor.",
  },
  "limit.hiddenRecipients": {
    en: "The message has more hidden recipients than the limit of {limit}. Ask for a copy of your own.",
    de: "Die Nachricht hat mehr verborgene Empfänger als das Limit von {limit}. Bitten Sie um ein eigenes Exemplar.",
  },
  "limit.signatures": {
    en: "The message has more signatures than the limit of {limit}. Ordinary mail never has.",
    de: "Die Nachricht hat mehr Signaturen als das Limit von {limit}. Bei gewöhnlichen E-Mails kommt das nicht vor.",
  },

  "host.missing": {
    en: "The Sealpost host is not installed or does not start. Run “sealpost install --thunderbird”, then try again.",
    de: "Der Sealpost-Host ist nicht installiert oder startet nicht. Führen Sie „sealpost install --thunderbird“ aus und versuchen Sie es erneut.",
  },
  "host.stopped": {
    en: "The Sealpost host stopped unexpectedly. Try again: it starts by itself.",
    de: "Der Sealpost-Host wurde unerwartet beendet. Versuchen Sie es erneut: Er startet von selbst.",
  },
  "host.hung": {
    en: "The Sealpost host did not answer in time and was stopped. Try again: it starts by itself.",
    de: "Der Sealpost-Host hat nicht rechtzeitig geantwortet und wurde beendet. Versuchen Sie es erneut: Er startet von selbst.",
  },
  "host.garbled": {
    en: "The Sealpost host gave an answer that cannot be read. Run “sealpost doctor”.",
    de: "Die Antwort des Sealpost-Hosts ist unlesbar. Führen Sie „sealpost doctor“ aus.",
  },
  "host.otherVersion": {
    en: "The Sealpost host (version {version}) does not match this add-on. Install both from the same release.",
    de: "Der Sealpost-Host (Version {version}) passt nicht zu diesem Add-on. Installieren Sie beide aus derselben Version.",
  },
  "call.unknownMethod": {
    en: "This host has no method “{method}”. Update Sealpost.",
    de: "Dieser Host kennt die Methode „{method}“ nicht. Aktualisieren Sie Sealpost.",
  },
  "call.badParams": {
    en: "The parameters of “{method}” are wrong:\n{detail}",
    de: "Die Parameter von „{method}“ sind falsch:\n{detail}",
  },
  "protocol.unavailable": {
    en: "This version of Sealpost cannot use the protocol “{protocol}”. Use OpenPGP.",
    de: "Diese Version von Sealpost beherrscht das Protokoll „{protocol}“ nicht. Verwenden Sie OpenPGP.",
  },
  "policy.unsupported": {
    en: "SEALPOST_POLICY names the policy file {file}, but this version cannot enforce a policy. Unset the variable to work without one.",
    de: "SEALPOST_POLICY nennt die Richtliniendatei {file}, aber diese Version kann keine Richtlinie durchsetzen. Entfernen Sie die Variable, um ohne zu arbeiten.",
  },

  "store.unreadable": {
    en: "The key store in {folder} cannot be opened ({detail}). Check that the folder is yours and that the disk has room.",
    de: "Der Schlüsselspeicher in {folder} lässt sich nicht öffnen ({detail}). Prüfen Sie, ob der Ordner Ihnen gehört und genug Platz frei ist.",
  },
  "store.newer": {
    en: "The key store in {folder} has format {format}, from a newer Sealpost. It was left as it is. Update Sealpost.",
    de: "Der Schlüsselspeicher in {folder} hat das Format {format} eines neueren Sealpost. Er blieb unverändert. Aktualisieren Sie Sealpost.",
  },
  "store.busy": {
    en: "Another program keeps changing the same keys. Nothing was changed. Try again.",
    de: "Ein anderes Programm ändert laufend dieselben Schlüssel. Es wurde nichts geändert. Versuchen Sie es erneut.",
  },
  "settings.unknown": {
    en: "There is no setting “{name}”. The settings are: {names}.",
    de: "Die Einstellung „{name}“ gibt es nicht. Möglich sind: {names}.",
  },
  "settings.badValue": {
    en: "“{value}” is not a value for {name}. Use: {allowed}.",
    de: "„{value}“ ist kein Wert für {name}. Möglich sind: {allowed}.",
  },

  "prompt.label": { en: "Passphrase:", de: "Passphrase:" },
  "prompt.unlock": {
    en: "Enter the passphrase for the key of\n{owner}\n{fingerprint}",
    de: "Geben Sie die Passphrase ein für den Schlüssel von\n{owner}\n{fingerprint}",
  },
  "prompt.wrong": {
    en: "That passphrase is wrong. Tries left: {left}.",
    de: "Die Passphrase ist falsch. Verbleibende Versuche: {left}.",
  },
  "prompt.new": {
    en: "Choose a passphrase to protect the key of {owner}. Nobody can recover it if you forget it.",
    de: "Wählen Sie eine Passphrase zum Schutz des Schlüssels von {owner}. Wenn Sie sie vergessen, kann niemand sie wiederherstellen.",
  },
  "prompt.repeat": { en: "Repeat the passphrase:", de: "Passphrase wiederholen:" },
  "prompt.mismatch": {
    en: "The two passphrases differ. Enter them again.",
    de: "Die beiden Passphrasen stimmen nicht überein. Geben Sie sie erneut ein.",
  },
  "prompt.exportSecret": {
    en: "Save a copy of the secret key of {owner}? Whoever has the file, and its passphrase if it has one, can read your mail and sign as you. Never send it to anyone.",
    de: "Eine Kopie des geheimen Schlüssels von {owner} speichern? Wer die Datei und gegebenenfalls ihre Passphrase hat, kann Ihre E-Mails lesen und in Ihrem Namen signieren. Geben Sie sie nie weiter.",
  },
  "prompt.exportRevocation": {
    en: "Save the revocation certificate of {owner}? Whoever has the file can revoke the key.",
    de: "Das Widerrufszertifikat von {owner} speichern? Wer die Datei hat, kann den Schlüssel widerrufen.",
  },
  "passphrase.wrong": {
    en: "The passphrase for {owner} is wrong. Try again with the right one.",
    de: "Die Passphrase für {owner} ist falsch. Versuchen Sie es mit der richtigen erneut.",
  },
  "passphrase.cancelled": {
    en: "The passphrase prompt was cancelled. Try again and enter the passphrase.",
    de: "Die Eingabe der Passphrase wurde abgebrochen. Versuchen Sie es erneut und geben Sie die Passphrase ein.",
  },
  "passphrase.nobodyToAsk": {
    en: "A passphrase is needed, and there is no pinentry or terminal to ask on. Use --passphrase-file.",
    de: "Eine Passphrase ist nötig, aber es gibt weder Pinentry noch Terminal. Verwenden Sie --passphrase-file.",
  },

  "secret.missing": {
    en: "The secret key of {owner} is not on this computer. Import it from your backup.",
    de: "Der geheime Schlüssel von {owner} ist nicht auf diesem Computer. Importieren Sie ihn aus Ihrer Sicherung.",
  },
  "secret.damaged": {
    en: "The secret of key {fingerprint} is damaged or does not belong to it. Import it again from your backup.",
    de: "Der geheime Teil des Schlüssels {fingerprint} ist beschädigt oder gehört nicht zu ihm. Importieren Sie ihn erneut aus Ihrer Sicherung.",
  },
  "secret.unsupported": {
    en: "The secret key of {owner} uses {algorithm}, which this version cannot work with. Use GnuPG for this mail.",
    de: "Der geheime Schlüssel von {owner} verwendet {algorithm}; damit kann diese Version nicht arbeiten. Verwenden Sie für diese E-Mail GnuPG.",
  },
  "generate.badAddress": {
    en: "“{address}” is not a mail address. Write it like name@example.org.",
    de: "„{address}“ ist keine E-Mail-Adresse. Schreiben Sie sie wie name@example.org.",
  },
  "generate.badName": {
    en: "The name must be one line of at most 200 characters, without < and >.",
    de: "Der Name muss einzeilig sein, mit höchstens 200 Zeichen und ohne < und >.",
  },
  "keys.notFound": {
    en: "There is no key for “{id}”. Give a mail address or a whole fingerprint from the key list.",
    de: "Für „{id}“ gibt es keinen Schlüssel. Nennen Sie eine E-Mail-Adresse oder einen vollständigen Fingerabdruck aus der Schlüsselliste.",
  },
  "keys.ambiguous": {
    en: "There are several keys for {id}. Give one of these fingerprints: {fingerprints}.",
    de: "Für {id} gibt es mehrere Schlüssel. Nennen Sie einen dieser Fingerabdrücke: {fingerprints}.",
  },
  "keys.noRevocation": {
    en: "No revocation certificate is kept for {owner}, because the key was not made here. Use the program that made it.",
    de: "Für {owner} liegt kein Widerrufszertifikat vor, weil der Schlüssel nicht hier erzeugt wurde. Verwenden Sie das Programm, das ihn erzeugt hat.",
  },
  "certify.noOwnKey": {
    en: "There is no key of your own to vouch with. Create or import one first.",
    de: "Sie haben keinen eigenen Schlüssel zum Beglaubigen. Erzeugen oder importieren Sie zuerst einen.",
  },
  "certify.revoked": {
    en: "The key of {owner} is revoked. Import a newer key.",
    de: "Der Schlüssel von {owner} ist widerrufen. Importieren Sie einen neueren.",
  },
  "certify.expired": {
    en: "The key of {owner} has expired. Import a newer key.",
    de: "Der Schlüssel von {owner} ist abgelaufen. Importieren Sie einen neueren.",
  },

  "import.failed": {
    en: "{file}: {reason} Nothing was imported.",
    de: "{file}: {reason} Es wurde nichts importiert.",
  },
  "import.noKey": {
    en: "No OpenPGP key was found. Choose a key file, which usually ends in .asc, .gpg or .pgp.",
    de: "Es wurde kein OpenPGP-Schlüssel gefunden. Wählen Sie eine Schlüsseldatei; sie endet meist auf .asc, .gpg oder .pgp.",
  },
  "import.damaged": {
    en: "A key is cut off, damaged or of an unknown kind. Have it exported again.",
    de: "Ein Schlüssel ist abgeschnitten, beschädigt oder von unbekannter Art. Lassen Sie ihn erneut exportieren.",
  },
  "import.oversized": {
    en: "Key {fingerprint} is larger than the limit of any real key. Ask its owner for another.",
    de: "Der Schlüssel {fingerprint} überschreitet das Limit jedes echten Schlüssels. Bitten Sie um einen anderen.",
  },
  "import.unsigned": {
    en: "Key {fingerprint} has no name with a valid self-signature. Ask its owner for a complete copy.",
    de: "Der Schlüssel {fingerprint} hat keinen Namen mit gültiger Eigensignatur. Bitten Sie um eine vollständige Kopie.",
  },
  "import.revocationWithoutKey": {
    en: "A revocation certificate is for key {keyId}, and no key here matches it. Import that key first.",
    de: "Ein Widerrufszertifikat gilt dem Schlüssel {keyId}, zu dem hier keiner passt. Importieren Sie zuerst diesen Schlüssel.",
  },
  "import.secretIgnored": {
    en: "The file also holds the secret key of {owner}, which was left out. If it is yours, import it as your own key.",
    de: "Die Datei enthält auch den geheimen Schlüssel von {owner}; er wurde ausgelassen. Falls er Ihnen gehört, importieren Sie ihn als eigenen Schlüssel.",
  },
  "import.new": { en: "New key", de: "Neuer Schlüssel" },
  "import.updated": { en: "Updated", de: "Aktualisiert" },
  "import.unchanged": { en: "Already known", de: "Bereits bekannt" },

  "validity.ultimate": { en: "your key", de: "Ihr Schlüssel" },
  "validity.full": { en: "verified", de: "geprüft" },
  "validity.marginal": { en: "partly verified", de: "teilweise geprüft" },
  "validity.unknown": { en: "not verified", de: "nicht geprüft" },
  "validity.expired": { en: "expired", de: "abgelaufen" },
  "validity.revoked": { en: "revoked", de: "widerrufen" },
  "role.from": { en: "From", de: "Von" },
  "role.to": { en: "To", de: "An" },
  "role.cc": { en: "Cc", de: "Kopie" },
  "role.bcc": { en: "Bcc", de: "Blindkopie" },
  "key.created": { en: "created on {date}", de: "erzeugt am {date}" },
  "key.validUntil": { en: "valid until {date}", de: "gültig bis {date}" },
  "key.neverExpires": { en: "never expires", de: "läuft nie ab" },

  "remedy.newerKey": { en: "import a newer key", de: "Importieren Sie einen neueren Schlüssel" },
  "remedy.newOwnKey": {
    en: "create a new key of your own, or import a renewed one",
    de: "Erzeugen Sie einen neuen eigenen Schlüssel oder importieren Sie einen erneuerten",
  },
  "key.none": {
    en: "There is no key for this address: ask for their public key and import it.",
    de: "Für diese Adresse gibt es keinen Schlüssel: Bitten Sie um den öffentlichen Schlüssel und importieren Sie ihn.",
  },
  "key.noOwnKey": {
    en: "You have no key for this address: create one, or import your secret key.",
    de: "Sie haben keinen Schlüssel für diese Adresse: Erzeugen Sie einen oder importieren Sie Ihren geheimen Schlüssel.",
  },
  "key.gone": {
    en: "The chosen key is not available: choose another.",
    de: "Der gewählte Schlüssel steht nicht zur Verfügung: Wählen Sie einen anderen.",
  },
  "key.expired": {
    en: "The key expired on {date}: {remedy}.",
    de: "Der Schlüssel ist am {date} abgelaufen: {remedy}.",
  },
  "key.revoked": { en: "The key was revoked: {remedy}.", de: "Der Schlüssel wurde widerrufen: {remedy}." },
  "key.weak": {
    en: "The key is too weak ({algorithm}): {remedy}.",
    de: "Der Schlüssel ist zu schwach ({algorithm}): {remedy}.",
  },
  "key.cannotSign": {
    en: "The key cannot sign: {remedy}.",
    de: "Der Schlüssel kann nicht signieren: {remedy}.",
  },
  "key.cannotEncrypt": {
    en: "The key cannot encrypt: {remedy}.",
    de: "Der Schlüssel kann nicht verschlüsseln: {remedy}.",
  },
  "key.secretMissing": {
    en: "The secret part that this needs is not on this computer: import your whole secret key.",
    de: "Der nötige geheime Teil ist nicht auf diesem Computer: Importieren Sie Ihren vollständigen geheimen Schlüssel.",
  },
  "key.addressRevoked": {
    en: "Its owner has revoked this address on the key: ask which address and key to use.",
    de: "Diese Adresse wurde auf dem Schlüssel widerrufen: Fragen Sie nach der richtigen Adresse und dem richtigen Schlüssel.",
  },
  "key.otherAddress": {
    en: "This key was not made for {address}: use it only if you know that it belongs to the same person.",
    de: "Dieser Schlüssel wurde nicht für {address} erzeugt: Verwenden Sie ihn nur, wenn er sicher derselben Person gehört.",
  },
  "key.unverified": {
    en: "The key is unverified, so it could be someone else's: compare its fingerprint with its owner.",
    de: "Der Schlüssel ist ungeprüft und könnte jemand anderem gehören: Gleichen Sie den Fingerabdruck mit der Person ab.",
  },

  "plan.noSender": {
    en: "The mail needs exactly one sender: correct its From address.",
    de: "Die E-Mail braucht genau einen Absender: Korrigieren Sie das Feld „Von“.",
  },
  "plan.badAddress": {
    en: "This is not a mail address: correct or remove it.",
    de: "Das ist keine E-Mail-Adresse: Korrigieren oder entfernen Sie den Eintrag.",
  },
  "plan.noRecipients": {
    en: "The mail has no recipient to encrypt to: add one.",
    de: "Die E-Mail hat keinen Empfänger, für den verschlüsselt werden kann: Fügen Sie einen hinzu.",
  },
  "plan.newsgroups": {
    en: "A newsgroup cannot read encrypted mail: remove it, or only sign.",
    de: "Eine Newsgruppe kann Verschlüsseltes nicht lesen: Entfernen Sie sie oder signieren Sie nur.",
  },
  "plan.bccVisible": {
    en: "The Bcc recipients ({addresses}) would be visible: encrypted mail names every key that it is for. To keep them hidden, send them a separate mail.",
    de: "Die Blindkopie-Empfänger ({addresses}) wären erkennbar: Eine verschlüsselte E-Mail nennt alle Schlüssel, für die sie bestimmt ist. Senden Sie ihnen eine eigene E-Mail, damit sie verborgen bleiben.",
  },
  "plan.quotesEncrypted": {
    en: "This mail quotes an encrypted one. Without encryption, the quoted text, its subject and its attachments can be read on the way. Remove them first.",
    de: "Diese E-Mail zitiert eine verschlüsselte. Ohne Verschlüsselung sind der zitierte Text, sein Betreff und seine Anhänge unterwegs lesbar. Entfernen Sie sie vorher.",
  },
  "seal.nothingToDo": {
    en: "Neither signing nor encryption was asked for.",
    de: "Weder Signatur noch Verschlüsselung wurde verlangt.",
  },
  "seal.blocked": {
    en: "The mail cannot be protected:\n{problems}",
    de: "Die E-Mail kann nicht geschützt werden:\n{problems}",
  },
  "seal.changed": {
    en: "The sender, the recipients or the protection changed after you confirmed them. Send again to confirm the mail as it is now.",
    de: "Absender, Empfänger oder Schutz haben sich nach Ihrer Bestätigung geändert. Senden Sie erneut, um den jetzigen Stand zu bestätigen.",
  },
  "draft.noKey": {
    en: "The draft is confidential, and you have no key for {address} to encrypt it with. Create one in Sealpost, then save again.",
    de: "Der Entwurf ist vertraulich, aber Sie haben keinen Schlüssel für {address}, um ihn zu verschlüsseln. Erzeugen Sie einen in Sealpost und speichern Sie erneut.",
  },

  "mail.notAMessage": {
    en: "This is not a mail: it does not begin with header fields. Save the whole mail as an .eml file.",
    de: "Das ist keine E-Mail: Am Anfang fehlen die Kopfzeilen. Speichern Sie die ganze E-Mail als .eml-Datei.",
  },
  "mail.brokenHeader": {
    en: "The mail's header has a line that is no header field, so recipients after it would be lost or shown. Indent that line, or put an empty line before the text.",
    de: "Der Kopf der E-Mail enthält eine Zeile, die kein Kopffeld ist; nachfolgende Empfänger gingen verloren oder würden sichtbar. Rücken Sie die Zeile ein oder setzen Sie eine Leerzeile vor den Text.",
  },
  "open.noKey": {
    en: "There is no key here that opens this mail: it was encrypted for key {keyIds}. Import that secret key if it is yours, or send the sender your current public key and ask for the mail again.",
    de: "Hier gibt es keinen Schlüssel, der diese E-Mail öffnet: Sie wurde für den Schlüssel {keyIds} verschlüsselt. Importieren Sie diesen geheimen Schlüssel, falls er Ihnen gehört, oder schicken Sie dem Absender Ihren aktuellen öffentlichen Schlüssel und bitten Sie erneut um die E-Mail.",
  },
  "open.noKeyNamed": {
    en: "There is no key here that opens this mail, and it names none: it is for hidden recipients, or has a password, which this version cannot take. Ask the sender to encrypt it to your key.",
    de: "Hier gibt es keinen Schlüssel, der diese E-Mail öffnet, und sie nennt keinen: Sie ist für verborgene Empfänger bestimmt oder hat ein Passwort, das diese Version nicht annimmt. Bitten Sie den Absender, sie für Ihren Schlüssel zu verschlüsseln.",
  },
  "open.damaged": {
    en: "The encrypted content is damaged or was altered on its way, so none of it is shown. Ask the sender to send it again.",
    de: "Der verschlüsselte Inhalt ist beschädigt oder wurde unterwegs verändert; deshalb wird nichts davon angezeigt. Bitten Sie den Absender, ihn erneut zu senden.",
  },
  "open.noIntegrity": {
    en: "This mail is encrypted without integrity protection, so changes to it could not be noticed, and it is not shown. Ask the sender to use current software.",
    de: "Diese E-Mail ist ohne Integritätsschutz verschlüsselt. Veränderungen blieben unbemerkt, deshalb wird sie nicht angezeigt. Bitten Sie den Absender, aktuelle Software zu verwenden.",
  },
  "open.ambiguous": {
    en: "This mail states its type twice, so programs could disagree on what it says. Ask the sender to send it again.",
    de: "Diese E-Mail gibt ihren Typ doppelt an; Programme könnten sie unterschiedlich lesen. Bitten Sie den Absender, sie erneut zu senden.",
  },
  "open.senderDiffers": {
    en: "The mail was written as {inner} but arrived as from {sender}. Someone may have passed it on as their own; take care whom you answer.",
    de: "Die E-Mail wurde als {inner} verfasst, kam aber von {sender}. Jemand könnte sie als eigene weitergegeben haben; achten Sie darauf, wem Sie antworten.",
  },
  "open.unopenedParts": {
    en: "A piece of this mail is protected apart from the rest, or in a form that this version does not open. Sealpost has not checked that piece.",
    de: "Ein Teil dieser E-Mail ist gesondert oder in einer Form geschützt, die diese Version nicht öffnet. Sealpost hat diesen Teil nicht geprüft.",
  },

  "signature.bad": {
    en: "The signature is bad: the mail was changed after it was signed. Do not rely on it, and ask the sender by another route.",
    de: "Die Signatur ist ungültig: Die E-Mail wurde nach dem Signieren verändert. Verlassen Sie sich nicht darauf und fragen Sie auf anderem Weg nach.",
  },
  "signature.unknownKey": {
    en: "The signature was made with key {keyId}, which you do not have. Import the sender's public key to check it.",
    de: "Die Signatur stammt vom Schlüssel {keyId}, den Sie nicht haben. Importieren Sie den öffentlichen Schlüssel des Absenders, um sie zu prüfen.",
  },
  "signature.unsupported": {
    en: "The signature has a form that this version cannot check. Use GnuPG to check it.",
    de: "Die Signatur hat eine Form, die diese Version nicht prüfen kann. Verwenden Sie dafür GnuPG.",
  },
  "signature.notSender": {
    en: "The mail is signed by {signer}, who is not its sender ({sender}).",
    de: "Die E-Mail ist von {signer} signiert, nicht von ihrem Absender ({sender}).",
  },
  "signature.revokedKey": {
    en: "The signer's key or address was revoked. Someone else may have made this signature.",
    de: "Der Schlüssel oder die Adresse wurde widerrufen. Die Signatur könnte von jemand anderem stammen.",
  },
  "signature.expiredKey": {
    en: "The signer's key expired on {date}. Import a newer copy of it.",
    de: "Der Schlüssel ist am {date} abgelaufen. Importieren Sie eine neuere Fassung.",
  },
  "signature.expired": {
    en: "The signature expired on {date}.",
    de: "Die Signatur ist am {date} abgelaufen.",
  },
  "signature.weak": {
    en: "The signature rests on {algorithm}, which is too weak to rule out forgery.",
    de: "Die Signatur beruht auf {algorithm}; das ist zu schwach, um eine Fälschung auszuschließen.",
  },
  "signature.badDate": {
    en: "The signature is dated {date}, which is in the future or before its key was made. One of the two clocks may be wrong.",
    de: "Die Signatur trägt das Datum {date}, das in der Zukunft oder vor der Erzeugung des Schlüssels liegt. Möglicherweise geht eine der Uhren falsch.",
  },
  "signature.outside": {
    en: "Only the encrypted form is signed. That shows who sent it on, and not who wrote it.",
    de: "Nur die verschlüsselte Form ist signiert. Das belegt, wer sie verschickt hat, aber nicht, wer sie verfasst hat.",
  },

  "status.encryption.none": { en: "Not encrypted", de: "Nicht verschlüsselt" },
  "status.encryption.none.detail": {
    en: "Anyone who handled this mail could read it.",
    de: "Alle, die diese E-Mail befördert haben, konnten sie lesen.",
  },
  "status.encryption.decrypted": { en: "Encrypted", de: "Verschlüsselt" },
  "status.encryption.decrypted.detail": {
    en: "Only those it was encrypted for can read this mail. It stays encrypted in your mailbox.",
    de: "Nur wer einen der Empfängerschlüssel hat, kann diese E-Mail lesen. Im Postfach bleibt sie verschlüsselt.",
  },
  "status.encryption.no-key": {
    en: "Encrypted · no key to open it",
    de: "Verschlüsselt · kein passender Schlüssel",
  },
  "status.encryption.no-key.detail": {
    en: "None of your keys fits this mail.",
    de: "Keiner Ihrer Schlüssel passt zu dieser E-Mail.",
  },
  "status.encryption.failed": { en: "Encrypted · not opened", de: "Verschlüsselt · nicht geöffnet" },
  "status.encryption.failed.detail": {
    en: "This mail could not be decrypted.",
    de: "Diese E-Mail konnte nicht entschlüsselt werden.",
  },
  "status.signature.none": { en: "Not signed", de: "Nicht signiert" },
  "status.signature.none.detail": {
    en: "Nothing proves who wrote this mail.",
    de: "Nichts belegt, wer diese E-Mail verfasst hat.",
  },
  "status.signature.bad": { en: "Bad signature", de: "Ungültige Signatur" },
  "status.signature.bad.detail": {
    en: "What you see is not what was signed.",
    de: "Was Sie sehen, ist nicht das, was signiert wurde.",
  },
  "status.signature.unknown-key": {
    en: "Signature not checked",
    de: "Signatur nicht geprüft",
  },
  "status.signature.unknown-key.detail": {
    en: "The mail carries a signature, but nothing is known of who made it or whether it holds.",
    de: "Die E-Mail trägt eine Signatur, aber es ist offen, von wem sie stammt und ob sie gültig ist.",
  },
  "status.signature.verified": { en: "Signed by {signer}", de: "Signiert von {signer}" },
  "status.signature.verified.detail": {
    en: "The mail is unchanged, and the key is known to be the sender's.",
    de: "Die E-Mail ist unverändert, und der Schlüssel gehört nachweislich dem Absender.",
  },
  "status.signature.unverified": {
    en: "Unverified signer {signer}",
    de: "Ungeprüfter Unterzeichner {signer}",
  },
  "status.signature.unverified.detail": {
    en: "The mail is unchanged, but anyone can make a key with this name. To be sure, import the key and compare its fingerprint with the sender.",
    de: "Die E-Mail ist unverändert, aber jeder kann einen Schlüssel mit diesem Namen erzeugen. Um sicherzugehen, importieren Sie den Schlüssel und gleichen Sie den Fingerabdruck mit dem Absender ab.",
  },
  "status.signature.doubtful": { en: "Doubtful signature", de: "Zweifelhafte Signatur" },
  "status.signature.doubtful.detail": {
    en: "The mail is unchanged, but its signature does not prove who wrote it.",
    de: "Die E-Mail ist unverändert, aber ihre Signatur belegt nicht, wer sie verfasst hat.",
  },
} satisfies Texts;
