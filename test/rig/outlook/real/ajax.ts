/** Microsoft's office.js wants MicrosoftAjax.js, which is not on npm. This has what it looks for, and checks no types. */

const nothing = (): void => undefined;

function registerNamespace(path: string): void {
  let owner = globalThis as Record<string, unknown>;
  for (const name of path.split(".")) owner = (owner[name] ??= {}) as Record<string, unknown>;
}

Object.assign(globalThis, {
  Type: { registerNamespace, registerClass: nothing },
  Sys: {
    StringBuilder: nothing,
    Debug: { trace: nothing },
    Browser: { agent: "Chromium", InternetExplorer: "Internet Explorer" },
    Serialization: {
      JavaScriptSerializer: {
        serialize: (value: unknown) => JSON.stringify(value),
        deserialize: (json: string): unknown => JSON.parse(json),
      },
    },
  },
});
Object.assign(Function, { _validateParams: nothing, _validateParameter: nothing });
Object.assign(Function.prototype, { registerClass: nothing });
Object.assign(String, {
  format: (pattern: unknown, ...values: unknown[]) =>
    String(pattern).replace(/{(\d+)}/g, (_, index: string) => String(values[Number(index)])),
});
for (const name of [
  "argument",
  "argumentNull",
  "argumentOutOfRange",
  "argumentType",
  "parameterCount",
  "create",
])
  Object.assign(Error, { [name]: (...details: unknown[]) => new Error(`${name}: ${details.join(", ")}`) });
