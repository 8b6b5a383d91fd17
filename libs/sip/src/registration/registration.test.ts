import { setImmediate as settle } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { listeningAgent } from '../../../../test/interop/sip-stack/listening-agent.js';
import { PEER, ScriptedPeer, type Sent } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { until } from '../../../../test/support/wait.js';
import type { BindResult } from './binding.js';
import type { RegisterRequest } from './register-request.js';

const ACCOUNT = {
  user: 'trunk',
  domain: 'carrier.test',
  credentials: { username: 'trunk', password: 'secret' },
};
const CONTACT = '<sip:trunk@127.0.0.1:5060;line=a>';
const challenge = (nonce: string, more = '') => ({
  'WWW-Authenticate': `Digest realm="r", nonce="${nonce}"${more}`,
});

async function registering() {
  const peer = new ScriptedPeer();
  const results: BindResult[] = [];
  const onResult = (result: BindResult) => void results.push(result);
  const options = { ...ACCOUNT, registrar: PEER, expiresSecs: 300, contactParams: { line: 'a' }, onResult };
  const registration = peer.agent.register(options);
  await settle();
  /** Answers the REGISTER that was last sent, and returns it. */
  const reply = async (status: number, fields: (request: Sent) => Record<string, string> = () => ({})) => {
    const request = peer.last('REGISTER');
    peer.respond(request, status, { Contact: undefined, ...fields(request) });
    await settle();
    return request;
  };
  const wait = async (durationMs: number) => {
    peer.clock.advance(durationMs);
    await settle();
  };
  return { peer, results, registration, reply, wait, close: () => peer.agent.close() };
}

describe('registering', () => {
  it('answers the challenge, refreshes before the granted time is up, and un-registers', async () => {
    const { peer, results, registration, reply, wait } = await registering();
    const first = await reply(401, () => challenge('1'));
    const second = await reply(200, () => ({
      Contact: `<sip:trunk@127.0.0.7>;expires=5, ${CONTACT};expires=100`,
    }));
    expect([second.startLine, second.header('Contact')]).toEqual([
      'REGISTER sip:carrier.test SIP/2.0',
      `${CONTACT};expires=300`,
    ]);
    expect(second.header('Authorization')).toContain('uri="sip:carrier.test"');
    expect(results).toEqual([{ bound: true, expiresSecs: 100, behindNat: false }]);

    await wait(49_999);
    expect(peer.kinds()).toEqual([]);
    await wait(1);
    const refresh = await reply(200);
    expect([refresh.header('Call-ID'), refresh.header('CSeq')]).toEqual([
      first.header('Call-ID'),
      '3 REGISTER',
    ]);

    const stopped = registration.stop();
    await settle();
    expect((await reply(200)).header('Contact')).toBe(`${CONTACT};expires=0`);
    await stopped;
  });

  it('asks for longer after 423, but only once', async () => {
    const { results, reply, close } = await registering();
    await reply(423, () => ({ 'Min-Expires': '600' }));
    expect((await reply(423, () => ({ 'Min-Expires': '900' }))).header('Expires')).toBe('600');
    expect(results).toMatchObject([{ bound: false, status: 423 }]);
    await close();
  });

  it('behind a NAT registers the address that the registrar saw, and keeps the mapping open', async () => {
    const { peer, results, reply, wait, close } = await registering();
    const seenAt = (port: number) => (request: Sent) => ({
      Via: request.header('Via')!.replace(';rport', `;rport=${port};received=127.0.0.9`),
    });
    await reply(200, seenAt(40_000));
    // A NAT that gives a new port each time must not make us loop.
    const corrected = await reply(200, seenAt(40_001));
    expect(corrected.all('Contact')).toEqual([
      '<sip:trunk@127.0.0.9:40000;line=a>;expires=300',
      `${CONTACT};expires=0`,
    ]);
    await wait(25_000);
    expect([results.length, peer.take().map(({ text }) => text)]).toEqual([1, ['\r\n\r\n']]);
    await close();
  });

  it('does not repeat a refused password for at least half a minute', async () => {
    const { peer, results, reply, wait, close } = await registering();
    await reply(401, () => challenge('1'));
    await reply(401, () => challenge('2'));
    await wait(29_999);
    expect([peer.kinds(), results]).toMatchObject([[], [{ bound: false, error: '401 Scripted' }]]);
    await wait(30_001);
    peer.last('REGISTER');
    await close();
  });

  it('gives up on a registrar to which every nonce is stale', async () => {
    const { results, reply, close } = await registering();
    for (let round = 0; round < 5; round++) await reply(401, () => challenge(`${round}`, ', stale=true'));
    expect(results).toMatchObject([{ bound: false, status: 401 }]);
    await close();
  });

  it('backs off while there is silence, and obeys Retry-After', async () => {
    const { peer, results, reply, wait, close } = await registering();
    await reply(503, () => ({ 'Retry-After': '120 (maintenance)' }));
    await wait(119_999);
    expect(peer.kinds()).toEqual([]);
    for (let seconds = 0; seconds < 1800; seconds += 4) await wait(4000);
    expect(results.at(-1)).toEqual({ bound: false, error: 'No response' });
    expect(results.length).toSatisfy((attempts: number) => attempts >= 8 && attempts <= 15);
    await close();
  });

  it('registers again when its connection is lost', async () => {
    const onRegister = (request: RegisterRequest) => request.accept([]);
    const [us, first] = [await listeningAgent(), await listeningAgent({ onRegister })];
    const registrar = first.agent.addressOn('tcp');
    const results: BindResult[] = [];
    us.agent.register({
      ...ACCOUNT,
      registrar,
      expiresSecs: 300,
      onResult: (result) => void results.push(result),
    });
    await until(() => results.length === 1);
    await first.agent.close();
    await listeningAgent({
      onRegister,
      alsoOn: [{ transport: 'tcp', host: registrar.address, port: registrar.port }],
    });
    await until(() => results.length === 2);
    expect(results).toMatchObject([{ bound: true }, { bound: true }]);
  });
});

describe('a REGISTER to us', () => {
  function registrar(answer: (request: RegisterRequest) => void) {
    const requests: RegisterRequest[] = [];
    const peer = new ScriptedPeer({
      onRegister(request) {
        requests.push(request);
        answer(request);
      },
    });
    return { peer, requests };
  }

  it('is read, handled once however often it comes, and answered with the bindings', () => {
    const { peer, requests } = registrar((request) =>
      request.accept([{ uri: 'sip:a@127.0.0.2', expiresSecs: 30 }]),
    );
    const Contact = '<sip:a@127.0.0.2>;expires=60;+sip.instance="<urn:uuid:1>", sip:b@127.0.0.2';
    peer.deliver(peer.request('REGISTER', { To: '<sip:alice@127.0.0.1>', Contact, Expires: '90' }));
    expect(requests).toMatchObject([
      {
        aorUser: 'alice',
        contacts: [
          { uri: 'sip:a@127.0.0.2', expiresSecs: 60, instance: '<urn:uuid:1>' },
          { uri: 'sip:b@127.0.0.2', expiresSecs: 90 },
        ],
      },
    ]);
    const ok = peer.last('200');
    expect([ok.header('Contact'), ok.header('Expires')]).toEqual(['<sip:a@127.0.0.2>;expires=30', '30']);
  });

  it('may ask for the bindings, or remove them all', () => {
    const { peer, requests } = registrar((request) => request.tooBrief(60));
    peer.request('REGISTER', { Contact: undefined });
    peer.request('REGISTER', { Contact: '*', Expires: '0' });
    expect([requests.map(({ contacts }) => contacts), peer.last('423').header('Min-Expires')]).toEqual([
      [[], 'all'],
      '60',
    ]);
  });

  it.each([
    { Contact: '*' },
    { Contact: '<tel:1>' },
    { To: '<sip:127.0.0.1>' },
    { Contact: 'sip:127.0.0.2,'.repeat(11) },
  ])('gets 400 for %o', (fields) => {
    const { peer, requests } = registrar((request) => request.reject(403));
    peer.request('REGISTER', fields);
    expect([peer.kinds(), requests]).toEqual([['400'], []]);
  });
});

describe('a probe', () => {
  it('takes any final response for life, and five seconds of silence for none', async () => {
    const peer = new ScriptedPeer();
    const answered = peer.agent.probe(PEER, { host: 'carrier.test' });
    const options = peer.last('OPTIONS');
    peer.respond(options, 404);
    expect([options.startLine, await answered]).toMatchObject([
      'OPTIONS sip:carrier.test SIP/2.0',
      { reachable: true, status: 404 },
    ]);

    const unanswered = peer.agent.keepAlive({ ...PEER, transport: 'udp' });
    peer.clock.advance(5000);
    expect([await unanswered, peer.kinds().length, peer.agent.counts.timers]).toEqual([false, 4, 0]);
  });
});
