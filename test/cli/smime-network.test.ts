import { beforeAll, describe, expect, test } from "vitest";
import { plainMail, text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority, openssl } from "../rig/pki.ts";
import { User } from "../rig/sealpost.ts";
import { Web } from "../rig/web.ts";
import { ALICE, batched, BEN, TO_ALICE, TO_BEN, withScratch } from "./suite.ts";

const signedBy = (identity, ...options) =>
  new OpenSsl(identity).signMail(TO_ALICE, text("Words"), ...options);
const chain = (verdict) => ({ signature: { status: "good", chain: verdict }, text: "Words" });

withScratch("what S/MIME asks of the network", ["openssl"], (scratch) => {
  let web, root, alice;
  beforeAll(async () => {
    web = await Web.start(scratch);
    root = new Authority(scratch, "Root", { algorithm: "P-256" });
    alice = new User(scratch);
    alice.importAll([root.issue("Alice", ALICE).pkcs12(), root.crl()], "--trust-root");
  });

  /** Ben, with a CRL at "NAME-crl", OCSP at "NAME-ocsp" and his issuer at "NAME-issuer". */
  const withServers = (name, ca = root.intermediate(name)) =>
    ca.issue("Ben", BEN, {
      crlUrl: web.serveCrl(`${name}-crl`, ca),
      ocspUrl: web.serveOcsp(`${name}-ocsp`, (request) => ca.ocsp(request)),
      issuerUrl: web.serve(`${name}-issuer`, () => ca.der),
    });
  const requestsFor = (name) => web.requests.filter((route) => route.startsWith(`${name}-`));
  const under = (settings) => alice.twin({ defaults: settings });

  test("the delta list that a base list names is fetched too", async () => {
    const ca = root.intermediate("Deltas");
    const base = ca.crl({ extension: `freshestCRL = URI:${web.url("delta")}` });
    const [kept, revoked] = ["Kept", "Revoked"].map((name) =>
      ca.issue(name, BEN, { crlUrl: web.serve("base", () => base) }),
    );
    ca.revoke(revoked);
    web.serve("delta", () => ca.crl({ extension: "deltaCRL = critical,ASN1:INTEGER:1" }));
    expect(await alice.twin().openAll([signedBy(kept), signedBy(revoked)])).toMatchObject([
      chain("valid"),
      chain("invalid"),
    ]);
    expect(web.requests.filter((route) => route === "base" || route === "delta")).toEqual(["base", "delta"]);
  });

  describe("a server that misbehaves", () => {
    const opens = batched((mails) => alice.twin().openAll(mails));
    const using = (field, name, route) => {
      const ca = root.intermediate(name);
      return signedBy(
        ca.issue("Ben", BEN, {
          [field]: web.serve(name, (request, response) => route(response, ca, request)),
        }),
      );
    };
    const redirect = (response, route) => void response.writeHead(302, { Location: web.url(route) }).end();
    const afterHops = (hops) =>
      using("crlUrl", `hops${hops}`, (response, ca) => {
        for (let hop = 1; hop < hops; hop++)
          web.serve(`hops${hops}-${hop}`, (_, next) => redirect(next, `hops${hops}-${hop + 1}`));
        web.serveCrl(`hops${hops}-${hops}`, ca);
        redirect(response, `hops${hops}-1`);
      });
    /** Sends without end and without a length, for as long as anyone reads. */
    const flood = (response) => {
      const more = () => response.write(Buffer.alloc(1 << 20, 0x30), (error) => error || more());
      more();
    };

    opens(
      "by never answering is given up",
      () => using("crlUrl", "silent", () => undefined),
      chain("unchecked"),
    );
    opens(
      "by hanging up halfway is given up",
      () =>
        using("crlUrl", "halfway", (response, ca) => {
          response
            .writeHead(200, { "Content-Length": 9999 })
            .write(ca.crl().subarray(0, 50), () => response.destroy());
        }),
      chain("unchecked"),
    );
    opens("by redirecting three times is followed", () => afterHops(3), chain("valid"));
    opens("by redirecting four times is not", () => afterHops(4), chain("unchecked"));
    opens(
      "by redirecting to itself is asked four times",
      () => using("crlUrl", "loop", (response) => redirect(response, "loop")),
      (report) => {
        expect(report).toMatchObject(chain("unchecked"));
        expect(web.count("loop")).toBe(4);
      },
    );
    opens("with an endless CRL is cut off", () => using("crlUrl", "endless-crl", flood), chain("unchecked"));
    opens(
      "with an endless OCSP answer is cut off",
      () => using("ocspUrl", "endless-ocsp", flood),
      chain("unchecked"),
    );
    opens(
      "with a genuine OCSP answer of over 1 MB is not believed",
      () =>
        using("ocspUrl", "bloated", (_, ca, request) =>
          ca.ocsp(request, ca, ["-ndays", "1", "-rother", ca.file("many.pem", bulky(ca))]),
        ),
      chain("unchecked"),
    );
    const bulky = (ca) => {
      const extensions = { nsComment: "x".repeat(100_000) };
      return Array.from({ length: 12 }, () => ca.issue("Filler", "", { extensions }).certificate).join("");
    };
  });

  test("the CRL comes first, or OCSP by a setting, and a request has no nonce", async () => {
    expect(await alice.twin().openAll([signedBy(withServers("usual"))])).toMatchObject([chain("valid")]);
    expect(requestsFor("usual")).toEqual(["usual-crl"]);

    const ben = withServers("set");
    let asked;
    web.serveOcsp("set-ocsp", (request) => ben.issuer.ocsp((asked = request)));
    expect(await under({ "smime.revocation": "ocsp-first" }).openAll([signedBy(ben)])).toMatchObject([
      chain("valid"),
    ]);
    expect(requestsFor("set")).toEqual(["set-ocsp"]);
    const request = String(openssl(["ocsp", "-reqin", ben.file("request.der", asked), "-req_text"]));
    expect(request).toContain(ben.serial);
    expect(request).not.toContain("Nonce");
  });

  test.each([
    ["crl", "ocsp"],
    ["ocsp", "crl"],
  ])("when %s comes first and fails, %s is asked", async (first, second) => {
    const ben = withServers(`no${first}`);
    web.serve(`no${first}-${first}`, (_, response) => void response.writeHead(503).end());
    expect(await under({ "smime.revocation": `${first}-first` }).openAll([signedBy(ben)])).toMatchObject([
      chain("valid"),
    ]);
    expect(requestsFor(`no${first}`)).toEqual([`no${first}-${first}`, `no${first}-${second}`]);
  });

  test("nothing is asked when offline, by option or by setting, nor for a list of keys", async () => {
    const ben = withServers("offline");
    const user = alice.twin();
    expect(await user.openAll([signedBy(ben)], "--offline")).toMatchObject([chain("unchecked")]);
    expect(await under({ "smime.revocation": "offline" }).openAll([signedBy(ben)])).toMatchObject([
      chain("unchecked"),
    ]);
    const sealing = await user.start(
      ["seal", "--encrypt", "--approve", "--offline", "-"],
      plainMail(TO_BEN, "Hi"),
    );
    expect(sealing.status).toBe(0);
    expect((await user.start(["keys", "list", "--json"])).out).toContain(ben.fingerprint);
    expect(requestsFor("offline")).toEqual([]);
  });

  test("no address is followed in a certificate whose path does not hold", async () => {
    const elsewhere = new Authority(scratch, "Other Root", { algorithm: "P-256" });
    const signers = [
      withServers("stranger", elsewhere.intermediate("Their CA", { crlUrl: web.url("stranger-root") })),
      withServers("impostor", new Authority(scratch, "Root", { algorithm: "P-256" })),
      withServers("selfmade", root.intermediate("No CA", { extensions: { basicConstraints: "CA:false" } })),
    ];
    const user = alice.twin();
    expect(await user.openAll(signers.map((signer) => signedBy(signer)))).toMatchObject(
      signers.map(() => ({ level: 0 })),
    );
    await user.start(["plan", "-"], plainMail(TO_BEN, "Hi"));
    expect(["stranger", "impostor", "selfmade"].flatMap(requestsFor)).toEqual([]);
  });

  test.each([
    ["by default", {}],
    ["from a loopback address, even with the setting on", { "smime.fetchIssuers": true }],
  ])("a missing issuer is not fetched %s", async (_, settings) => {
    const mail = signedBy(withServers("orphan"), "-certfile", root.certificateFile);
    expect(await under(settings).openAll([mail])).toMatchObject([chain("untrusted")]);
    expect(requestsFor("orphan")).toEqual([]);
  });
});
