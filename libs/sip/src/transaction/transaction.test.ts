import { describe, expect, it } from 'vitest';
import { FakeClock } from '../../../../test/interop/sip-stack/fake-clock.js';
import { createRequest, createResponse } from '../message/compose.js';
import { SipRequest } from '../message/message.js';
import { timingFrom } from '../time/timing.js';
import { InviteClientTransaction } from './invite-client.js';
import { InviteServerTransaction } from './invite-server.js';
import { NonInviteClientTransaction } from './non-invite-client.js';
import { NonInviteServerTransaction } from './non-invite-server.js';
import type { ClientTransactionUser, TransactionContext } from './transaction.js';

const SOURCE = { address: '127.0.0.2', port: 5060, transport: 'udp' } as const;
const DOUBLING = [0, 500, 1500, 3500, 7500, 15500, 31500];
const CAPPED_AT_T2 = [0, 500, 1500, 3500, 7500, 11500, 15500, 19500, 23500, 27500, 31500];
const at = (event: string, times: number[]) => times.map((time) => `${time} ${event}`);

function world(method: string, reliable = false) {
  const clock = new FakeClock();
  const log: string[] = [];
  const note = (event: string | number) => void log.push(`${clock.nowMs} ${event}`);
  const uri = 'sip:127.0.0.2';
  const via = 'SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK1';
  const request = createRequest({ method, uri, via, from: uri, to: uri, callId: 'c', cseq: 1 });
  const failures: ((error: Error) => void)[] = [];
  const context: TransactionContext = {
    clock,
    reliable,
    timing: timingFrom(),
    link(message, onFailure) {
      note(message instanceof SipRequest ? message.method : message.status);
      if (onFailure) failures.push(onFailure);
    },
    onTerminated: (settlement) => note(settlement ? 'settled' : 'terminated'),
  };
  const user: ClientTransactionUser = {
    onResponse: ({ status }) => note(`told ${status}`),
    onFailure: ({ reason }) => note(reason),
  };
  const runOut = () => {
    clock.advance(100_000);
    expect(clock.pending).toBe(0);
    return log;
  };
  return { clock, note, request, context, user, failures, runOut };
}

function client<T extends InviteClientTransaction | NonInviteClientTransaction>(
  Machine: new (request: SipRequest, context: TransactionContext, user: ClientTransactionUser) => T,
  method: string,
  reliable = false,
) {
  const parts = world(method, reliable);
  const transaction = new Machine(parts.request, parts.context, parts.user);
  transaction.start();
  const receive = (...statuses: number[]) => {
    for (const status of statuses) transaction.receive(createResponse(parts.request, status), SOURCE);
  };
  return { ...parts, transaction, receive };
}

describe('an INVITE client transaction', () => {
  const start = (reliable = false) => client(InviteClientTransaction, 'INVITE', reliable);

  it('doubles its interval until timer B', () => {
    expect(start().runOut()).toEqual([...at('INVITE', DOUBLING), '32000 terminated', '32000 timeout']);
  });

  it('sends once on a reliable transport', () => {
    expect(start(true).runOut()).toEqual(['0 INVITE', '32000 terminated', '32000 timeout']);
  });

  it('waits without a timer after a provisional response', () => {
    const { receive, runOut } = start();
    receive(180);
    expect(runOut()).toEqual(['0 INVITE', '0 told 180']);
  });

  it('acknowledges each copy of a failure, and reports one', () => {
    const { receive, runOut } = start();
    receive(486, 486, 200);
    expect(runOut()).toEqual(['0 INVITE', '0 ACK', '0 told 486', '0 ACK', '32000 terminated']);
  });

  it('passes on every 2xx until timer M', () => {
    const { receive, runOut } = start();
    receive(200, 180, 486, 200);
    expect(runOut()).toEqual(['0 INVITE', '0 told 200', '0 told 200', '32000 terminated']);
  });

  it('holds a CANCEL until a provisional response, then gives up if no final one comes', () => {
    const { transaction, clock, note, receive, runOut } = start();
    transaction.cancel(() => note('CANCEL'));
    clock.advance(100);
    receive(100, 180);
    expect(runOut().filter((line) => !line.includes('told'))).toEqual([
      '0 INVITE',
      '100 CANCEL',
      '32100 terminated',
      '32100 timeout',
    ]);
  });

  it('ends at a transport error', () => {
    const { failures, runOut } = start();
    failures[0]!(new Error('unreachable'));
    expect(runOut()).toEqual(['0 INVITE', '0 terminated', '0 transport_error']);
  });
});

describe('a non-INVITE client transaction', () => {
  const start = () => client(NonInviteClientTransaction, 'BYE');

  it('backs off to T2 until timer F', () => {
    expect(start().runOut()).toEqual([...at('BYE', CAPPED_AT_T2), '32000 terminated', '32000 timeout']);
  });

  it('slows to T2 after a provisional response, and absorbs repeats until timer K', () => {
    const { clock, receive, runOut } = start();
    receive(100);
    clock.advance(5000);
    receive(200, 200);
    expect(runOut()).toEqual([
      '0 BYE',
      '0 told 100',
      '500 BYE',
      '4500 BYE',
      '5000 told 200',
      '10000 terminated',
    ]);
  });
});

describe('an INVITE server transaction', () => {
  function start(status: number) {
    const parts = world('INVITE');
    const transaction = new InviteServerTransaction(parts.request, SOURCE, parts.context);
    transaction.respond(status);
    return { ...parts, transaction };
  }

  it('repeats a failure until timer H', () => {
    expect(start(486).runOut()).toEqual([...at('486', CAPPED_AT_T2), '32000 terminated']);
  });

  it('stops at the ACK, and absorbs repeats until timer I', () => {
    const { transaction, runOut } = start(486);
    transaction.receiveAck();
    transaction.receiveAck();
    transaction.receiveRepeat();
    expect(runOut()).toEqual(['0 486', '5000 terminated']);
  });

  it('repeats a provisional response, and is settled by a 2xx', () => {
    const { transaction, runOut } = start(180);
    transaction.receiveRepeat();
    transaction.respond(200);
    transaction.respond(487);
    transaction.receiveRepeat();
    expect(runOut()).toEqual(['0 180', '0 180', '0 200', '0 settled']);
  });
});

it.each([
  [false, ['0 200', '0 settled']],
  [true, ['0 200', '0 terminated']],
])(
  'a non-INVITE server transaction settles only if its request may come again (reliable: %s)',
  (reliable, log) => {
    const { request, context, runOut } = world('BYE', reliable);
    const transaction = new NonInviteServerTransaction(request, SOURCE, context);
    transaction.receiveRepeat();
    transaction.respond(200);
    expect(runOut()).toEqual(log);
  },
);
