import type { Texts } from "../texts.ts";

/** What only the Thunderbird add-on says. */
export const thunderbird = {
  "addOn.description": {
    en: "End-to-end encrypted mail with OpenPGP.",
    de: "Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP.",
  },
  "addOn.stopped": {
    en: "Sealpost was switched off or stopped while this message was open, so it cannot be protected, and it was neither sent nor saved. Your text is still here. Switch Sealpost on again under Add-ons and Themes.",
    de: "Sealpost wurde abgeschaltet oder beendet, während diese Nachricht offen war. Sie kann nicht geschützt werden und wurde weder gesendet noch gespeichert. Ihr Text ist noch da. Schalten Sie Sealpost unter „Add-ons und Themes“ wieder ein.",
  },
  "addOn.thunderbirdChanged": {
    en: "Thunderbird has changed, and Sealpost cannot protect mail in it. Protected mail is neither sent nor saved. Update Sealpost. ({faults})",
    de: "Thunderbird hat sich geändert, und Sealpost kann darin keine E-Mails schützen. Geschützte E-Mails werden weder gesendet noch gespeichert. Aktualisieren Sie Sealpost. ({faults})",
  },

  "compose.shortcut": {
    en: "Sign or encrypt this message",
    de: "Diese Nachricht signieren oder verschlüsseln",
  },
  "compose.state.none": { en: "Sign and Encrypt: off", de: "Schutz: aus" },
  "compose.state.sign": { en: "Sign only", de: "Nur signieren" },
  "compose.state.encrypt": { en: "Encrypt only", de: "Nur verschlüsseln" },
  "compose.state.both": { en: "Sign and Encrypt: on", de: "Schutz: an" },
  "compose.keys.complete": { en: "all keys found", de: "alle Schlüssel da" },
  "compose.keys.missingOne": { en: "1 key missing", de: "1 Schlüssel fehlt" },
  "compose.keys.missing": { en: "{missing} keys missing", de: "{missing} Schlüssel fehlen" },
  "compose.keys.unknown": { en: "keys not checked", de: "Schlüssel nicht geprüft" },
  "compose.bothProtections": {
    en: "Both Sealpost and Thunderbird's own encryption or signing are switched on for this message. Switch one of them off, and send again.",
    de: "Für diese Nachricht sind sowohl Sealpost als auch Thunderbirds eigene Verschlüsselung oder Signatur eingeschaltet. Schalten Sie eines davon aus und senden Sie erneut.",
  },
  "compose.interrupted": {
    en: "Sealpost was restarted just then. Open it again.",
    de: "Sealpost wurde gerade neu gestartet. Öffnen Sie sie erneut.",
  },
  "compose.cannotOpen": {
    en: "The encrypted message could not be opened for editing. It is unchanged.\n{reason}",
    de: "Die verschlüsselte Nachricht konnte nicht zum Bearbeiten geöffnet werden. Sie ist unverändert.\n{reason}",
  },

  "reader.cannotOpen": {
    en: "This encrypted mail was not opened",
    de: "Diese verschlüsselte E-Mail wurde nicht geöffnet",
  },
  "status.loading": { en: "Sealpost", de: "Sealpost" },
  "status.loading.detail": {
    en: "The mail has not finished loading.",
    de: "Die E-Mail ist noch nicht fertig geladen.",
  },
  "status.unprotected": { en: "No protection found", de: "Kein Schutz erkannt" },
  "status.unprotected.detail": {
    en: "Sealpost found no OpenPGP encryption or signature that covers this whole mail. Whatever its text says, Sealpost does not vouch for it.",
    de: "Sealpost hat keine OpenPGP-Verschlüsselung oder -Signatur gefunden, die diese ganze E-Mail umfasst. Was auch immer im Text steht: Sealpost bürgt nicht dafür.",
  },
  "status.unchecked": { en: "Not checked", de: "Nicht geprüft" },
  "status.thunderbird": { en: "Left to Thunderbird", de: "An Thunderbird übergeben" },
  "status.thunderbird.detail": {
    en: "Sealpost has no key for this mail, so Thunderbird's own keyring was tried. Its OpenPGP button shows the result.",
    de: "Sealpost hat keinen Schlüssel für diese E-Mail, deshalb kam Thunderbirds eigener Schlüsselbund zum Zug. Seine OpenPGP-Schaltfläche zeigt das Ergebnis.",
  },
} satisfies Texts;
