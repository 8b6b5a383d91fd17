import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unpackDebianPackage } from '../machine/debian-package.js';
import { findCommand } from '../machine/find-command.js';
import type { Command } from '../processes/child.js';
import { UserError } from '../user-error.js';
import type { Server, ServerOptions } from './server.js';

/** Finds or fetches the server, and writes its settings to a file, where `ps` does not show the password. */
export async function prepareRedis(options: ServerOptions): Promise<Server> {
  const { folder, port, password } = options;
  const executable = await findRedis(options);
  const settings = {
    bind: '127.0.0.1',
    port: String(port),
    requirepass: password,
    save: '',
    appendonly: 'yes',
    // BullMQ cannot work with keys that vanish.
    'maxmemory-policy': 'noeviction',
    ...options.settings,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} ${JSON.stringify(value)}\n`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(join(folder, 'redis.conf'), lines.join(''), { mode: 0o600 });
  return {
    url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`,
    program: {
      name: 'redis',
      ...executable,
      args: ['./redis.conf'],
      cwd: folder,
      readyWhen: { line: /Ready to accept connections/ },
    },
  };
}

async function findRedis({ onProgress, signal }: ServerOptions): Promise<Pick<Command, 'command' | 'env'>> {
  // Redis will not start in a locale that the machine lacks.
  const env = { PATH: '/usr/bin:/bin', LC_ALL: 'C' };
  const installed = findCommand('redis-server') ?? findCommand('valkey-server');
  if (installed) return { command: installed, env: { ...process.env, LC_ALL: env.LC_ALL } };

  const install = process.platform === 'darwin' ? 'brew install redis' : 'sudo apt-get install redis-server';
  const advice = `install it (${install}) or set REDIS_URL`;
  if (!findCommand('apt-get')) throw new UserError(`Redis is not on this machine: ${advice}.`);
  try {
    const onDownload = (): void => onProgress?.('Fetching Redis from the distribution');
    const { root, libraryPath } = await unpackDebianPackage('redis-server', { onDownload, signal });
    return { command: join(root, 'usr/bin/redis-server'), env: { ...env, LD_LIBRARY_PATH: libraryPath } };
  } catch (error) {
    signal?.throwIfAborted();
    throw new UserError(`Redis could not be fetched: ${advice}.\n${(error as Error).message}`);
  }
}
