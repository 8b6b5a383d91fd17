import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { Clock, createLogger, DAY_MS, readSettings } from '#platform';
import { MailSettings } from './mail.settings.js';
import { Postman } from './postman.js';

const MAIL_FROM = 'Yourco Billing <billing@example.com>';
const clock = new Clock();
const mail = {
  id: 'mail_1',
  queuedAt: clock.now().toISOString(),
  to: 'zoe@example.com',
  subject: 'Auto-recharge is off for Zoë & Co',
  text: 'First line\n.\nAfter a lone dot: 5 €\n',
};

const postman = (env: NodeJS.ProcessEnv) =>
  new Postman(readSettings(env, MailSettings), clock, createLogger('test', 'silent'));

async function smtpServer() {
  const state = { refusal: '', received: [] as { recipients: string[]; raw: string }[] };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      username === 'me' && password === 'p@ss/word'
        ? done(null, { user: username })
        : done(new Error('Wrong password')),
    onRcptTo: (_, __, done) =>
      done(
        state.refusal
          ? Object.assign(new Error(state.refusal.slice(4)), { responseCode: parseInt(state.refusal) })
          : null,
      ),
    onData(stream, { envelope }, done) {
      void text(stream).then((raw) => {
        state.received.push({ recipients: envelope.rcptTo.map(({ address }) => address), raw });
        done();
      });
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const { port } = server.server.address() as AddressInfo;
  const using = (password: string) =>
    postman({ SMTP_URL: `smtp://me:${password}@127.0.0.1:${port}`, MAIL_FROM });
  return { state, using, postman: using('p%40ss%2Fword') };
}

test('mail reaches an SMTP server as it was written', async () => {
  const { state, postman } = await smtpServer();
  await postman.deliver(mail);

  expect(state.received).toMatchObject([{ recipients: [mail.to] }]);
  expect(await PostalMime.parse(state.received[0]!.raw)).toMatchObject({
    from: { name: 'Yourco Billing', address: 'billing@example.com' },
    subject: mail.subject,
    text: mail.text,
    messageId: '<mail_1@example.com>',
  });
});

test("a tenant's text adds no header and no recipient, and is not decoded", async () => {
  const { state, postman } = await smtpServer();
  await postman.deliver({
    ...mail,
    subject: 'Off for Yourco\r\nBcc: other@example.com\r\n\r\n=?utf-8?q?x?=',
  });

  const { subject, headers, text } = await PostalMime.parse(state.received[0]!.raw);
  expect(subject).toBe('Off for Yourco Bcc: other@example.com = ?utf-8?q?x?=');
  expect(headers.map(({ key }) => key)).not.toContain('bcc');
  expect([state.received[0]!.recipients, text]).toEqual([[mail.to], mail.text]);
});

test('mail waits for five days on a fault that can pass or be fixed, and not at all on an unknown recipient', async () => {
  const { state, postman, using } = await smtpServer();
  await expect(using('wrong').deliver(mail)).rejects.toThrow('Wrong password');
  for (state.refusal of ['451 Try later', '550 5.7.1 Relaying denied'])
    await expect(postman.deliver(mail)).rejects.toThrow(state.refusal);

  await postman.deliver({ ...mail, queuedAt: clock.fromNow(-6 * DAY_MS).toISOString() });
  state.refusal = '550 5.1.1 No such user';
  await postman.deliver(mail);
  expect(state.received).toEqual([]);
});

test('local mode writes a mail to one file, however often its job runs', async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'mail-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  const folder = join(dataDir, 'mail');
  const local = postman({ TOLLWIRE_MODE: 'local', MAIL_DIR: folder });
  await local.deliver(mail);
  await local.deliver(mail);

  expect(readdirSync(folder)).toEqual(['mail_1.eml']);
  expect(await PostalMime.parse(readFileSync(join(folder, 'mail_1.eml')))).toMatchObject({
    to: [{ address: mail.to }],
    subject: mail.subject,
  });
});

test('production with no mail server keeps the mail', async () => {
  await expect(postman({}).deliver(mail)).rejects.toThrow('waiting for SMTP_URL');
});

test.each([
  [{ SMTP_URL: 'smtp://127.0.0.1:2525' }, 'MAIL_FROM is not set'],
  [{ SMTP_URL: 'http://127.0.0.1', MAIL_FROM }, 'SMTP_URL must be a URL that starts with smtp://'],
  [{ MAIL_FROM: 'Yourco' }, 'MAIL_FROM must be an address'],
  [{ MAIL_DIR: 'mail' }, 'MAIL_DIR must not be set in production'],
])('the settings %j are refused', (env, problem) => {
  expect(() => readSettings(env, MailSettings)).toThrow(problem);
});
