import type { Texts } from "../texts.ts";

/** Levels and compliance. Sealpost is not approved for VS-NfD, so no text may say that mail is compliant with it. */
export const trust = {
  "status.level": { en: "Level {level} of 4", de: "Stufe {level} von 4" },
  "level.own": {
    en: "The mail is signed with your own key, or with one that you trust as your own. No level is higher.",
    de: "Die E-Mail ist mit Ihrem eigenen Schlüssel signiert oder mit einem, dem Sie ebenso vertrauen. Eine höhere Stufe gibt es nicht.",
  },
  "level.certified": {
    en: "You have verified the sender's key yourself. No level is higher.",
    de: "Sie haben den Schlüssel des Absenders selbst geprüft. Eine höhere Stufe gibt es nicht.",
  },
  "level.introduced": {
    en: "People whom you trust vouch for the sender's key. Verifying its fingerprint yourself would raise this to level 4.",
    de: "Personen, denen Sie vertrauen, bürgen für den Schlüssel des Absenders. Wenn Sie seinen Fingerabdruck selbst prüfen, steigt die Stufe auf 4.",
  },
  "level.chain": {
    en: "An authority that you trust issued the sender's certificate, and has not revoked it. S/MIME has no higher level.",
    de: "Eine Stelle, der Sie vertrauen, hat das Zertifikat des Absenders ausgestellt und nicht gesperrt. Eine höhere Stufe gibt es bei S/MIME nicht.",
  },
  "level.marginal": {
    en: "Only one or two people whom you partly trust vouch for the sender's key. A third would raise this to level 3, and verifying it yourself to level 4.",
    de: "Für den Schlüssel des Absenders bürgen nur ein oder zwei Personen, denen Sie teilweise vertrauen. Mit einer dritten steigt die Stufe auf 3, mit Ihrer eigenen Prüfung auf 4.",
  },
  "level.unchecked": {
    en: "An authority that you trust issued the sender's certificate, but may have revoked it since. A successful check would raise this to level 3.",
    de: "Eine Stelle, der Sie vertrauen, hat das Zertifikat des Absenders ausgestellt, könnte es aber inzwischen gesperrt haben. Mit einer gelungenen Prüfung steigt die Stufe auf 3.",
  },
  "level.outsideProfile": {
    en: "The sender is known, but the mail is outside the compliance profile. Mail that conforms to it reaches level 3 or 4.",
    de: "Der Absender ist bekannt, aber die E-Mail liegt außerhalb des Konformitätsprofils. Konforme E-Mails erreichen Stufe 3 oder 4.",
  },
  "level.unverified": {
    en: "Nobody whom you trust vouches for the sender's key. Verifying its fingerprint would raise this.",
    de: "Niemand, dem Sie vertrauen, bürgt für den Schlüssel des Absenders. Wenn Sie seinen Fingerabdruck prüfen, steigt die Stufe.",
  },
  "level.untrusted": {
    en: "No authority that you trust stands behind the sender's certificate. Trusting its root would raise this.",
    de: "Hinter dem Zertifikat des Absenders steht keine Stelle, der Sie vertrauen. Wenn Sie seiner Wurzel vertrauen, steigt die Stufe.",
  },
  "level.doubtful": {
    en: "The signature has a flaw, which the warning names. A signature without it would raise this.",
    de: "Die Signatur hat einen Mangel, den die Warnung nennt. Mit einer Signatur ohne ihn steigt die Stufe.",
  },
  "level.bad": {
    en: "The signature does not match the mail. Only a new copy from the sender can raise this.",
    de: "Die Signatur passt nicht zur E-Mail. Nur mit einem neuen Exemplar vom Absender steigt die Stufe.",
  },
  "level.notChecked": {
    en: "The signature could not be checked. Having the sender's key, and verifying it, would raise this.",
    de: "Die Signatur ließ sich nicht prüfen. Wenn Sie den Schlüssel des Absenders haben und prüfen, steigt die Stufe.",
  },
  "level.unsigned": {
    en: "The mail is not signed. Ask the sender to sign to raise this.",
    de: "Die E-Mail ist nicht signiert. Bitten Sie den Absender zu signieren, damit die Stufe steigt.",
  },
  "level.shut": {
    en: "The mail was not opened, so nothing is known of a signature.",
    de: "Die E-Mail wurde nicht geöffnet; über eine Signatur ist deshalb nichts bekannt.",
  },

  "ownerTrust.label": {
    en: "Trust this person to vouch for others",
    de: "Vertrauen, wenn diese Person für andere bürgt",
  },
  "ownerTrust.unknown": { en: "Not decided", de: "Nicht entschieden" },
  "ownerTrust.never": { en: "Never", de: "Nie" },
  "ownerTrust.marginal": {
    en: "Partly: three such people are needed",
    de: "Teilweise: drei solche Personen sind nötig",
  },
  "ownerTrust.full": { en: "Fully: their word is enough", de: "Voll: ihr Wort genügt" },
  "ownerTrust.ultimate": { en: "As much as my own key", de: "Wie meinem eigenen Schlüssel" },
  "prompt.ultimateTrust": {
    en: "Trust this key as much as your own? It and every key that it certifies will then count as verified.\n\n{fingerprint}\n{owner}",
    de: "Diesem Schlüssel wie Ihrem eigenen vertrauen? Er und jeder Schlüssel, den er beglaubigt, gelten dann als geprüft.\n\n{fingerprint}\n{owner}",
  },

  "status.conforms": { en: "★ {profile}", de: "★ {profile}" },
  "status.outside": { en: "outside {profile}", de: "außerhalb von {profile}" },
  "compliance.conforms": { en: "Conforms to the {profile} profile", de: "Entspricht dem Profil {profile}" },
  "compliance.doesNot": { en: "Outside the {profile} profile", de: "Außerhalb des Profils {profile}" },
  "compliance.encryption.yes": { en: "The encryption conforms.", de: "Die Verschlüsselung ist konform." },
  "compliance.encryption.no": {
    en: "The encryption does not conform.",
    de: "Die Verschlüsselung ist nicht konform.",
  },
  "compliance.encryption.none": { en: "There is no encryption.", de: "Es gibt keine Verschlüsselung." },
  "compliance.signature.yes": { en: "The signature conforms.", de: "Die Signatur ist konform." },
  "compliance.signature.no": { en: "The signature does not conform.", de: "Die Signatur ist nicht konform." },
  "compliance.signature.none": { en: "There is no signature.", de: "Es gibt keine Signatur." },
  "compliance.key": {
    en: "{owner}'s key uses {algorithm}.",
    de: "Der Schlüssel von {owner} verwendet {algorithm}.",
  },
  "compliance.dead": {
    en: "{owner}'s key is expired or revoked.",
    de: "Der Schlüssel von {owner} ist abgelaufen oder widerrufen.",
  },
  "compliance.uncertified": {
    en: "{owner}'s key is not certified for every name on it.",
    de: "Der Schlüssel von {owner} ist nicht für jeden seiner Namen beglaubigt.",
  },
  "compliance.certificateHash": {
    en: "{owner}'s certificate rests on {algorithm}.",
    de: "Das Zertifikat von {owner} beruht auf {algorithm}.",
  },
  "compliance.chain.untrusted": {
    en: "{owner}'s certificate has no trusted root.",
    de: "Das Zertifikat von {owner} hat keine vertrauenswürdige Wurzel.",
  },
  "compliance.chain.invalid": {
    en: "{owner}'s certificate is invalid.",
    de: "Das Zertifikat von {owner} ist ungültig.",
  },
  "compliance.chain.unchecked": {
    en: "{owner}'s certificate could not be checked for revocation.",
    de: "Der Sperrstatus des Zertifikats von {owner} ließ sich nicht prüfen.",
  },
  "compliance.root": {
    en: "{owner}'s certificate comes from the root “{root}”, which policy does not mark for compliance.",
    de: "Das Zertifikat von {owner} stammt von der Wurzel „{root}“, die die Richtlinie nicht als konform ausweist.",
  },
  "compliance.cipher": {
    en: "The mail is encrypted with {algorithm}.",
    de: "Die E-Mail ist mit {algorithm} verschlüsselt.",
  },
  "compliance.hash": { en: "The signature uses {algorithm}.", de: "Die Signatur verwendet {algorithm}." },
  "compliance.noKey": { en: "There is no key for {address}.", de: "Für {address} gibt es keinen Schlüssel." },
  "compliance.otherAddress": {
    en: "The key that was picked for {address} does not carry that address.",
    de: "Der für {address} gewählte Schlüssel trägt diese Adresse nicht.",
  },
  "compliance.unknownReader": {
    en: "The mail is also encrypted to someone whose certificate you do not have.",
    de: "Die E-Mail ist auch für jemanden verschlüsselt, dessen Zertifikat Sie nicht haben.",
  },
  "compliance.unproved": {
    en: "The signature does not prove who wrote the mail.",
    de: "Die Signatur belegt nicht, wer die E-Mail verfasst hat.",
  },
  "compliance.unsigned": { en: "The mail is not signed.", de: "Die E-Mail ist nicht signiert." },
  "compliance.unprotected": {
    en: "The mail is neither signed nor encrypted.",
    de: "Die E-Mail ist weder signiert noch verschlüsselt.",
  },
  "compliance.shut": { en: "The mail was not opened.", de: "Die E-Mail wurde nicht geöffnet." },
  "compliance.outside": {
    en: "The mail would be outside the {profile} compliance profile. {reasons}",
    de: "Die E-Mail läge außerhalb des Konformitätsprofils {profile}. {reasons}",
  },
  "compliance.forbidden": {
    en: "Mail outside the {profile} compliance profile is forbidden by policy or by your settings: choose conforming keys. {reasons}",
    de: "E-Mails außerhalb des Konformitätsprofils {profile} sind per Richtlinie oder Einstellung verboten: Wählen Sie konforme Schlüssel. {reasons}",
  },
  "compliance.noSigning": {
    en: "The {profile} compliance profile does not allow signing with {algorithm}: create or import a conforming key of your own.",
    de: "Das Konformitätsprofil {profile} erlaubt kein Signieren mit {algorithm}: Erzeugen oder importieren Sie einen konformen eigenen Schlüssel.",
  },
  "compliance.noGenerating": {
    en: "The {profile} compliance profile does not allow {algorithm}. Use: {allowed}.",
    de: "Das Konformitätsprofil {profile} erlaubt {algorithm} nicht. Möglich sind: {allowed}.",
  },
  "compliance.inForce": { en: "Compliance profile: {profile}", de: "Konformitätsprofil: {profile}" },
  "compliance.notInForce": { en: "No compliance profile", de: "Kein Konformitätsprofil" },
} satisfies Texts;
