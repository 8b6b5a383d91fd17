import { describe, expect, it } from 'vitest';
import { ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { Backlog } from './backlog.js';
import { Conversations } from './conversations.js';
import { LegLog } from './leg-log.js';

function watching() {
  const conversations = new Conversations();
  const peer = new ScriptedPeer({ screen: () => 403, onMessage: (message) => conversations.see(message, 0) });
  return { conversations, peer };
}

describe('the memory that recording takes', () => {
  it('is none for what is not a call, and is given back after one that no leg claims', () => {
    const { conversations, peer } = watching();
    peer.request('OPTIONS');
    peer.request('BYE');
    expect(conversations.size).toBe(0);
    peer.request('INVITE', {}, sdp());
    conversations.sweep(39_999);
    expect(conversations.size).toBe(1);
    conversations.sweep(40_000);
    expect(conversations.size).toBe(0);
  });

  it('is kept for a leg until a while after its call has ended', () => {
    const { conversations, peer } = watching();
    const log = new LegLog({ id: 'leg', transport: 'pstn' }, new Backlog());
    const end = conversations.claim(peer.dial().callId, 'outbound', log);
    conversations.sweep(100_000);
    end(100_000);
    conversations.sweep(139_999);
    expect(conversations.size).toBe(1);
    conversations.sweep(140_000);
    expect(conversations.size).toBe(0);
  });

  it('is bounded under a flood of INVITEs', () => {
    const { conversations, peer } = watching();
    for (let i = 0; i < 400; i++) peer.request('INVITE', { 'Call-ID': `${i}`, Subject: 'x'.repeat(60_000) });
    expect(conversations.size).toBeGreaterThan(250);
    expect(conversations.size).toBeLessThan(280);
  });

  it('is bounded while nothing can be written, and each leg that loses a message says so', () => {
    const backlog = new Backlog();
    const text = 'x'.repeat(2 ** 16);
    const message = {
      atMs: 0,
      sequence: 0,
      direction: 'sent',
      transport: 'udp',
      remoteAddress: '',
      text,
    } as const;
    for (let i = 0; i < 600; i++) backlog.add(`leg_${i}`, message);
    const parts = [];
    for (
      let batch = backlog.takeBatch();
      batch.length > 0;
      backlog.dropBatch(), batch = backlog.takeBatch()
    ) {
      parts.push(...batch);
    }
    expect(parts.filter(({ messages, cut }) => messages.length === 1 && !cut)).toHaveLength(512);
    expect(parts.filter(({ messages, cut }) => messages.length === 0 && cut)).toHaveLength(88);
  });
});
