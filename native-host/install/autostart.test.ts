// Windows and macOS are checked only as the files that would be written there.
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { autostartFor } from "./autostart.ts";

const LINUX = { platform: "linux", home: "/home/a", dataFolder: "/d", node: "/n", script: "/s" };

test("a desktop entry escapes a path as an argument, and again as a value", () => {
  const { text } = autostartFor({ ...LINUX, dataFolder: "/d e/100%", script: '/$x/"\\\n' }, {});
  expect(text.split("\n")).toContain(
    String.raw`Exec=env "SEALPOST_HOME=/d e/100%%" "/n" "/\\$x/\\"\\\\\n" serve --background`,
  );
});

test("a desktop entry goes where XDG_CONFIG_HOME says", () => {
  expect([{}, { XDG_CONFIG_HOME: "/c" }].map((env) => autostartFor(LINUX, env).path)).toEqual([
    "/home/a/.config/autostart/sealpost.desktop",
    "/c/autostart/sealpost.desktop",
  ]);
});

test("on macOS a launch agent runs the server at login, with each path as one argument", () => {
  const { path, text } = autostartFor({ ...LINUX, platform: "darwin", home: "/Users/a", script: "/R&D <1>" });
  expect(path).toBe("/Users/a/Library/LaunchAgents/sealpost.serve.plist");
  expect(text.replace(/\n */g, "")).toContain(
    "<key>ProgramArguments</key><array><string>/n</string><string>/R&#38;D &#60;1&#62;</string>" +
      "<string>serve</string><string>--background</string></array>" +
      "<key>EnvironmentVariables</key><dict><key>SEALPOST_HOME</key><string>/d</string></dict>" +
      "<key>RunAtLoad</key><true/>",
  );
});

test("on Windows the script host starts it with no window, whatever the paths hold", () => {
  const [dataFolder, node, script] = ["C:\\Jörg's\\S", "C:\\Program Files\\node.exe", "C:\\%OS%\\s.js"];
  const { text, command } = autostartFor({ platform: "win32", home: "C:\\U", dataFolder, node, script });
  expect(command).toBe(`wscript.exe //B //E:JScript "${dataFolder}\\serve-at-login.js"`);
  expect(text).toMatch(/^[ -~\r\n]+$/);

  const [variables, started] = [{}, []];
  class ActiveXObject {
    Environment = () => variables;
    Run = (line, window) => started.push([line.replace(/%(\w+)%/g, (_, name) => variables[name]), window]);
  }
  // Only JScript can assign to a call.
  runInNewContext(text.replace(/\.Item\((.+?)\)/g, "[$1]"), { ActiveXObject });
  expect(variables.SEALPOST_HOME).toBe(dataFolder);
  expect(started).toEqual([[`"${node}" "${script}" serve --background`, 0]]);
});
