<?xml version="1.0" encoding="UTF-8"?>
<!--
  Written by Sealpost's installer, which replaces any change.
  For Outlook on Windows and on the web. Outlook for Mac shows no buttons with it, and does not check what is sent.
  Outlook sends no mail at all where Sealpost is not running, and that includes your other computers.
-->
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0" xsi:type="MailApp">
  <Id>bd49c602-c75c-4213-84be-78f6f35db9a1</Id>
  <Version>1.0.1.0</Version>
  <ProviderName>Sealpost</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Sealpost"/>
  <Description DefaultValue="End-to-end encrypted mail with OpenPGP and S/MIME. Needs the Sealpost host on your computer.">
    <Override Locale="de-DE" Value="Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME. Braucht den Sealpost-Host auf Ihrem Computer."/>
    <Override Locale="de-AT" Value="Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME. Braucht den Sealpost-Host auf Ihrem Computer."/>
    <Override Locale="de-CH" Value="Ende-zu-Ende-verschlüsselte E-Mail mit OpenPGP und S/MIME. Braucht den Sealpost-Host auf Ihrem Computer."/>
  </Description>
  <IconUrl DefaultValue="https://localhost:27615/icons/sealpost-64.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:27615/icons/sealpost-128.png"/>
  <SupportUrl DefaultValue="https://localhost:27615/keys.html"/>
  <Hosts>
    <Host Name="Mailbox"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="Mailbox" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <FormSettings>
    <Form xsi:type="ItemRead">
      <DesktopSettings>
        <SourceLocation DefaultValue="https://localhost:27615/outlook.html?view=read"/>
        <RequestedHeight>450</RequestedHeight>
      </DesktopSettings>
    </Form>
  </FormSettings>
  <Permissions>ReadWriteMailbox</Permissions>
  <Rule xsi:type="ItemIs" ItemType="Message" FormType="Read"/>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/mailappversionoverrides" xsi:type="VersionOverridesV1_0">
    <VersionOverrides xmlns="http://schemas.microsoft.com/office/mailappversionoverrides/1.1" xsi:type="VersionOverridesV1_1">
      <Requirements>
        <bt:Sets DefaultMinVersion="1.16">
          <bt:Set Name="Mailbox"/>
        </bt:Sets>
      </Requirements>
      <Hosts>
        <Host xsi:type="MailHost">
          <Runtimes>
            <Runtime resid="Url.Events">
              <Override type="javascript" resid="Url.EventsScript"/>
            </Runtime>
          </Runtimes>
          <DesktopFormFactor>
            <FunctionFile resid="Url.Events"/>
            <ExtensionPoint xsi:type="MessageComposeCommandSurface">
              <OfficeTab id="TabDefault">
                <Group id="Sealpost.Compose">
                  <Label resid="Label.Group"/>
                  <Control xsi:type="Button" id="Sealpost.Sign">
                    <Label resid="Label.sign"/>
                    <Supertip>
                      <Title resid="Label.sign"/>
                      <Description resid="Tip.sign"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.sign.16"/>
                      <bt:Image size="32" resid="Icon.sign.32"/>
                      <bt:Image size="80" resid="Icon.sign.80"/>
                    </Icon>
                    <Action xsi:type="ExecuteFunction">
                      <FunctionName>toggleSign</FunctionName>
                    </Action>
                  </Control>
                  <Control xsi:type="Button" id="Sealpost.Encrypt">
                    <Label resid="Label.encrypt"/>
                    <Supertip>
                      <Title resid="Label.encrypt"/>
                      <Description resid="Tip.encrypt"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.encrypt.16"/>
                      <bt:Image size="32" resid="Icon.encrypt.32"/>
                      <bt:Image size="80" resid="Icon.encrypt.80"/>
                    </Icon>
                    <Action xsi:type="ExecuteFunction">
                      <FunctionName>toggleEncrypt</FunctionName>
                    </Action>
                  </Control>
                  <Control xsi:type="Button" id="Sealpost.SecureSend">
                    <Label resid="Label.send"/>
                    <Supertip>
                      <Title resid="Label.send"/>
                      <Description resid="Tip.send"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.send.16"/>
                      <bt:Image size="32" resid="Icon.send.32"/>
                      <bt:Image size="80" resid="Icon.send.80"/>
                    </Icon>
                    <Action xsi:type="ShowTaskpane">
                      <SourceLocation resid="Url.send"/>
                    </Action>
                  </Control>
                  <Control xsi:type="Button" id="Sealpost.Editor">
                    <Label resid="Label.editor"/>
                    <Supertip>
                      <Title resid="Label.editor"/>
                      <Description resid="Tip.editor"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.editor.16"/>
                      <bt:Image size="32" resid="Icon.editor.32"/>
                      <bt:Image size="80" resid="Icon.editor.80"/>
                    </Icon>
                    <Action xsi:type="ShowTaskpane">
                      <SourceLocation resid="Url.editor"/>
                    </Action>
                  </Control>
                </Group>
              </OfficeTab>
            </ExtensionPoint>
            <ExtensionPoint xsi:type="MessageReadCommandSurface">
              <OfficeTab id="TabDefault">
                <Group id="Sealpost.Read">
                  <Label resid="Label.Group"/>
                  <Control xsi:type="Button" id="Sealpost.Decrypt">
                    <Label resid="Label.read"/>
                    <Supertip>
                      <Title resid="Label.read"/>
                      <Description resid="Tip.read"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.read.16"/>
                      <bt:Image size="32" resid="Icon.read.32"/>
                      <bt:Image size="80" resid="Icon.read.80"/>
                    </Icon>
                    <Action xsi:type="ShowTaskpane">
                      <SourceLocation resid="Url.read"/>
                      <SupportsPinning>true</SupportsPinning>
                    </Action>
                  </Control>
                  <Control xsi:type="Button" id="Sealpost.SecureReply">
                    <Label resid="Label.reply"/>
                    <Supertip>
                      <Title resid="Label.reply"/>
                      <Description resid="Tip.reply"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.reply.16"/>
                      <bt:Image size="32" resid="Icon.reply.32"/>
                      <bt:Image size="80" resid="Icon.reply.80"/>
                    </Icon>
                    <Action xsi:type="ShowTaskpane">
                      <SourceLocation resid="Url.reply"/>
                    </Action>
                  </Control>
                  <Control xsi:type="Button" id="Sealpost.Keys">
                    <Label resid="Label.keys"/>
                    <Supertip>
                      <Title resid="Label.keys"/>
                      <Description resid="Tip.keys"/>
                    </Supertip>
                    <Icon>
                      <bt:Image size="16" resid="Icon.keys.16"/>
                      <bt:Image size="32" resid="Icon.keys.32"/>
                      <bt:Image size="80" resid="Icon.keys.80"/>
                    </Icon>
                    <Action xsi:type="ShowTaskpane">
                      <SourceLocation resid="Url.keys"/>
                    </Action>
                  </Control>
                </Group>
              </OfficeTab>
            </ExtensionPoint>
            <ExtensionPoint xsi:type="LaunchEvent">
              <LaunchEvents>
                <LaunchEvent Type="OnMessageSend" FunctionName="guardSend" SendMode="Block"/>
                <LaunchEvent Type="OnMessageDecrypt" FunctionName="openSealed" HeaderName="X-Sealpost-Sealed"/>
              </LaunchEvents>
              <SourceLocation resid="Url.Events"/>
            </ExtensionPoint>
          </DesktopFormFactor>
        </Host>
      </Hosts>
      <Resources>
        <bt:Images>
          <bt:Image id="Icon.Sealpost.16" DefaultValue="https://localhost:27615/icons/sealpost-16.png"/>
          <bt:Image id="Icon.sign.16" DefaultValue="https://localhost:27615/icons/sign-16.png"/>
          <bt:Image id="Icon.sign.32" DefaultValue="https://localhost:27615/icons/sign-32.png"/>
          <bt:Image id="Icon.sign.80" DefaultValue="https://localhost:27615/icons/sign-80.png"/>
          <bt:Image id="Icon.encrypt.16" DefaultValue="https://localhost:27615/icons/encrypt-16.png"/>
          <bt:Image id="Icon.encrypt.32" DefaultValue="https://localhost:27615/icons/encrypt-32.png"/>
          <bt:Image id="Icon.encrypt.80" DefaultValue="https://localhost:27615/icons/encrypt-80.png"/>
          <bt:Image id="Icon.send.16" DefaultValue="https://localhost:27615/icons/send-16.png"/>
          <bt:Image id="Icon.send.32" DefaultValue="https://localhost:27615/icons/send-32.png"/>
          <bt:Image id="Icon.send.80" DefaultValue="https://localhost:27615/icons/send-80.png"/>
          <bt:Image id="Icon.editor.16" DefaultValue="https://localhost:27615/icons/editor-16.png"/>
          <bt:Image id="Icon.editor.32" DefaultValue="https://localhost:27615/icons/editor-32.png"/>
          <bt:Image id="Icon.editor.80" DefaultValue="https://localhost:27615/icons/editor-80.png"/>
          <bt:Image id="Icon.read.16" DefaultValue="https://localhost:27615/icons/read-16.png"/>
          <bt:Image id="Icon.read.32" DefaultValue="https://localhost:27615/icons/read-32.png"/>
          <bt:Image id="Icon.read.80" DefaultValue="https://localhost:27615/icons/read-80.png"/>
          <bt:Image id="Icon.reply.16" DefaultValue="https://localhost:27615/icons/reply-16.png"/>
          <bt:Image id="Icon.reply.32" DefaultValue="https://localhost:27615/icons/reply-32.png"/>
          <bt:Image id="Icon.reply.80" DefaultValue="https://localhost:27615/icons/reply-80.png"/>
          <bt:Image id="Icon.keys.16" DefaultValue="https://localhost:27615/icons/keys-16.png"/>
          <bt:Image id="Icon.keys.32" DefaultValue="https://localhost:27615/icons/keys-32.png"/>
          <bt:Image id="Icon.keys.80" DefaultValue="https://localhost:27615/icons/keys-80.png"/>
        </bt:Images>
        <bt:Urls>
          <bt:Url id="Url.Events" DefaultValue="https://localhost:27615/events.html"/>
          <bt:Url id="Url.EventsScript" DefaultValue="https://localhost:27615/events.js"/>
          <bt:Url id="Url.send" DefaultValue="https://localhost:27615/outlook.html?view=send"/>
          <bt:Url id="Url.editor" DefaultValue="https://localhost:27615/outlook.html?view=editor"/>
          <bt:Url id="Url.read" DefaultValue="https://localhost:27615/outlook.html?view=read"/>
          <bt:Url id="Url.reply" DefaultValue="https://localhost:27615/outlook.html?view=reply"/>
          <bt:Url id="Url.keys" DefaultValue="https://localhost:27615/outlook.html?view=keys"/>
        </bt:Urls>
        <bt:ShortStrings>
          <bt:String id="Label.Group" DefaultValue="Sealpost"/>
          <bt:String id="Label.sign" DefaultValue="Sign">
            <bt:Override Locale="de-DE" Value="Signieren"/>
            <bt:Override Locale="de-AT" Value="Signieren"/>
            <bt:Override Locale="de-CH" Value="Signieren"/>
          </bt:String>
          <bt:String id="Label.encrypt" DefaultValue="Encrypt">
            <bt:Override Locale="de-DE" Value="Verschlüsseln"/>
            <bt:Override Locale="de-AT" Value="Verschlüsseln"/>
            <bt:Override Locale="de-CH" Value="Verschlüsseln"/>
          </bt:String>
          <bt:String id="Label.send" DefaultValue="Secure send">
            <bt:Override Locale="de-DE" Value="Sicher senden"/>
            <bt:Override Locale="de-AT" Value="Sicher senden"/>
            <bt:Override Locale="de-CH" Value="Sicher senden"/>
          </bt:String>
          <bt:String id="Label.editor" DefaultValue="Confidential editor">
            <bt:Override Locale="de-DE" Value="Vertraulicher Editor"/>
            <bt:Override Locale="de-AT" Value="Vertraulicher Editor"/>
            <bt:Override Locale="de-CH" Value="Vertraulicher Editor"/>
          </bt:String>
          <bt:String id="Label.read" DefaultValue="Decrypt/Verify">
            <bt:Override Locale="de-DE" Value="Entschlüsseln/Prüfen"/>
            <bt:Override Locale="de-AT" Value="Entschlüsseln/Prüfen"/>
            <bt:Override Locale="de-CH" Value="Entschlüsseln/Prüfen"/>
          </bt:String>
          <bt:String id="Label.reply" DefaultValue="Secure reply">
            <bt:Override Locale="de-DE" Value="Sicher antworten"/>
            <bt:Override Locale="de-AT" Value="Sicher antworten"/>
            <bt:Override Locale="de-CH" Value="Sicher antworten"/>
          </bt:String>
          <bt:String id="Label.keys" DefaultValue="Keys">
            <bt:Override Locale="de-DE" Value="Schlüssel"/>
            <bt:Override Locale="de-AT" Value="Schlüssel"/>
            <bt:Override Locale="de-CH" Value="Schlüssel"/>
          </bt:String>
        </bt:ShortStrings>
        <bt:LongStrings>
          <bt:String id="Tip.sign" DefaultValue="Switch signing on or off for this mail.">
            <bt:Override Locale="de-DE" Value="Das Signieren für diese E-Mail ein- oder ausschalten."/>
            <bt:Override Locale="de-AT" Value="Das Signieren für diese E-Mail ein- oder ausschalten."/>
            <bt:Override Locale="de-CH" Value="Das Signieren für diese E-Mail ein- oder ausschalten."/>
          </bt:String>
          <bt:String id="Tip.encrypt" DefaultValue="Switch encryption on or off for this mail. Outlook still saves what you type here on the server, unencrypted.">
            <bt:Override Locale="de-DE" Value="Die Verschlüsselung für diese E-Mail ein- oder ausschalten. Was Sie hier schreiben, speichert Outlook trotzdem unverschlüsselt auf dem Server."/>
            <bt:Override Locale="de-AT" Value="Die Verschlüsselung für diese E-Mail ein- oder ausschalten. Was Sie hier schreiben, speichert Outlook trotzdem unverschlüsselt auf dem Server."/>
            <bt:Override Locale="de-CH" Value="Die Verschlüsselung für diese E-Mail ein- oder ausschalten. Was Sie hier schreiben, speichert Outlook trotzdem unverschlüsselt auf dem Server."/>
          </bt:String>
          <bt:String id="Tip.send" DefaultValue="Check the recipients and their keys, then send the mail signed or encrypted.">
            <bt:Override Locale="de-DE" Value="Die Empfänger und ihre Schlüssel prüfen und die E-Mail dann signiert oder verschlüsselt senden."/>
            <bt:Override Locale="de-AT" Value="Die Empfänger und ihre Schlüssel prüfen und die E-Mail dann signiert oder verschlüsselt senden."/>
            <bt:Override Locale="de-CH" Value="Die Empfänger und ihre Schlüssel prüfen und die E-Mail dann signiert oder verschlüsselt senden."/>
          </bt:String>
          <bt:String id="Tip.editor" DefaultValue="Write in Sealpost's own editor. Its drafts reach the server only encrypted.">
            <bt:Override Locale="de-DE" Value="Im eigenen Editor von Sealpost schreiben. Seine Entwürfe erreichen den Server nur verschlüsselt."/>
            <bt:Override Locale="de-AT" Value="Im eigenen Editor von Sealpost schreiben. Seine Entwürfe erreichen den Server nur verschlüsselt."/>
            <bt:Override Locale="de-CH" Value="Im eigenen Editor von Sealpost schreiben. Seine Entwürfe erreichen den Server nur verschlüsselt."/>
          </bt:String>
          <bt:String id="Tip.read" DefaultValue="Decrypt this mail and check its signature. Pin the pane to do so for each mail that you select.">
            <bt:Override Locale="de-DE" Value="Diese E-Mail entschlüsseln und ihre Signatur prüfen. Heften Sie den Bereich an, damit das für jede ausgewählte E-Mail geschieht."/>
            <bt:Override Locale="de-AT" Value="Diese E-Mail entschlüsseln und ihre Signatur prüfen. Heften Sie den Bereich an, damit das für jede ausgewählte E-Mail geschieht."/>
            <bt:Override Locale="de-CH" Value="Diese E-Mail entschlüsseln und ihre Signatur prüfen. Heften Sie den Bereich an, damit das für jede ausgewählte E-Mail geschieht."/>
          </bt:String>
          <bt:String id="Tip.reply" DefaultValue="Reply or forward in the confidential editor, so that the quoted text does not reach the server unencrypted.">
            <bt:Override Locale="de-DE" Value="Im vertraulichen Editor antworten oder weiterleiten, damit der zitierte Text nicht unverschlüsselt auf den Server gelangt."/>
            <bt:Override Locale="de-AT" Value="Im vertraulichen Editor antworten oder weiterleiten, damit der zitierte Text nicht unverschlüsselt auf den Server gelangt."/>
            <bt:Override Locale="de-CH" Value="Im vertraulichen Editor antworten oder weiterleiten, damit der zitierte Text nicht unverschlüsselt auf den Server gelangt."/>
          </bt:String>
          <bt:String id="Tip.keys" DefaultValue="Manage your keys, certificates and settings.">
            <bt:Override Locale="de-DE" Value="Ihre Schlüssel, Zertifikate und Einstellungen verwalten."/>
            <bt:Override Locale="de-AT" Value="Ihre Schlüssel, Zertifikate und Einstellungen verwalten."/>
            <bt:Override Locale="de-CH" Value="Ihre Schlüssel, Zertifikate und Einstellungen verwalten."/>
          </bt:String>
        </bt:LongStrings>
      </Resources>
    </VersionOverrides>
  </VersionOverrides>
</OfficeApp>
