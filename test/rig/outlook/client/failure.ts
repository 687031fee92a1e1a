const CODES = {
  InvalidFormatError: 2000,
  OperationNotSupported: 5000,
  PermissionDenied: 7000,
  InvalidAttachmentId: 9003,
  NumberOfRecipientsExceeded: 9012,
  GenericSettingsError: 9019,
  GenericResponseError: 9020,
  DuplicateNotificationKey: 9023,
  NotificationKeyNotFound: 9024,
  NumberOfNotificationsExceeded: 9025,
  APICallFailedDueToItemChange: 9030,
  InvalidParameterValueError: 9031,
  ApiCallNotSupportedByExtensionPoint: 9032,
  KeyNotFound: 9050,
  SessionObjectMaxLengthExceeded: 9051,
};

/** Makes a call fail in the ordinary course of things. */
export class Failure extends Error {
  readonly code: number;

  constructor(name: keyof typeof CODES, message: string) {
    super(message);
    this.name = name;
    this.code = CODES[name];
  }
}

/** Makes a call fail because the add-in broke one of Outlook's rules. */
export class Breach extends Failure {}
