import { createSocket } from 'node:dgram';
import { expect } from 'vitest';
import { Sent } from '../interop/sip-stack/scripted-peer.js';
import { type SippOptions, startSipp } from './sipp.js';
import { until } from './wait.js';

/** Steps of a SIPp scenario, in its own XML. Words in square brackets are SIPp's. */
export type Steps = string | Steps[];

export interface Content {
  /** These replace the usual header of the same name. */
  headers?: Record<string, string>;
  /** SDP, unless `headers` has a Content-Type. */
  body?: string;
}

interface RequestContent extends Content {
  uri?: string;
  /** For a CANCEL, or the ACK of a failure, which share their INVITE's branch. */
  ofInvite?: boolean;
}

const CONTACT = '<sip:sipp@[local_ip]:[local_port]>';
const SAVED = ['Via', 'From', 'To', 'CSeq'];

interface Audio {
  address?: string;
  port?: number | string;
  types?: string;
  lines?: string[];
}

export function audio({
  address = '[media_ip]',
  port = '[media_port]',
  types = '0',
  lines = [],
}: Audio = {}) {
  const head = ['v=0', 'o=- 1 1 IN IP4 [local_ip]', 's=-', `c=IN IP4 ${address}`, 't=0 0'];
  return [...head, `m=audio ${port} RTP/AVP ${types}`, ...lines].join('\n');
}

/** Sends a message exactly as it is written. */
export function send(lines: string[]): string {
  return `<send><![CDATA[\n${lines.join('\n')}\n\n]]></send>`;
}

function message(
  first: string,
  usual: Record<string, string>,
  { headers, body = '' }: Content,
  routes = false,
) {
  const all = { ...usual, Contact: CONTACT, ...(body && { 'Content-Type': 'application/sdp' }), ...headers };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}`);
  return send([
    first,
    ...(routes ? ['[routes]'] : []),
    ...lines,
    'Content-Length: [len]',
    ...(body ? ['', body] : []),
  ]);
}

/** Waits for a request of this method, or a response of this status. Anything else fails the scenario. */
export function receive(kind: string | number): string {
  return typeof kind === 'number' ? `<recv response="${kind}" />` : `<recv request="${kind}" />`;
}

export function maybe(...statuses: number[]): Steps {
  return statuses.map((status) => `<recv response="${status}" optional="true" />`);
}

/** Answers the request that came last. */
export function reply(status: number, content: Content = {}): string {
  const copied = [...SAVED, 'Call-ID'].map((name) => `[last_${name}:]`);
  return message([`SIP/2.0 ${status} Scripted`, ...copied].join('\n'), {}, content);
}

export function serve(method: string, content?: Content): Steps {
  return [receive(method), reply(200, content)];
}

/** Waits for the test to call `cue`. */
export const CUE = receive('CUE');

function requester(parties: { From: string; To: string }) {
  return (method: string, cseq: number, { uri, ofInvite, ...content }: RequestContent = {}) => {
    const Via = `SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[pid]-${cseq}-${ofInvite ? 'INVITE' : method}`;
    const usual = {
      Via,
      ...parties,
      'Call-ID': '[call_id]',
      CSeq: `${cseq} ${method}`,
      'Max-Forwards': '70',
    };
    return message(`${method} ${uri ?? '[next_url]'} SIP/2.0`, usual, content, uri === undefined);
  };
}

const DIALLED = 'sip:[service]@[remote_ip]:[remote_port]';
const CALLING = { From: '<sip:+15125550100@[local_ip]>;tag=sipp', To: `<${DIALLED}>` };

/** SIPp places the call. */
export const caller = {
  invite: (content: RequestContent = {}, cseq = 1) =>
    requester(CALLING)('INVITE', cseq, { uri: DIALLED, body: audio(), ...content }),
  cancel: () => requester(CALLING)('CANCEL', 1, { uri: DIALLED, ofInvite: true }),
  /** A request in the dialog. */
  request: requester({ ...CALLING, To: `${CALLING.To}[peer_tag_param]` }),
  /** Waits for the response that makes the dialog. */
  joined: (status: number) => `<recv response="${status}" rrs="true" />`,
  answered: (): Steps => [maybe(100, 180, 183), caller.joined(200), caller.request('ACK', 1)],
  refused: (status: number, cseq = 1): Steps => [
    maybe(100, 180),
    receive(status),
    caller.request('ACK', cseq, { uri: DIALLED, ofInvite: true }),
  ],
  hangUp: (cseq: number): Steps => [caller.request('BYE', cseq), receive(200)],
};

/** SIPp takes the call. */
export const callee = {
  invited: () => {
    const saves = SAVED.map(
      (name) =>
        `<ereg regexp=".*" search_in="hdr" header="${name}:" start_line="true" assign_to="${name}" />`,
    );
    return `<recv request="INVITE" rrs="true"><action>${saves.join('')}</action></recv>`;
  },
  /** Answers that INVITE, whatever has come since. */
  respond: (status: number, content: Content = {}, tag = 'sipp') => {
    const usual = {
      Via: '[$Via]',
      From: '[$From]',
      To: `[$To];tag=${tag}`,
      'Call-ID': '[call_id]',
      CSeq: '[$CSeq]',
    };
    return message(`SIP/2.0 ${status} Scripted`, usual, content);
  },
  request: requester({ From: '[$To];tag=sipp', To: '[$From]' }),
  answers: (content: Content = {}): Steps => [
    callee.invited(),
    callee.respond(200, { body: audio(), ...content }),
    receive('ACK'),
  ],
  refuses: (status: number, content?: Content): Steps => [
    callee.invited(),
    callee.respond(status, content),
    receive('ACK'),
  ],
  hangUp: (cseq: number): Steps => [callee.request('BYE', cseq), receive(200)],
};

/** Runs one call of a scenario. With `remotePort`, SIPp starts it. */
export async function play(steps: Steps, options: Omit<SippOptions, 'scenario'> = {}) {
  const flat = (step: Steps): string => (typeof step === 'string' ? step : step.map(flat).join('\n'));
  const scenario = `<?xml version="1.0" encoding="UTF-8" ?>\n<scenario name="Test">\n${flat(steps)}\n</scenario>\n`;
  const sipp = await startSipp({
    timeoutMs: 60_000,
    ...options,
    scenario,
    args: ['-trace_msg', ...(options.args ?? [])],
  });
  let cues = 0;
  const received = async (kind?: string | number) =>
    (await sipp.received())
      .map((text) => new Sent(text, sipp.address))
      .filter((sent) => kind === undefined || sent.kind === String(kind));
  /** The first message of a kind, once it has come. */
  const first = (kind?: string | number) => until(async () => (await received(kind))[0]);

  return {
    address: sipp.address,
    stop: sipp.stop,
    received,
    first,
    /** Resolves when the scenario has run to its end, and fails the test if it did not. */
    async done() {
      const { exitCode, output } = await sipp.finished;
      expect(exitCode, output).toBe(0);
    },
    async cue() {
      const text = `CUE sip:sipp SIP/2.0\r\nTo: <sip:sipp>\r\nCall-ID: ${(await first()).header('Call-ID')}\r\nCSeq: ${++cues} CUE\r\n\r\n`;
      const socket = createSocket('udp4');
      await new Promise<void>((bound) => socket.bind(0, '127.0.0.1', bound));
      socket.send(text, sipp.address.port, sipp.address.address, () => socket.close());
    },
  };
}
