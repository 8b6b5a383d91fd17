import { expect, onTestFinished, test, vi } from 'vitest';
import { type CallRecord, type Leg, presentSipFlow, SipFlows } from '#calls';
import { Database, DAY_MS, Logger } from '#platform';
import { PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { US, useCalling } from '../../../../test/support/calling.js';
import { useDomain } from '../../../../test/support/domain.js';
import { until } from '../../../../test/support/wait.js';
import { SipFlowRecorder } from './sip-flow-recorder.js';

const domain = useDomain();
const { get, clock } = domain;
const { caller, admit } = useCalling(domain);

const KEY = 'S'.repeat(40);
const INFO = { 'Content-Type': 'application/dtmf-relay' };

/** A call whose one leg is changed as asked. It is only a label here: nothing is dialled for it. */
async function callWith(changes: Partial<Leg> = {}): Promise<CallRecord> {
  const { call, legs } = await admit(await caller(1_000_000n));
  return { call, legs: [{ ...legs[0], ...changes }] };
}

function recording() {
  const recorder = new SipFlowRecorder(get(SipFlows), clock, get(Logger));
  const peer = new ScriptedPeer({ onMessage: (message) => recorder.see(message) });
  const stop = () => recorder.onApplicationShutdown();
  onTestFinished(stop);
  return { recorder, peer, stop };
}

const read = async (record: CallRecord, reader: 'tenant' | 'operator') =>
  presentSipFlow(record, await get(SipFlows).of(record), reader);

const ladder = async (record: CallRecord) =>
  (await read(record, 'operator')).messages.map(
    ({ direction, method, status }) => `${direction} ${method ?? status}`,
  );

test('a carrier’s call is stored without credentials, and shown to its tenant without the carrier', async () => {
  const { recorder, peer } = recording();
  const record = await callWith();
  const credentials = { username: 'acme-user', password: 'secret' };
  const to = { user: `9901${US.slice(1)}`, host: 'acme.invalid' };
  const call = peer.dial({ credentials, to, srtp: true });
  const unfollow = recorder.follow(call.callId, record.legs[0]);
  peer.respond(peer.last('INVITE'), 407, { 'Proxy-Authenticate': 'Digest realm="acme", nonce="n0nce"' });
  const answer = sdp({ profile: 'RTP/SAVP', lines: [`a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:${KEY}`] });
  peer.respond(peer.last('INVITE'), 200, { Server: 'Acme', Warning: '399 acme "hi"' }, answer);
  await until(async () => (await ladder(record)).length === 6);
  call.hangUp();
  unfollow();
  peer.respond(peer.last('BYE'), 200);

  await until(async () => (await ladder(record)).length === 8);
  expect((await ladder(record)).join()).toBe(
    'sent INVITE,received 407,sent ACK,sent INVITE,received 200,sent ACK,sent BYE,received 200',
  );
  const stored = JSON.stringify(await get(Database).sql`SELECT * FROM sip_flow_parts`);
  expect(stored).not.toMatch(/acme-user|n0nce|response=|inline:\w/);
  expect((await read(record, 'operator')).messages[4]).toMatchObject({
    participant_id: record.legs[0].id,
    remote_address: '127.0.0.2:5080',
    transport: 'udp',
    text: expect.stringContaining('Server: Acme'),
  });
  const shown = await read(record, 'tenant');
  expect(JSON.stringify(shown.messages.map((message) => ({ ...message, participant_id: '' })))).not.toMatch(
    new RegExp(`acme|scripted|127\\.0|9901${US.slice(1)}|tag=|${call.callId}`, 'i'),
  );
  expect([shown.messages[0]!.first_line, shown.truncated]).toEqual([
    `INVITE sip:${US}@carrier.invalid SIP/2.0`,
    false,
  ]);
});

test('a tenant sees its own phone’s call whole, from before it was admitted', async () => {
  const { recorder, peer, stop } = recording();
  const record = await callWith({ direction: 'inbound', transport: 'sip' });
  peer.request('OPTIONS');
  peer.request('INVITE', { 'User-Agent': 'Desk', Authorization: 'Digest response="abc"' }, sdp());
  recorder.follow('scripted', record.legs[0]);
  peer.incoming[0]!.reject(486);
  await stop();

  expect(await ladder(record)).toEqual(['received INVITE', 'sent 100', 'sent 486']);
  expect((await read(record, 'tenant')).messages[0]!.text).toContain(
    'User-Agent: Desk\r\nAuthorization: [removed]\r\n',
  );
});

test('a call that a proxy sends back with its Call-ID is kept apart from the one that went out', async () => {
  const { recorder, peer, stop } = recording();
  const [out, back] = [await callWith({ transport: 'sip' }), await callWith({ direction: 'inbound' })];
  const call = peer.dial();
  recorder.follow(call.callId, out.legs[0]);
  const invite = peer.last('INVITE');
  peer.request('INVITE', { 'Call-ID': call.callId, From: invite.header('From') }, sdp());
  recorder.follow(call.callId, back.legs[0]);
  peer.incoming[0]!.ring();
  peer.respond(invite, 183);
  await stop();

  expect(await ladder(out)).toEqual(['sent INVITE', 'received 183']);
  expect(await ladder(back)).toEqual(['received INVITE', 'sent 100', 'sent 180']);
});

test('a leg gets nothing when two callers have given its Call-ID', async () => {
  const { recorder, peer, stop } = recording();
  const record = await callWith({ direction: 'inbound', transport: 'sip' });
  peer.request('INVITE', {}, sdp());
  peer.source = { ...PEER, address: '127.0.0.3' };
  peer.request('INVITE', { From: '<sip:127.0.0.3>;tag=other' }, sdp());
  recorder.follow('scripted', record.legs[0]);
  await stop();

  expect(await read(record, 'tenant')).toMatchObject({ messages: [], truncated: true });
});

test('the digits keyed in during a verification call are shown to nobody', async () => {
  const { recorder, peer, stop } = recording();
  const record = await callWith();
  recorder.follow(peer.establish('caller').callId, record.legs[0]);
  peer.request('INFO', INFO, 'Signal=7\r\nDuration=160');
  await stop();

  const onAnswer = { type: 'read_code', callerIdId: '', sealedCode: '' } as const;
  const verifying = { ...record, call: { ...record.call, onAnswer } };
  expect(JSON.stringify(await read(record, 'tenant'))).toContain('Signal=7');
  expect(JSON.stringify([await read(verifying, 'tenant'), await read(verifying, 'operator')])).not.toContain(
    'Signal',
  );
});

test('a ladder that is too long says so, and still ends with its BYE', async () => {
  const { recorder, peer, stop } = recording();
  const record = await callWith();
  recorder.follow(peer.establish('caller').callId, record.legs[0]);
  peer.request('INFO', INFO, `\0${'é'.repeat(20_000)}`);
  for (let i = 0; i < 150; i++) peer.request('INFO');
  peer.request('BYE');
  await stop();

  const { messages, truncated } = await read(record, 'operator');
  expect([messages.length, truncated, messages.at(-2)!.method]).toEqual([202, true, 'BYE']);
  expect(messages[3]!.text.length).toBeLessThanOrEqual(8192);
});

test('messages wait out an outage, and a write whose reply was lost is not doubled', async () => {
  const { recorder, peer } = recording();
  const record = await callWith();
  const flows = get(SipFlows);
  const append = flows.append.bind(flows);
  const spy = vi.spyOn(flows, 'append').mockImplementationOnce(async (parts) => {
    await append(parts);
    peer.request('BYE');
    throw new Error('Connection terminated unexpectedly');
  });
  onTestFinished(() => spy.mockRestore());
  recorder.follow(peer.establish('caller').callId, record.legs[0]);

  await until(async () => (await ladder(record)).includes('received BYE'));
  expect(await ladder(record)).toEqual([
    'sent INVITE',
    'received 200',
    'sent ACK',
    'received BYE',
    'sent 200',
  ]);
});

test('a ladder is deleted after 30 days', async () => {
  const { recorder, peer, stop } = recording();
  const record = await callWith();
  recorder.follow(peer.dial().callId, record.legs[0]);
  await stop();

  for (const [waitMs, left] of [
    [30 * DAY_MS, 1],
    [1, 0],
  ] as const) {
    clock.advance(waitMs);
    await get(SipFlows).purge();
    expect(await ladder(record)).toHaveLength(left);
  }
});
