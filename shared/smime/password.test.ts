import { expect, onTestFinished, test, vi } from "vitest";
import { primitives } from "../../native-host/system/primitives.ts";
import { Ber } from "./ber.ts";
import { decryptions, encryptWith, spell } from "./password.ts";

// From a key that gpgsm 2.2.40 exported, and that openssl cannot read: the algorithm, and the last four blocks.
const PASSWORD = spell("open sesame");
const SALT = "4930f875733c4109";
const ALGORITHM = `301c060a2a864886f70d010c0103300e0408${SALT}02020800`;
const CIPHERTEXT = "ca134edd98d59b8acc3478da6e6e8ac2a16d206d356c7b800b2e3d8aea95aa29";
const END_OF_KEY = "69e8bb3b251710536ff4ab7762726ba8c0cf";

const bytes = (hex) => Buffer.from(hex, "hex");
const hexOf = (data) => Buffer.from(data).toString("hex");

test("what gpgsm has encrypted with a wrongly derived key is read, though the right key's padding fits too", () => {
  const found = [...decryptions([PASSWORD], new Ber(bytes(ALGORITHM)), bytes(CIPHERTEXT), primitives)];
  expect(found.map((each) => hexOf(each).endsWith(END_OF_KEY))).toEqual([false, true]);
});

test("a salt on which gpgsm goes wrong is drawn again", () => {
  const random = vi.spyOn(crypto, "getRandomValues");
  onTestFinished(() => random.mockRestore());
  for (const salt of [SALT, "0102030405060708"]) random.mockReturnValueOnce(bytes(salt));
  expect(hexOf(encryptWith(PASSWORD, "legacy", bytes("00"), primitives).algorithm)).toContain(
    "0102030405060708",
  );
});
