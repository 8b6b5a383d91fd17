import { isEmail } from 'class-validator';
import type { Environment } from '#platform';

export class MailSettings {
  readonly smtpUrl: string | undefined;
  /** Where mail goes without an SMTP server. Local mode only. */
  readonly folder: string | undefined;
  readonly from: string;

  constructor(env: Environment) {
    this.smtpUrl = env.optional('SMTP_URL') && env.url('SMTP_URL', 'your mail server', ['smtp', 'smtps']);
    this.folder = env.optional('MAIL_DIR');
    env.check(env.mode === 'local' || !this.folder, 'MAIL_DIR', 'must not be set in production');

    const from = this.smtpUrl
      ? env.required('MAIL_FROM', 'the sender of mail to tenants')
      : env.optional('MAIL_FROM');
    env.check(
      !from || isEmail(from, { allow_display_name: true, require_tld: false }),
      'MAIL_FROM',
      'must be an address, such as Yourco <billing@example.com>',
    );
    this.from = from ?? 'Tollwire <tollwire@localhost>';
  }
}
