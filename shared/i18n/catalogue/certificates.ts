import type { Texts } from "../texts.ts";

/** X.509: chains, revocation, and the servers that are asked about it. */
export const certificates = {
  "chain.untrustedRoot": {
    en: "The certificate is untrusted: it comes from the root “{name}”, which you do not trust yet. Compare that root's fingerprint with its operator, then trust it.",
    de: "Das Zertifikat ist nicht vertrauenswürdig: Es stammt von der Wurzel „{name}“, der Sie noch nicht vertrauen. Gleichen Sie deren Fingerabdruck mit dem Betreiber ab und vertrauen Sie ihr dann.",
  },
  "chain.missingIssuer": {
    en: "The certificate is untrusted: that of its issuer “{name}” is missing. Import it.",
    de: "Das Zertifikat ist nicht vertrauenswürdig: Das seines Ausstellers „{name}“ fehlt. Importieren Sie es.",
  },
  "chain.unchecked": {
    en: "Revocation could not be checked for the certificate of {name}. {why}",
    de: "Der Sperrstatus des Zertifikats von {name} ließ sich nicht prüfen. {why}",
  },
  "chain.revoked": {
    en: "The certificate of {name} was revoked on {date}. A new one is needed.",
    de: "Das Zertifikat von {name} wurde am {date} gesperrt. Ein neues ist nötig.",
  },
  "chain.onHold": {
    en: "The certificate of {name} was revoked for the time being on {date}. Only its issuer can lift that.",
    de: "Das Zertifikat von {name} wurde am {date} vorläufig gesperrt. Nur der Aussteller kann das aufheben.",
  },
  "chain.expired": {
    en: "The certificate of {name} expired on {date}. A new one is needed.",
    de: "Das Zertifikat von {name} ist am {date} abgelaufen. Ein neues ist nötig.",
  },
  "chain.notYetValid": {
    en: "The certificate of {name} is not valid before {date}. Check this computer's clock.",
    de: "Das Zertifikat von {name} gilt erst ab dem {date}. Prüfen Sie die Uhr dieses Computers.",
  },
  "chain.expiresSoon": {
    en: "The certificate of the issuer {name} expires on {date}, and this one with it: import a newer one.",
    de: "Das Zertifikat des Ausstellers {name} läuft am {date} ab, und dieses mit ihm: Importieren Sie ein neueres.",
  },
  "chain.forged": {
    en: "The certificate of {name} is invalid: the issuer that it names did not sign it. Ask for the genuine one.",
    de: "Das Zertifikat von {name} ist ungültig: Der genannte Aussteller hat es nicht signiert. Bitten Sie um das echte.",
  },
  "chain.unknownExtension": {
    en: "The certificate of {name} is invalid here: it has a condition ({id}) that Sealpost does not know. Ask for another.",
    de: "Das Zertifikat von {name} ist hier ungültig: Es enthält eine Bedingung ({id}), die Sealpost nicht kennt. Bitten Sie um ein anderes.",
  },
  "chain.nameConstraints": {
    en: "The certificate of {name} is invalid: it has a name or address that its issuer may not certify. Ask for another.",
    de: "Das Zertifikat von {name} ist ungültig: Es nennt einen Namen oder eine Adresse, die der Aussteller nicht beglaubigen darf. Bitten Sie um ein anderes.",
  },
  "chain.policy": {
    en: "The certificate of {name} is invalid: it was not issued under a certificate policy that its issuers require. Ask for another.",
    de: "Das Zertifikat von {name} ist ungültig: Es wurde nicht nach einer Zertifikatsrichtlinie ausgestellt, die seine Aussteller verlangen. Bitten Sie um ein anderes.",
  },
  "chain.notAnAuthority": {
    en: "The certificate is invalid: its issuer {name} may not issue certificates. Ask for another.",
    de: "Das Zertifikat ist ungültig: Sein Aussteller {name} darf keine Zertifikate ausstellen. Bitten Sie um ein anderes.",
  },
  "chain.notForMail": {
    en: "The certificate is invalid: its issuer {name} may not issue certificates for mail. Ask for another.",
    de: "Das Zertifikat ist ungültig: Sein Aussteller {name} darf keine Zertifikate für E-Mail ausstellen. Bitten Sie um ein anderes.",
  },
  "chain.tooLong": {
    en: "The certificate is invalid: there are more issuers below {name} than it allows. Ask for another.",
    de: "Das Zertifikat ist ungültig: Unter {name} stehen mehr Aussteller als erlaubt. Bitten Sie um ein anderes.",
  },
  "chain.notForSigning": {
    en: "The certificate of {name} was not issued for signing mail. Ask the sender to use one that was.",
    de: "Das Zertifikat von {name} wurde nicht zum Signieren von E-Mails ausgestellt. Bitten Sie den Absender, ein passendes zu verwenden.",
  },
  "chain.weak": {
    en: "The certificate rests on {algorithm}, which is too weak to rule out forgery: ask for a newer one.",
    de: "Das Zertifikat beruht auf {algorithm}; das ist zu schwach, um eine Fälschung auszuschließen: Bitten Sie um ein neueres.",
  },

  "revocation.noSource": {
    en: "It names no web address to ask: import its issuer's revocation list.",
    de: "Es nennt keine Webadresse dafür: Importieren Sie die Sperrliste des Ausstellers.",
  },
  "revocation.offline": {
    en: "No current answer is stored, and none was fetched: go online, or import its issuer's revocation list.",
    de: "Es liegt keine aktuelle Auskunft vor, und es wurde keine abgerufen: Gehen Sie online oder importieren Sie die Sperrliste des Ausstellers.",
  },
  "revocation.staleList": {
    en: "The revocation list is out of date: a new one was due on {date}. Try again later, or import a newer one.",
    de: "Die Sperrliste ist veraltet: Eine neue war am {date} fällig. Versuchen Sie es später erneut oder importieren Sie eine neuere.",
  },
  "revocation.forgedList": {
    en: "The revocation list is damaged or was not signed by the issuer. Tell your administrator.",
    de: "Die Sperrliste ist beschädigt oder nicht vom Aussteller signiert. Informieren Sie Ihre Administration.",
  },
  "revocation.noList": {
    en: "The server sent no revocation list that covers it. Try again later.",
    de: "Der Server hat keine passende Sperrliste geliefert. Versuchen Sie es später erneut.",
  },
  "revocation.noAnswer": {
    en: "The issuer's OCSP service gave no answer about it. Try again later.",
    de: "Der OCSP-Dienst des Ausstellers hat dazu keine Auskunft gegeben. Versuchen Sie es später erneut.",
  },
  "revocation.staleAnswer": {
    en: "The OCSP answer is out of date. Check this computer's clock, or try again later.",
    de: "Die OCSP-Auskunft ist veraltet. Prüfen Sie die Uhr dieses Computers oder versuchen Sie es später erneut.",
  },
  "revocation.forgedAnswer": {
    en: "The OCSP answer was not signed by the issuer or on its behalf. Tell your administrator.",
    de: "Die OCSP-Auskunft ist weder vom Aussteller noch in seinem Auftrag signiert. Informieren Sie Ihre Administration.",
  },
  "web.unreachable": {
    en: "{host} cannot be reached ({detail}). Check the network, and try again.",
    de: "{host} ist nicht erreichbar ({detail}). Prüfen Sie das Netzwerk und versuchen Sie es erneut.",
  },
  "web.timeout": {
    en: "{host} did not answer in time. Try again later.",
    de: "{host} hat nicht rechtzeitig geantwortet. Versuchen Sie es später erneut.",
  },
  "web.status": {
    en: "{host} answered with error {status}. Try again later.",
    de: "{host} hat mit dem Fehler {status} geantwortet. Versuchen Sie es später erneut.",
  },
  "web.redirects": {
    en: "{host} redirected more often than the limit of {limit}. Try again later.",
    de: "{host} hat öfter weitergeleitet als das Limit von {limit}. Versuchen Sie es später erneut.",
  },
  "web.tooLarge": {
    en: "The answer of {host} is larger than the limit of {limit} MB. Tell your administrator.",
    de: "Die Antwort von {host} überschreitet das Limit von {limit} MB. Informieren Sie Ihre Administration.",
  },
  "web.forbidden": {
    en: "{host} is not an address that Sealpost may ask. Tell your administrator.",
    de: "{host} ist keine Adresse, die Sealpost abfragen darf. Informieren Sie Ihre Administration.",
  },
  "roots.unreadable": {
    en: "The system's root certificates cannot be read ({detail}). Mend that, or switch the setting smime.systemRoots off.",
    de: "Die Wurzelzertifikate des Systems lassen sich nicht lesen ({detail}). Beheben Sie das oder schalten Sie die Einstellung smime.systemRoots aus.",
  },

  "prompt.trustRoot": {
    en: "Trust the root “{name}”? Every certificate that it issues will then count as genuine. Go on only if its operator gives you the same fingerprint, by a route that you can rely on.\n\nSHA-256:\n{sha256}\nSHA-1:\n{sha1}",
    de: "Der Wurzel „{name}“ vertrauen? Jedes Zertifikat, das sie ausstellt, gilt dann als echt. Fahren Sie nur fort, wenn Ihnen der Betreiber auf verlässlichem Weg denselben Fingerabdruck nennt.\n\nSHA-256:\n{sha256}\nSHA-1:\n{sha1}",
  },
  "prompt.systemRoots": {
    en: "Trust every root that this computer trusts? Any of those authorities can then vouch for any address.",
    de: "Jeder Wurzel vertrauen, der dieser Computer vertraut? Jede dieser Stellen kann dann für jede Adresse bürgen.",
  },
  "prompt.openFile": {
    en: "Enter the password of the file\n{file}",
    de: "Geben Sie das Passwort ein für die Datei\n{file}",
  },
  "trust.notARoot": {
    en: "{name} is not a root certificate. Trust the root above its issuer, {issuer}.",
    de: "{name} ist kein Wurzelzertifikat. Vertrauen Sie der Wurzel über seinem Aussteller {issuer}.",
  },
  "import.noRoot": {
    en: "There is no root certificate in these files, so none was trusted.",
    de: "Diese Dateien enthalten kein Wurzelzertifikat; deshalb wurde keinem vertraut.",
  },
  "import.unsupported": {
    en: "It is protected with an algorithm ({algorithm}) that Sealpost does not have. Export it again with AES or 3DES.",
    de: "Die Datei ist mit einem Verfahren ({algorithm}) geschützt, das Sealpost nicht kennt. Exportieren Sie sie erneut mit AES oder 3DES.",
  },
  "import.twoPasswords": {
    en: "The password opens the file, but not all that is in it. Export it again with one password throughout.",
    de: "Das Passwort öffnet die Datei, aber nicht ihren ganzen Inhalt. Exportieren Sie sie erneut mit nur einem Passwort.",
  },
  "import.notACertificate": {
    en: "This is a certificate request or a bare public key. Import the certificate that was issued for it.",
    de: "Das ist ein Zertifikatsantrag oder ein bloßer öffentlicher Schlüssel. Importieren Sie das dafür ausgestellte Zertifikat.",
  },
  "import.keyWithoutCertificate": {
    en: "No certificate matches a private key in it. Import the certificate first, or both together.",
    de: "Zu einem privaten Schlüssel darin passt kein Zertifikat. Importieren Sie zuerst das Zertifikat oder beide zusammen.",
  },
  "import.brokenKey": {
    en: "A private key in it is damaged: its two halves do not belong together. Export it again.",
    de: "Ein privater Schlüssel darin ist beschädigt: Seine beiden Hälften passen nicht zusammen. Exportieren Sie ihn erneut.",
  },
  "import.uncheckedList": {
    en: "The revocation list in the name of {issuer} was not signed by any certificate here, and does not count. Import its issuer, or get the genuine list.",
    de: "Die Sperrliste im Namen von {issuer} wurde von keinem hier vorhandenen Zertifikat signiert und zählt nicht. Importieren Sie ihren Aussteller oder besorgen Sie die echte Liste.",
  },
  "key.learned": {
    en: "came with a mail on {date}",
    de: "kam am {date} mit einer E-Mail",
  },
  "import.collision": {
    en: "A different certificate with the fingerprint {fingerprint} is here already, so one of them is forged. Nothing was imported. Tell your administrator.",
    de: "Ein anderes Zertifikat mit dem Fingerabdruck {fingerprint} ist schon vorhanden; eines davon ist also gefälscht. Es wurde nichts importiert. Informieren Sie Ihre Administration.",
  },
  "import.list": {
    en: "Revocation list of {issuer}, good until {date}",
    de: "Sperrliste von {issuer}, gültig bis {date}",
  },
  "key.noSigningCertificate": {
    en: "You have no S/MIME signing certificate for this address. {remedy}",
    de: "Sie haben kein S/MIME-Signaturzertifikat für diese Adresse. {remedy}",
  },
  "key.noOwnCertificate": {
    en: "You have no S/MIME encryption certificate for this address, so you could not read your own copy. {remedy}",
    de: "Sie haben kein S/MIME-Verschlüsselungszertifikat für diese Adresse und könnten Ihr eigenes Exemplar nicht lesen. {remedy}",
  },
  "remedy.getCertificate": {
    en: "Import your .p12 or .pfx file, or ask your administrator for one.",
    de: "Importieren Sie Ihre .p12- oder .pfx-Datei oder fragen Sie Ihre Administration danach.",
  },
  "key.issuedBy": { en: "issued by {issuer}", de: "ausgestellt von {issuer}" },
  "key.root": { en: "root certificate", de: "Wurzelzertifikat" },
  "key.only.sign": { en: "for signing only", de: "nur zum Signieren" },
  "key.only.encrypt": { en: "for encryption only", de: "nur zum Verschlüsseln" },
  "standing.valid": { en: "trusted", de: "vertrauenswürdig" },
  "standing.unchecked": { en: "revocation not checked", de: "Sperrung nicht geprüft" },
  "standing.untrusted": { en: "not trusted", de: "nicht vertrauenswürdig" },
  "standing.invalid": { en: "invalid", de: "ungültig" },
} satisfies Texts;
