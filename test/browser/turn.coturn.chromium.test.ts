import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { browser, convene } from '../support/browser-calls.js';
import { MICROPHONE_HZ, useChromium } from '../support/chromium.js';
import { runCommand } from '../support/command.js';
import { reservePorts } from '../support/ports.js';
import { startStack } from '../support/stack.js';
import { ECHO, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const SECRET = 'shared-with-coturn';
const { port, release } = await reservePorts();
const [firstRtp, lastRtp] = [port + 50, port + 69];
const turnUrl = `turn:127.0.0.1:${port}?transport=udp`;
const stack = await startStack({
  env: { TURN_URLS: turnUrl, TURN_SECRET: SECRET, RTP_PORTS: `${firstRtp}-${lastRtp}` },
});
const tenant = await Tenant.ready(stack);
const openTab = useChromium(() => tenant.url);

afterAll(async () => {
  await stack.stop();
  release();
});

/** It relays from and to loopback only. */
async function startCoturn() {
  const dir = await mkdtemp(join(tmpdir(), 'coturn-'));
  const coturn = runCommand('turnserver', [
    ...['-n', '--no-cli', '--no-tls', '--no-dtls', '--no-tcp', '--no-rfc5780', '--relay-threads=0'],
    ...['--listening-ip=127.0.0.1', `--listening-port=${port}`, '--relay-ip=127.0.0.1'],
    ...[`--min-port=${port + 10}`, `--max-port=${port + 40}`],
    ...['--allow-loopback-peers', '--denied-peer-ip=0.0.0.0-255.255.255.255', '--allowed-peer-ip=127.0.0.1'],
    ...['--use-auth-secret', `--static-auth-secret=${SECRET}`, '--realm=tollwire.test'],
    ...['--log-file=stdout', `--pidfile=${join(dir, 'pid')}`, `--userdb=${join(dir, 'users')}`],
  ]);
  onTestFinished(async () => {
    await coturn.stop();
    await rm(dir, { recursive: true });
  });
  return coturn;
}

test('coturn takes the credentials of /v1/ice-servers, and not with a later expiry', async () => {
  await startCoturn();
  const tab = await openTab();
  const { ice_servers: servers, expires_at: expiresAt } = await tenant.get('/v1/ice-servers');
  const outcomeWith = (server: object) =>
    tab.run(`new Promise((resolve) => {
      const connection = new RTCPeerConnection({ iceServers: [${JSON.stringify(server)}], iceTransportPolicy: 'relay' });
      connection.onicecandidate = ({ candidate }) => candidate && resolve(candidate.type);
      connection.onicecandidateerror = ({ errorCode }) => errorCode === 401 && resolve(errorCode);
      connection.addTransceiver('audio');
      connection.setLocalDescription();
    })`);
  const expiry = Date.parse(expiresAt) / 1000;

  expect(servers).toMatchObject([{ urls: [turnUrl], username: `${expiry}:${tenant.id}` }]);
  expect(await outcomeWith(servers[0])).toBe('relay');
  expect(await outcomeWith({ ...servers[0], username: `${expiry + 1}:${tenant.id}` })).toBe(401);
});

test('a call through TURN finds a new path by itself when its relay is restarted', async () => {
  const coturn = await startCoturn();
  const tab = await openTab();
  const { id, access } = await convene(tenant, browser('alice'), { transport: 'pstn', identity: ECHO });
  await tab.join(access[0], '{ microphone, iceTransportPolicy: "relay" }');
  await tab.hears(MICROPHONE_HZ);
  for (const candidate of await tab.stats('remote-candidate')) {
    expect(candidate.port >= firstRtp && candidate.port <= lastRtp).toBe(true);
  }

  process.kill(coturn.pid, 'SIGKILL');
  await coturn.exited;
  await startCoturn();

  await until(async () => (await tab.events('state')).length >= 3, { timeoutMs: 40_000, intervalMs: 200 });
  expect(await tab.events('state')).toEqual(['connected', 'reconnecting', 'connected']);
  await tab.run('call.useMicrophone(tone(470))');
  await tab.hears(470);
  expect((await tenant.get(`/v1/calls/${id}`)).status).toBe('in_progress');
});
