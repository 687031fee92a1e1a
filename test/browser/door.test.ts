/** Who gets through the HTTPS door, seen from a program that can send any header. */
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { WebSocket } from "ws";
import { Refusal } from "../../shared/base/refusal.ts";
import { HostClient } from "../../shared/protocol/client.ts";
import { ALICE, refusal, withScratch } from "../cli/suite.ts";
import { openssl } from "../rig/pki.ts";
import { pathOf } from "../rig/programs.ts";
import { Screen } from "../rig/screen.ts";
import { filesHolding } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";
import { LOOPBACK } from "../rig/servers.ts";
import { Door } from "../rig/door.ts";

const ASKING = { name: "Test", locale: "en" };

function socketTo(door, headers = { origin: door.origin }) {
  return new WebSocket(`wss://${LOOPBACK}:${door.port}/engine`, {
    ca: door.certificate,
    servername: "localhost",
    headers: { host: `localhost:${door.port}`, ...headers },
  });
}

function clientOf(door, token, ask = async () => null, headers = undefined) {
  const connect = ({ onFrame, onClose }) => {
    const socket = socketTo(door, headers);
    const isOpen = once(socket, "open").then(() => socket.send(JSON.stringify({ token })));
    socket.on("message", (data) => onFrame(JSON.parse(data)));
    socket.on("close", (code) => onClose(new Refusal("unexpected", { detail: code })));
    return {
      send: (frame) => void isOpen.then(() => socket.send(JSON.stringify(frame))),
      close: () => socket.close(),
    };
  };
  return new HostClient({ locale: "en", ask, connect });
}

const beginPairing = async (door) => JSON.parse((await door.request("/pair", ASKING)).body);
const claim = (door, secret) => door.request("/pair/finish", { secret, locale: "en" });

async function paired(door, user) {
  const { code, secret } = await beginPairing(door);
  user.must(["approve", "--yes", code]);
  return JSON.parse((await claim(door, secret)).body).token;
}

withScratch("the HTTPS door", ["openssl"], (scratch) => {
  let alice, door, token;
  beforeAll(async () => {
    alice = new User(scratch);
    alice.generate("Alice", ALICE);
    door = await (await Door.of(alice)).start(scratch);
    token = await paired(door, alice);
  });

  test("its certificate is for localhost alone, cannot issue others, and its key is private", () => {
    expect(new X509Certificate(door.certificate)).toMatchObject({
      subjectAltName: "DNS:localhost",
      ca: false,
    });
    const purposes = String(openssl(["x509", "-noout", "-purpose"], door.certificate));
    expect(purposes.match(/^.* : Yes/gm).filter((line) => !/Any Purpose|OCSP helper/.test(line))).toEqual([
      "SSL server : Yes",
    ]);
    expect(statSync(join(alice.dataFolder, "localhost-identity.pem")).mode & 0o077).toBe(0);
  });

  test.each([
    ["a foreign Origin", { origin: "https://evil.test" }],
    ["another port's Origin", { origin: "https://localhost:1" }],
    ["the Origin null", { origin: "null" }],
    ["a foreign Host", { host: "evil.test" }],
  ])("%s is refused, for pages, pairing and the engine", async (_, foreign) => {
    const headers = { origin: door.origin, ...foreign };
    expect((await door.request("/keys.html", undefined, headers)).status).toBe(403);
    expect((await door.request("/pair", ASKING, headers)).status).toBe(403);
    await expect(once(socketTo(door, headers), "open")).rejects.toThrow(/403/);
  });

  test("with no Origin, only the built pages are served, and the engine still wants a token", async () => {
    const page = await door.request("/keys.html", undefined, {});
    expect(page.headers["content-security-policy"]).toMatch(
      /^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'/,
    );
    expect(page.headers["content-security-policy"]).not.toContain("unsafe");
    expect((await door.request("/../host/sealpost.js", undefined, {})).status).toBe(404);
    expect((await door.request("/pair", ASKING, {})).status).toBe(403);
    await expect(clientOf(door, "", undefined, {}).call("keys.list", {})).rejects.toThrow(/4401/);
    expect((await clientOf(door, token, undefined, {}).call("keys.list", {})).keys).toHaveLength(1);
  });

  test.each([undefined, "", "A".repeat(43)])("a client with the token %j gets nothing", async (guess) => {
    await expect(clientOf(door, guess).call("keys.list", {})).rejects.toThrow(/4401/);
  });

  test("a paired client is served until it is revoked, and its token is not stored", async () => {
    const before = alice.json(["clients", "list"]).clients.map(({ id }) => id);
    const own = await paired(door, alice);
    const client = clientOf(door, own);
    expect((await client.call("keys.list", {})).keys).toHaveLength(1);
    expect(filesHolding(alice.dataFolder, own)).toEqual([]);
    const { id } = alice.json(["clients", "list"]).clients.find(({ id }) => !before.includes(id));
    alice.must(["clients", "revoke", id]);
    await expect(client.call("keys.list", {})).rejects.toThrow(/4401/);
  });

  test("a guessed code or secret is refused, the code opens nothing, and a secret serves once", async () => {
    const { code, secret } = await beginPairing(door);
    expect(alice.run(["approve", "--yes", "0000-0000"])).toMatchObject(refusal(/Nothing is waiting/));
    expect(alice.run(["approve", code])).toMatchObject(refusal(/Add --yes[^]*Let a page use your keys/));
    alice.must(["approve", "--yes", code.replace("-", " ")]);
    for (const guess of [code, "A".repeat(43)]) expect((await claim(door, guess)).status).toBe(403);
    expect((await claim(door, secret)).status).toBe(200);
    expect((await claim(door, secret)).status).toBe(403);
  });

  test.each([
    ["keys.exportSecret", { id: ALICE }],
    ["keys.setOwnerTrust", { id: ALICE, trust: "ultimate" }],
    ["settings.set", { name: "smime.systemRoots", value: true }],
  ])("a page cannot confirm %s, and the user can", async (method, params) => {
    await expect(clientOf(door, token, async () => "").call(method, params)).rejects.toThrow(/Cancelled/);
    const approve = async ({ kind, description }, signal) => {
      expect(kind).toBe("elsewhere");
      alice.must(["approve", "--yes", /[\d-]{9}/.exec(description)[0]]);
      await once(signal, "abort");
      return null;
    };
    expect(JSON.stringify(await clientOf(door, token, approve).call(method, params))).toMatch(
      /PRIVATE KEY|"ownerTrust":"ultimate"|"smime.systemRoots":true/,
    );
  });

  test("a second server is told that the port is taken", () => {
    expect(alice.run(["serve"])).toMatchObject(refusal(new RegExp(`Port ${door.port} cannot be used`)));
  });

  test("pairing is rate-limited, and the server ends cleanly with requests open", async () => {
    const other = await (await Door.of(new User(scratch))).start(scratch);
    const statuses = [];
    while (statuses.length < 6) statuses.push((await other.request("/pair", ASKING)).status);
    expect(statuses).toEqual([200, 200, 200, 200, 200, 429]);
    expect(await other.stop()).toEqual([0, null]);
  });
});

withScratch(
  "the HTTPS door with pinentry",
  ["Xvfb", "openbox", "xdotool", "xprop", "pinentry-gtk-2"],
  (scratch) => {
    test("pairing needs its code typed into pinentry, and not just Enter", async () => {
      const screen = await Screen.start(scratch);
      const user = new User(scratch);
      Object.assign(user.env, screen.env, { SEALPOST_PINENTRY: pathOf("pinentry-gtk-2") });
      const door = await (await Door.of(user)).start(scratch);
      const answerWith = async (act) => {
        const { code, secret } = await beginPairing(door);
        await screen.focused(/^Sealpost$/);
        act(code);
        return (await claim(door, secret)).status;
      };
      expect(await answerWith(() => screen.press("Return"))).toBe(403);
      expect(await answerWith((code) => (screen.type(code), screen.press("Return")))).toBe(200);
    });
  },
);
