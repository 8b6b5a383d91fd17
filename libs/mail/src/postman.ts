import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Clock, DAY_MS, Logger } from '#platform';
import type { QueuedMail } from './mail.js';
import { MailSettings } from './mail.settings.js';
import { bySmtp, intoFolder, type Transport } from './transports.js';

/** RFC 5321 §4.5.4.1. */
const GIVE_UP_AFTER_MS = 5 * DAY_MS;

@Injectable()
export class Postman {
  private readonly transport: Transport | undefined;

  constructor(
    private readonly settings: MailSettings,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {
    if (settings.smtpUrl) this.transport = bySmtp(settings.smtpUrl);
    else if (settings.folder) this.transport = intoFolder(settings.folder);
    else log.warn({}, 'SMTP_URL is not set, so mail to tenants will wait in the outbox');
  }

  /** Throws if it is worth another try. */
  async deliver(mail: QueuedMail): Promise<void> {
    try {
      if (!this.transport) throw new Error('Mail is waiting for SMTP_URL and MAIL_FROM to be set');
      await this.transport(mail.id, this.compose(mail));
    } catch (err) {
      const expired = new Date(mail.queuedAt) < this.clock.fromNow(-GIVE_UP_AFTER_MS);
      if (!expired && !isUnknownRecipient(err)) throw err;
      this.log.error({ err, mail_id: mail.id }, 'A mail could not be delivered and was given up');
    }
  }

  private compose({ id, queuedAt, to, subject, text }: QueuedMail): SendMailOptions {
    const { from } = this.settings;
    return {
      from,
      // As text it would be parsed as a list of addresses.
      to: { name: '', address: to },
      subject: asHeaderText(subject),
      text,
      date: new Date(queuedAt),
      // The same on every try, so that a mailbox can drop a repeat.
      messageId: `<${id}@${from.replace(/^.*@|>$/g, '')}>`,
      // RFC 3834 §5.2: out-of-office replies are not wanted.
      headers: { 'Auto-Submitted': 'auto-generated' },
    };
  }
}

/** One line, in which a mail reader finds no encoded word (RFC 2047 §2) to turn into other text. */
function asHeaderText(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').replaceAll('=?', '= ?');
}

/**
 * RFC 5321 §4.2.3. A wrong password or a refusal to relay (5.7.x, RFC 3463 §3.8) is the operator's to
 * fix, and the mail waits for that.
 */
function isUnknownRecipient(error: unknown): boolean {
  const { command, response = '' } = error as { command?: string; response?: string };
  return command === 'RCPT TO' && /^55[013](?![ -]5\.7\.)/.test(response);
}
