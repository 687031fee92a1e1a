/** The keys and settings in a browser. */
import "../../shared/base/no-eval.ts";
import { createDOMRenderer, RendererProvider } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import { concat } from "../../shared/base/bytes.ts";
import { translator } from "../../shared/i18n/translator.ts";
import { HostClient } from "../../shared/protocol/client.ts";
import { App, type Platform } from "../../shared/ui/app.tsx";
import { Home } from "../../shared/ui/home/home.tsx";
import { connectToHost } from "../host/connection.ts";
import { PairForm } from "./pair-form.tsx";
import { ask, Questions } from "./questions.tsx";

const locale = navigator.language;
const t = translator(locale);

const platform: Platform = {
  t,
  engine: new HostClient({ locale, ask, connect: connectToHost }),
  saveFile(name, content) {
    const href = URL.createObjectURL(new Blob([concat([content])], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    URL.revokeObjectURL(href);
    return Promise.resolve();
  },
};

const nonce = document.querySelector("script")?.nonce ?? "";
document.documentElement.lang = t("language");
createRoot(document.getElementById("root") ?? document.body).render(
  <RendererProvider renderer={createDOMRenderer(document, { styleElementAttributes: { nonce } })}>
    <App platform={platform}>
      <Home
        identities={[]}
        fault={null}
        remedyFor={({ code }, retry) =>
          code === "pairing.needed" && <PairForm name={t("pairing.browser")} onPaired={retry} />
        }
      />
      <Questions />
    </App>
  </RendererProvider>,
);
