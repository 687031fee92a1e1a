import { makeStyles } from "@fluentui/react-components";
import type { ReactNode, SyntheticEvent } from "react";
import { PAGES } from "../../shared/protocol/outlook.ts";
import { usePlatform } from "../../shared/ui/app.tsx";

const MOST_HEIGHT = 6000;

// Senders write for a white page.
const useStyles = makeStyles({
  frame: { display: "block", width: "100%", border: "none", backgroundColor: "white", colorScheme: "light" },
});

/**
 * Shows HTML that the host has sanitised. The frame runs no script and loads nothing, whatever is in it. It keeps our
 * origin only so that it can be filled: a `srcdoc` frame would inherit the pane's policy, which forbids a mail's styles.
 */
export function MailFrame({ html }: { html: string }): ReactNode {
  const { t } = usePlatform();
  const styles = useStyles();
  const fill = ({ currentTarget: frame }: SyntheticEvent<HTMLIFrameElement>): void => {
    const page = frame.contentDocument;
    if (!page) return;
    const defaults =
      "<style>html{font:14px system-ui,sans-serif;overflow-wrap:break-word}img{max-width:100%}pre{white-space:pre-wrap}</style>";
    page.documentElement.innerHTML = html;
    page.head.insertAdjacentHTML("afterbegin", defaults);
    for (const link of page.querySelectorAll("a[href]")) {
      link.setAttribute("target", "_blank");
      link.setAttribute("rel", "noopener noreferrer");
      link.setAttribute("title", link.getAttribute("href") ?? "");
    }
    const fit = (): void => {
      frame.style.height = `${Math.min(page.documentElement.scrollHeight, MOST_HEIGHT)}px`;
    };
    fit();
    void Promise.allSettled(Array.from(page.images, (image) => image.decode())).then(fit);
  };
  return (
    <iframe
      key={html}
      title={t("read.frame")}
      src={PAGES.mailFrame}
      sandbox="allow-same-origin allow-popups allow-popups-to-escape-sandbox"
      className={styles.frame}
      onLoad={fill}
    />
  );
}
