/** Who gets through the HTTPS door, seen from a program that can send any header. */
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { WebSocket } from "ws";
import { Refusal } from "../../shared/base/refusal.ts";
import { HostClient } from "../../shared/protocol/client.ts";
import { HOST_ORIGIN_MARK, PAGES_ORIGIN_MARK } from "../../shared/protocol/outlook.ts";
import { ALICE, refusal, withScratch } from "../cli/suite.ts";
import { openssl } from "../rig/pki.ts";
import { pathOf } from "../rig/programs.ts";
import { Screen } from "../rig/screen.ts";
import { filesHolding } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";
import { LOOPBACK } from "../rig/servers.ts";
import { Door } from "../rig/door.ts";

const HOSTED = "https://pages.example.test";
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
    ["settings.set", { name: "outlook.pagesUrl", value: HOSTED }],
  ])("a page cannot confirm %s, and the user can", async (method, params) => {
    await expect(clientOf(door, token, async () => "").call(method, params)).rejects.toThrow(/Cancelled/);
    const approve = async ({ kind, description }, signal) => {
      expect(kind).toBe("elsewhere");
      alice.must(["approve", "--yes", /[\d-]{9}/.exec(description)[0]]);
      await once(signal, "abort");
      return null;
    };
    expect(JSON.stringify(await clientOf(door, token, approve).call(method, params))).toMatch(
      params.name
        ? JSON.stringify({ [params.name]: params.value }).slice(1, -1)
        : /PRIVATE KEY|"ownerTrust":"ultimate"/,
    );
  });

  test("hosted pages get in for as long as the settings name them, and nobody with them", async () => {
    const from = { origin: HOSTED };
    const preflight = (path, headers) => door.request(path, undefined, headers, "OPTIONS");
    alice.must(["settings", "set", "outlook.pagesUrl", `${HOSTED}/`]);
    for (const path of ["/pair", "/pair/finish"])
      expect(await preflight(path, from)).toMatchObject({
        status: 204,
        headers: {
          "access-control-allow-origin": HOSTED,
          "access-control-allow-headers": "authorization, content-type, sealpost-name",
          "access-control-allow-private-network": "true",
        },
      });
    // The page must be able to read a refusal too.
    expect(await door.request("/pair/finish", { secret: "", locale: "en" }, from)).toMatchObject({
      status: 403,
      headers: { "access-control-allow-origin": HOSTED },
      body: expect.stringContaining("pairing.refused"),
    });
    await expect(clientOf(door, "", undefined, from).call("keys.list", {})).rejects.toThrow(/4401/);
    for (const other of [{ origin: `${HOSTED}.evil.test` }, { ...from, host: "evil.test" }]) {
      const { status, headers } = await preflight("/pair", other);
      expect([status, headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    }

    await clientOf(door, token, undefined, from).call("settings.set", {
      name: "outlook.pagesUrl",
      value: "",
    });
    expect((await preflight("/pair", from)).status).toBe(403);
    await expect(once(socketTo(door, from), "open")).rejects.toThrow(/403/);
  });

  test("each of the add-in's pages has a policy that allows what it needs and no more", async () => {
    const policyOf = async (name) => {
      const { headers, body } = await door.request(`/${name}`, undefined, {});
      expect(body).not.toContain("{nonce}");
      const directives = headers["content-security-policy"].split("; ");
      return Object.fromEntries(directives.map((directive) => directive.split(/ (.*)/, 2)));
    };
    const outlook = /https:\/\/outlook\.(office\.com|office365\.com|live\.com|cloud\.microsoft) ?/.source;
    const host = `${door.origin} wss://localhost:${door.port}`;
    const closed = { "default-src": "'none'", "base-uri": "'none'", "form-action": "'none'" };
    const events = {
      ...closed,
      "script-src":
        "'self' https://appsforoffice.microsoft.com/lib/ https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js",
      "connect-src": host,
      "frame-ancestors": expect.stringMatching(`^(${outlook}){4}$`),
    };
    expect(await policyOf("events.html")).toEqual(events);
    expect(await policyOf("outlook.html?view=read")).toEqual({
      ...events,
      "connect-src": `${host} https://graph.microsoft.com https://login.microsoftonline.com`,
      "style-src": expect.stringMatching(/^'nonce-\S+'$/),
      "img-src": "'self' data: blob:",
      "frame-src": "'self'",
    });
    expect(await policyOf("mail-frame.html")).toEqual({
      ...closed,
      "style-src": "'unsafe-inline'",
      "img-src": "data:",
      "frame-ancestors": expect.stringMatching(`^'self' (${outlook}){4}$`),
    });
  });

  test("scripts learn the door's address, and classic Outlook finds the gate's among those allowed", async () => {
    for (const script of ["/events.js", "/outlook.js"]) {
      const { body } = await door.request(script, undefined, {});
      const found = [door.origin, HOST_ORIGIN_MARK, PAGES_ORIGIN_MARK].filter((text) => body.includes(text));
      expect(found, script).toEqual([door.origin]);
    }
    const { body } = await door.request("/.well-known/microsoft-officeaddins-allowed.json", undefined, {});
    expect(JSON.parse(body)).toEqual({ allowed: [`${door.origin}/events.js`] });
  });

  test("Outlook may embed and cache the icons, and nothing else", async () => {
    const sharing = async (path) => {
      const { status, headers } = await door.request(path, undefined, {});
      return [status, headers["cross-origin-resource-policy"], headers["cache-control"]];
    };
    expect(await sharing("/icons/sign-32.png")).toEqual([200, "cross-origin", undefined]);
    expect(await sharing("/events.js")).toEqual([200, "same-origin", "no-store"]);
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
