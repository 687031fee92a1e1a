import type { Texts } from "../texts.ts";

/** What only the Thunderbird add-on says. */
export const thunderbird = {
  "addOn.description": {
    en: "End-to-end encrypted mail with OpenPGP and S/MIME.",
    de: "Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME.",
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

  "copies.sent": { en: "Sent to:", de: "Gesendet an:" },
  "copies.unsure": {
    en: "Perhaps sent, as the server did not answer (ask them, and write anew if it is missing), to:",
    de: "Vielleicht gesendet, da der Server nicht antwortete (fragen Sie nach und schreiben Sie notfalls neu), an:",
  },
  "copies.unsent": { en: "Not sent to:", de: "Nicht gesendet an:" },
  "copies.advice": {
    en: "Your text is still here. If you send it again, it goes to those under “Not sent to”, and to nobody else.",
    de: "Ihr Text ist noch da. Wenn Sie ihn erneut senden, geht er an alle unter „Nicht gesendet an“ und an niemanden sonst.",
  },
  "copies.resume": {
    en: "This mail has already gone, or may have, to {served}. Nobody gets it twice, even if you have changed it since.\n\nIt now goes only to {rest}.",
    de: "Diese E-Mail ging bereits, oder möglicherweise, an {served}. Niemand erhält sie zweimal, auch wenn Sie sie seitdem geändert haben.\n\nSie geht jetzt nur an {rest}.",
  },
  "copies.nobodyLeft": {
    en: "This mail has already gone to all its recipients: {served}. Going on sends nothing and closes the window, and any changes since then are lost.",
    de: "Diese E-Mail ging bereits an alle ihre Empfänger: {served}. Wenn Sie fortfahren, wird nichts gesendet und das Fenster geschlossen. Spätere Änderungen gehen verloren.",
  },
  "copies.wouldRepeat": {
    en: "This mail has already gone, encrypted, to {served}. Switch Encrypt on to send it to the others only, or remove those addresses.",
    de: "Diese E-Mail ging bereits verschlüsselt an {served}. Schalten Sie „Verschlüsseln“ ein, um sie nur an die übrigen zu senden, oder entfernen Sie diese Adressen.",
  },
  "copies.notLater": {
    en: "This mail goes out as separate copies, which the Outbox cannot keep apart. Nothing was queued. Save it as a draft, and use Send Now while you are online and sending in the background is off.",
    de: "Diese E-Mail wird in getrennten Kopien gesendet, die der Postausgang nicht auseinanderhalten kann. Nichts wurde abgelegt. Speichern Sie sie als Entwurf, und wählen Sie „Jetzt senden“, wenn Sie online sind und das Senden im Hintergrund aus ist.",
  },
  "copies.needSmtp": {
    en: "This mail goes out as separate copies, which only an SMTP server can keep apart, and this account sends in another way. Write to each Bcc recipient, and to the recipients of each protocol, separately.",
    de: "Diese E-Mail wird in getrennten Kopien gesendet, die nur ein SMTP-Server auseinanderhalten kann, und dieses Konto sendet auf anderem Weg. Schreiben Sie an jeden Bcc-Empfänger und an die Empfänger jedes Protokolls getrennt.",
  },
  "copies.unmatched": {
    en: "Sealpost and Thunderbird read these addresses differently, so nothing was sent: {addresses}. Type them in the plain form name@example.org.",
    de: "Sealpost und Thunderbird lesen diese Adressen unterschiedlich, deshalb wurde nichts gesendet: {addresses}. Geben Sie sie in der einfachen Form name@example.org ein.",
  },

  "reader.cannotOpen": {
    en: "This encrypted mail was not opened",
    de: "Diese verschlüsselte E-Mail wurde nicht geöffnet",
  },
  "reader.ownStore": {
    en: "Sealpost has no key for this mail. It was decrypted with a key in Thunderbird's own certificate store.",
    de: "Sealpost hat keinen Schlüssel für diese E-Mail. Sie wurde mit einem Schlüssel aus Thunderbirds eigenem Zertifikatspeicher entschlüsselt.",
  },
  "status.loading": { en: "Sealpost", de: "Sealpost" },
  "status.loading.detail": {
    en: "The mail has not finished loading.",
    de: "Die E-Mail ist noch nicht fertig geladen.",
  },
  "status.unprotected": { en: "No protection found", de: "Kein Schutz erkannt" },
  "status.unprotected.detail": {
    en: "Sealpost found no OpenPGP or S/MIME encryption or signature that covers this whole mail. Whatever its text says, Sealpost does not vouch for it.",
    de: "Sealpost hat keine Verschlüsselung oder Signatur mit OpenPGP oder S/MIME gefunden, die diese ganze E-Mail umfasst. Was auch immer im Text steht: Sealpost bürgt nicht dafür.",
  },
  "status.unchecked": { en: "Not checked", de: "Nicht geprüft" },
  "status.thunderbird": { en: "Left to Thunderbird", de: "An Thunderbird übergeben" },
  "status.thunderbird.detail": {
    en: "Sealpost has no key for this mail, so Thunderbird's own keyring was tried. Its OpenPGP button shows the result.",
    de: "Sealpost hat keinen Schlüssel für diese E-Mail, deshalb kam Thunderbirds eigener Schlüsselbund zum Zug. Seine OpenPGP-Schaltfläche zeigt das Ergebnis.",
  },
} satisfies Texts;
