import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { registrationFor } from "./thunderbird.ts";

test("the shell launcher passes awkward paths through unchanged", () => {
  const script = `/opt/it's "$HOME"/sealpost.js`;
  const { launcher } = registrationFor({
    platform: "linux",
    home: "/home/a",
    dataFolder: "/home/a/d e",
    node: "echo",
    script,
  });
  expect(execFileSync("sh", ["-c", launcher.text], { encoding: "utf8" })).toBe(
    `${script} native-messaging\n`,
  );
});

test("on macOS the manifest goes where Thunderbird looks, which is not where Firefox does", () => {
  const { manifest } = registrationFor({
    platform: "darwin",
    home: "/Users/a",
    dataFolder: "/Users/a/d",
    node: "/n",
    script: "/s",
  });
  expect(manifest.path).toBe("/Users/a/Library/Mozilla/NativeMessagingHosts/sealpost.json");
});

test("on Windows the registry points to the manifest, and that to a batch file", () => {
  const system = {
    platform: "win32",
    home: "C:\\U",
    dataFolder: "C:\\U\\100%",
    node: "C:\\Program Files\\node.exe",
    script: "C:\\s.js",
  };
  const { launcher, manifest, registryKey } = registrationFor(system);
  expect(registryKey).toBe("HKCU\\Software\\Mozilla\\NativeMessagingHosts\\sealpost");
  expect(JSON.parse(manifest.text).path).toBe("C:\\U\\100%\\thunderbird-host.cmd");
  expect(launcher.text).toContain(
    'set "SEALPOST_HOME=C:\\U\\100%%"\r\n"C:\\Program Files\\node.exe" "C:\\s.js" native-messaging\r\n',
  );
});
