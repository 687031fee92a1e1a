import * as openpgp from "openpgp";
import { beforeAll, expect, test } from "vitest";
import { Gpg } from "../rig/gpg.ts";
import { addressOf, mailTo, Office, plan } from "./office.ts";
import { withScratch } from "./suite.ts";

/** GnuPG 2.2.40 cannot add such a subkey, but decrypts with it. */
async function withAdditionalSubkey(ownerKey, subkeyOf, { signedBy, lifetime } = {}) {
  const owner = await openpgp.readPrivateKey({ armoredKey: ownerKey });
  const signer = await openpgp.readPrivateKey({ armoredKey: signedBy ?? ownerKey });
  const [{ keyPacket: subkey }] = (await openpgp.readKey({ armoredKey: subkeyOf })).subkeys;
  const binding = Object.assign(new openpgp.SignaturePacket(), {
    signatureType: openpgp.enums.signature.subkeyBinding,
    publicKeyAlgorithm: signer.keyPacket.algorithm,
    hashAlgorithm: openpgp.enums.hash.sha256,
    keyFlags: Uint8Array.of(0x00, 0x04),
    ...(lifetime && { keyExpirationTime: lifetime, keyNeverExpires: false }),
  });
  await binding.sign(
    signer.keyPacket,
    { key: owner.keyPacket, bind: subkey },
    new Date(),
    false,
    openpgp.config,
  );
  const packets = owner.toPublic().toPacketList();
  packets.push(subkey, binding);
  return packets.write();
}

withScratch("additional decryption subkeys", ["gpg", "openssl"], (scratch) => {
  let office, alice, archive;
  beforeAll(async () => {
    archive = new Gpg(scratch);
    archive.generate(addressOf("archive"), { at: "20240101T000000" });
    office = new Office(scratch);
    const extended = (name, options, keyOptions) =>
      withAdditionalSubkey(
        office.gpg.exportSecret(office.key(name, keyOptions)),
        archive.exportKey(),
        options,
      );
    const keys = [
      await extended("ben"),
      await extended("lapsed", { lifetime: 86_400 }),
      await extended("forged", { signedBy: archive.exportSecret(addressOf("archive")) }),
      await extended("signer", {}, { algorithms: ["ed25519"] }),
      await extended("brainpool", {}, { algorithms: ["brainpoolP256r1", "brainpoolP256r1"] }),
    ];
    alice = office.alice();
    alice.must(["keys", "import", ...keys.map((key) => alice.file(key))]);
  });
  const sealed = (user, ...names) => user.must(["seal", "--encrypt", "-"], mailTo(names));

  test("mail is encrypted to it once, beside the ordinary subkeys", () => {
    const mail = sealed(alice, "ben", "brainpool");
    for (const reader of [archive, office.gpg])
      expect(String(reader.decryptMail(mail).payload)).toContain("Confidential");
    expect(archive.decryptMail(mail).log.match(/ENC_TO/g)).toHaveLength(4);
  });

  test("one that has expired, or that the key's owner did not sign, is left out", () => {
    const mail = sealed(alice, "lapsed", "forged");
    expect(office.gpg.decryptMail(mail).log.match(/ENC_TO/g)).toHaveLength(3);
    expect(archive.attempt(["--decrypt"], mail).ok).toBe(false);
  });

  test("it does not stand in for a missing encryption subkey", () => {
    expect(plan(alice, mailTo(["signer"])).kind).toBe("blocked");
  });

  test("the sender's own is honoured too", async () => {
    const user = alice.twin();
    user.importKey(
      await withAdditionalSubkey(office.gpg.exportSecret(office.pgp.alice), archive.exportKey()),
    );
    expect(String(archive.decryptMail(sealed(user, "lapsed")).payload)).toContain("Confidential");
  });

  test("its holder reads the mail, though other keys carry the same subkey", () => {
    const holder = alice.twin();
    holder.importKey(archive.exportSecret(addressOf("archive")));
    const mail = archive.encryptMail({ From: addressOf("ben") }, "\r\nArchived", "-r", addressOf("archive"));
    expect(holder.json(["open", "-"], mail).text).toBe("Archived");
  });

  test("its algorithm counts in the compliance verdict", () => {
    const { compliance } = alice.twin({ locked: { compliance: "de-vs" } }).keys()[office.pgp.brainpool];
    expect(compliance).toMatchObject({
      conforms: false,
      reasons: [{ message: expect.stringContaining("25519") }],
    });
  });
});
