/** Speaks to Microsoft's own office.js as Outlook on the web does, for one frame. */
import type { Client } from "../client/client.ts";
import { answer, startOf } from "../client/requests.ts";
import type { Runtime } from "../client/runtime.ts";
import { ENUMS } from "../office/enums.ts";
import { OUTLOOK_ORIGIN, type ToAddIn } from "../wire.ts";
import { BY_NUMBER, initialData, type Params } from "./calls.ts";

interface Envelope {
  _messageType: number;
  _actionType: number;
  _actionName: string;
  _conversationId: string;
  _correlationId: number;
  _data?: { ApiParams: Params; MethodData?: { DispatchId: number } };
}

const [REQUEST, RESPONSE] = [0, 1];
const [SUBSCRIBE, UNSUBSCRIBE] = [1, 2];
const [RESULT, EVENT] = [0, 1];
const OUTLOOK_WEB_APP = 64;

export function frameName(id: string, language: string): string {
  const hostInfo = ["Outlook", "Web", "16.01", language, "", "", "disableLogging"].join("|");
  return JSON.stringify({ hostInfo, xdmInfo: [id, id, OUTLOOK_ORIGIN].join("|"), serializerVersion: 1 });
}

export class RealHost {
  readonly #client: Client;
  readonly #runtime: Runtime;
  readonly #subscriptions = new Map<string, Envelope>();

  constructor(client: Client, runtime: Runtime) {
    this.#client = client;
    this.#runtime = runtime;
  }

  async receive(json: string): Promise<void> {
    const request = JSON.parse(json) as Envelope;
    if (request._messageType === REQUEST) this.#respond(request, RESULT, await this.#answer(request));
  }

  /** Takes what the simulated library would be told. */
  write(json: string): void {
    const message = JSON.parse(json) as ToAddIn;
    if (message.kind !== "event") return;
    const { args, item } = message;
    const subscription = this.#subscriptions.get(args.type);
    const data =
      item === undefined
        ? [JSON.stringify(args.changedRecipientFields ?? args)]
        : (initialData(startOf(this.#client, this.#runtime), item) ?? "");
    if (subscription) this.#respond(subscription, EVENT, data);
  }

  async #answer(request: Envelope): Promise<unknown> {
    const { _actionName: name, _actionType: action, _data: data } = request;
    const start = startOf(this.#client, this.#runtime);
    if (action === SUBSCRIBE || action === UNSUBSCRIBE) {
      const type = Object.values(ENUMS.EventType).find((each) => name.includes(each)) ?? name;
      this.#runtime.listensTo[action === SUBSCRIBE ? "add" : "delete"](type);
      this.#subscriptions.set(type, request);
      return { Error: 0 };
    }
    if (name === "ContextActivationManager_getAppContextAsync") {
      const settings = Object.entries(start.roamingSettings).map(([key, value]) => [
        key,
        JSON.stringify(value),
      ]);
      return {
        _id: this.#runtime.id,
        _appName: OUTLOOK_WEB_APP,
        _appVersion: "16.01",
        _appUILocale: start.language,
        _dataLocale: start.language,
        _requirementMatrix: JSON.stringify({ mailbox: `1.${start.mailbox}` }),
        _settings: Object.fromEntries(settings),
        _docUrl: "",
        _clientMode: 0,
        _osfControlType: 0,
        _reason: "inserted",
      };
    }
    if (name === "GetInitialData") return initialData(start, start.item);
    return name === "ExecuteMethod" && data ? this.#execute(data) : null;
  }

  async #execute({ ApiParams, MethodData }: NonNullable<Envelope["_data"]>): Promise<object> {
    const translation = BY_NUMBER[MethodData?.DispatchId ?? 0]?.(ApiParams);
    if (!translation) {
      this.#client.violations.push(`office.js: call ${MethodData?.DispatchId} is not simulated`);
      return { error: true, errorCode: 9020 };
    }
    const { method, args, result = (same: never) => same } = translation;
    const { value, error } = await answer(this.#client, this.#runtime, { kind: "call", method, args });
    if (error) return { error: true, errorCode: error.code };
    if (method === "item.loadCustomPropertiesAsync")
      return { wasSuccessful: true, customProperties: JSON.stringify(value) };
    return { error: false, data: value === undefined ? null : result(value as never) };
  }

  #respond({ _actionName, _conversationId, _correlationId }: Envelope, type: number, data: unknown): void {
    const envelope = { _actionName, _conversationId, _correlationId, _serializerVersion: 1, _errorCode: 0 };
    const json = JSON.stringify({ ...envelope, _messageType: RESPONSE, _responseType: type, _data: data });
    this.#client.surroundings.post(this.#runtime.id, json);
  }
}
