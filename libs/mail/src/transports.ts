import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createTransport, type SendMailOptions } from 'nodemailer';
import { SECOND_MS } from '#platform';

export type Transport = (id: string, message: SendMailOptions) => Promise<unknown>;

export function bySmtp(url: string): Transport {
  const smtp = createTransport({
    url,
    connectionTimeout: 10 * SECOND_MS,
    greetingTimeout: 10 * SECOND_MS,
    socketTimeout: 30 * SECOND_MS,
  });
  return (_, message) => smtp.sendMail(message);
}

/** One `.eml` file to a message, which a repeat replaces. Nobody sees a file half written. */
export function intoFolder(folder: string): Transport {
  const composer = createTransport({ streamTransport: true, buffer: true, newline: 'windows' });
  return async (id, message) => {
    const composed = await composer.sendMail(message);
    const draft = join(folder, `.${id}.part`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(draft, composed.message, { mode: 0o600 });
    await rename(draft, join(folder, `${id}.eml`));
  };
}
