import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../apps/cli/bootstrap/root.js';
import { cleanEnv, type Env, runCommand, type RunningCommand, tollwire } from '../support/command.js';
import { occupy, type PortBlock, reservePorts, takenPorts } from '../support/ports.js';
import { isAlive, processTree } from '../support/processes.js';
import { createServices } from '../support/services.js';
import { sharedStack, startStack, untilReady } from '../support/stack.js';
import { until } from '../support/wait.js';

/** Mode 0700, like a home folder. */
let parent: string;
let ports: PortBlock;

beforeAll(async () => {
  parent = await mkdtemp(join(tmpdir(), 'tollwire-local-mode-'));
  ports = await reservePorts();
});

afterAll(async () => {
  ports.release();
  await rm(parent, { recursive: true, force: true });
});

const flags = (dataDir: string) => ['--data-dir', dataDir, '--port', String(ports.port)];
const readLocal = (dataDir: string) => JSON.parse(readFileSync(join(dataDir, 'local.json'), 'utf8'));
const modeOf = (path: string) => statSync(path).mode & 0o777;

function stoppedAfterTest(command: RunningCommand) {
  onTestFinished(() => command.stop());
  return command;
}

const npmStart = (dataDir: string) =>
  stoppedAfterTest(runCommand('npm', ['start', '--', ...flags(dataDir)], { cwd: ROOT }));

const start = (args: string[], env?: Env) => stoppedAfterTest(tollwire(['start', ...args], env));

async function shell(line: string) {
  const { stdout } = await promisify(execFile)('sh', ['-c', line], { env: cleanEnv({ no_proxy: '*' }) });
  return JSON.parse(stdout);
}

async function balanceMicros({ api_url, api_key }: { api_url: string; api_key: string }): Promise<number> {
  const response = await fetch(`${api_url}/v1/account`, { headers: { authorization: `Bearer ${api_key}` } });
  const account: any = await response.json();
  return account.balance.amount_micros;
}

async function expectNothingLeft(pids: number[], dataDir: string) {
  expect(pids.filter(isAlive)).toEqual([]);
  expect(await takenPorts(ports.port)).toEqual([]);
  expect(existsSync(join(dataDir, 'local.json'))).toBe(false);
}

describe('a stack', () => {
  const dataDir = () => join(parent, `it's a "long" path ${'x'.repeat(120)}`, 'data');

  test('places a rated call with the line it prints, stops on Ctrl-C, and keeps the balance', async () => {
    const first = npmStart(dataDir());
    await untilReady(first);
    const local = readLocal(dataDir());
    const before = await balanceMicros(local);
    for (const shown of [
      `${local.api_url}/docs`,
      local.admin_key,
      local.test_api_key,
      'Stripe is simulated',
    ]) {
      expect(first.output()).toContain(shown);
    }
    expect(modeOf(join(dataDir(), 'local.json'))).toBe(0o600);
    expect(modeOf(join(dataDir(), 'secrets.json'))).toBe(0o600);
    expect(modeOf(parent)).toBe(0o700);
    expect(existsSync(join(dataDir(), 'postgres', 'PG_VERSION'))).toBe(true);

    const [place, readBack] = first.output().match(/curl .*/g)!;
    const { id } = await shell(place);
    const call = await until(
      async () => (await shell(readBack!)).data.find((each: any) => each.rating_status === 'rated'),
      { intervalMs: 250, timeoutMs: 30_000 },
    );
    expect(call).toMatchObject({ id, status: 'completed' });
    expect(call.cost_micros).toBeGreaterThan(0);

    const pids = processTree(first.pid);
    expect(pids).toEqual(expect.arrayContaining(Object.values(local.pids)));
    process.kill(-first.pid, 'SIGINT');
    await first.exited;
    await expectNothingLeft(pids, dataDir());
    expect(readFileSync(join(dataDir(), 'logs', 'postgres.log'), 'utf8')).toMatch(/system is shut down\n$/);

    await untilReady(npmStart(dataDir()));
    expect(readLocal(dataDir())).toEqual({ ...local, pids: expect.any(Object) });
    expect(await balanceMicros(local)).toBe(before - call.cost_micros);
  }, 240_000);

  test('restarts an app that dies, and stops when npm is hung up on', async () => {
    const npm = npmStart(dataDir());
    await untilReady(npm);
    const local = readLocal(dataDir());
    const balance = await balanceMicros(local);

    process.kill(local.pids.api, 'SIGKILL');
    await until(() => readLocal(dataDir()).pids.api !== local.pids.api);
    expect(await until(() => balanceMicros(local), { timeoutMs: 60_000 })).toBe(balance);
    expect(npm.output()).toContain('api error: was killed by SIGKILL');

    const pids = processTree(npm.pid);
    process.kill(npm.pid, 'SIGHUP');
    await npm.exited;
    await until(() => !pids.some(isAlive));
    await expectNothingLeft(pids, dataDir());
  });

  test('leaves no process when its supervisor is killed, and the next start clears away one that hangs', async () => {
    const killed = start(flags(dataDir()));
    await untilReady(killed);
    const local = readLocal(dataDir());
    const balance = await balanceMicros(local);
    const others = processTree(killed.pid).filter((pid) => pid !== local.pids.worker);

    process.kill(local.pids.worker, 'SIGSTOP');
    process.kill(killed.pid, 'SIGKILL');
    await until(() => !others.some(isAlive), { timeoutMs: 30_000 });

    await untilReady(start(flags(dataDir())));
    expect(isAlive(local.pids.worker)).toBe(false);
    expect(await balanceMicros(local)).toBe(balance);
  }, 180_000);

  test('can be stopped at any step of its first start', async () => {
    const fresh = join(parent, 'interrupted');
    for (const step of ['Creating the database', 'Migrating', 'Starting api']) {
      const command = start(flags(fresh));
      await untilReady(command, () => command.output().includes(step));
      const pids = processTree(command.pid);
      process.kill(command.pid, 'SIGTERM');
      expect(await command.exited).toBe(0);
      await expectNothingLeft(pids, fresh);
    }
    await untilReady(start(flags(fresh)));
    expect(await balanceMicros(readLocal(fresh))).toBeGreaterThan(0);
  }, 180_000);

  test("uses the user's own PostgreSQL and Redis when they are named", async () => {
    const { databaseUrl, redisUrl, dispose } = await createServices();
    onTestFinished(dispose);
    const stack = await startStack({ env: { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl } });
    onTestFinished(stack.stop);

    expect(stack.local).toMatchObject({ database_url: databaseUrl, redis_url: redisUrl });
    expect(existsSync(join(stack.dataDir, 'postgres'))).toBe(false);
    expect(await balanceMicros(stack.local)).toBeGreaterThan(0);
  });
});

describe('beside a running stack', () => {
  test('`tollwire run api` serves the same tenants', async () => {
    const stack = sharedStack();
    const api = await stack.spawnApp('api');
    onTestFinished(api.stop);
    expect(await balanceMicros({ ...stack.local, api_url: api.url })).toBe(await balanceMicros(stack.local));
  });

  test('`tollwire migrate` finds nothing to do', async () => {
    const migrate = tollwire(['migrate'], sharedStack().envOf('api'));
    expect(await migrate.exited).toBe(0);
    expect(migrate.output()).toBe('The database is up to date.\n');
  });

  test('`tollwire admin-key` prints a key that works, and nothing else', async () => {
    const stack = sharedStack();
    const command = tollwire(['admin-key', '--name', 'Audit'], stack.envOf('api'));
    expect(await command.exited).toBe(0);
    expect(command.output()).toMatch(/^tw_admin_\S+\n$/);
    const headers = { authorization: `Bearer ${command.output().trim()}` };
    expect((await fetch(`${stack.local.api_url}/admin/v1/ledger/audit`, { headers })).status).toBe(200);
  });
});

describe('a start that cannot work', () => {
  const unused = () => join(parent, 'unused');

  async function expectRefusal(command: RunningCommand, sentence: string | RegExp) {
    expect(await command.exited).toBe(1);
    expect(command.output()).toMatch(sentence);
    expect(command.output()).toMatch(/^[^\n]+\n$/);
  }

  test.each([
    ['tcp', 0],
    ['tcp', 32],
    ['udp', 60],
  ] as const)('names a taken %s port at +%i', async (protocol, offset) => {
    const port = ports.port + offset;
    onTestFinished(await occupy(protocol, port));
    await expectRefusal(
      start(flags(unused())),
      new RegExp(`${protocol} port ${port} .* another --port`, 'i'),
    );
    expect(await takenPorts(ports.port)).toEqual([port]);
  });

  test('names a data folder that is in use, and leaves the stack that has it alone', async () => {
    const stack = sharedStack();
    const before = stack.local;
    await expectRefusal(start(flags(stack.dataDir)), /is in use by another Tollwire: .* another --data-dir/);
    expect(stack.local).toEqual(before);
    expect((await fetch(`${stack.opsUrls.api}/ready`)).status).toBe(200);
  });

  test.each([
    ['--port', 'abc'],
    ['--port', '70000'],
    ['--port', '3000.5'],
    ['--host', 'not an address'],
    ['--data-dir', ''],
  ])('names the flag in %s "%s"', async (flag, value) => {
    await expectRefusal(start([...flags(unused()), flag, value]), `Give ${flag} `);
  });

  test('names a data folder that is a file', async () => {
    await writeFile(join(parent, 'file'), '');
    await expectRefusal(start(flags(join(parent, 'file'))), 'is not a folder');
  });

  test.each([
    ['DATABASE_URL', 'postgres'],
    ['REDIS_URL', 'redis'],
  ])('names a %s at which nothing answers', async (name, scheme) => {
    const env = { [name]: `${scheme}://127.0.0.1:${ports.port + 98}` };
    await expectRefusal(start(flags(unused()), env), new RegExp(`^${name} cannot be used .*ECONNREFUSED`));
  });

  test("gives an app's complaint about its settings, and stops the rest", async () => {
    const command = start(flags(unused()), { MEDIA_THREADS: 'many' });
    expect(await command.exited).toBe(1);
    expect(command.output()).toContain('MEDIA_THREADS');
    await expectNothingLeft([], unused());
  });
});
