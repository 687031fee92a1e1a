/** Office's enums as they are at run time, where even those typed as numbers are strings. */

type Members<E> = { [K in keyof E]?: E[K] extends string ? `${E[K]}` : string };
type Enums<Space> = { [K in keyof Space]?: Members<Space[K]> };

export const ENUMS = {
  AsyncResultStatus: { Succeeded: "succeeded", Failed: "failed" },
  CoercionType: { Text: "text", Html: "html" },
  HostType: { Outlook: "Outlook" },
  PlatformType: { PC: "PC", OfficeOnline: "OfficeOnline", Mac: "Mac" },
  EventType: {
    ItemChanged: "olkItemSelectedChanged",
    RecipientsChanged: "olkRecipientsChanged",
    AttachmentsChanged: "olkAttachmentsChanged",
    InitializationContextChanged: "olkInitializationContextChanged",
    OfficeThemeChanged: "officeThemeChanged",
  },
} as const satisfies Enums<typeof Office>;

export const MAILBOX_ENUMS = {
  ActionType: { ShowTaskPane: "showTaskPane" },
  AttachmentContentFormat: { Base64: "base64", Url: "url", Eml: "eml", ICalendar: "iCalendar" },
  AttachmentStatus: { Added: "added", Removed: "removed" },
  AttachmentType: { Base64: "base64", Cloud: "cloud", File: "file", Item: "item" },
  ComposeType: { Reply: "reply", NewMail: "newMail", Forward: "forward" },
  ItemNotificationMessageType: {
    ProgressIndicator: "progressIndicator",
    InformationalMessage: "informationalMessage",
    ErrorMessage: "errorMessage",
    InsightMessage: "insightMessage",
  },
  ItemType: { Message: "message", Appointment: "appointment" },
  RecipientType: {
    DistributionList: "distributionList",
    User: "user",
    ExternalUser: "externalUser",
    Other: "other",
  },
  SendModeOverride: { PromptUser: "promptUser" },
} as const satisfies Enums<typeof Office.MailboxEnums>;
