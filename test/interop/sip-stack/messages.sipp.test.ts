import { hash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { audio, callee, caller, maybe, receive, send, serve } from '../../support/sipp-scenario.js';
import { until } from '../../support/wait.js';
import { agentFacingSipp } from './agent.js';

const HUNG_UP = { reason: 'hung_up', by: 'remote' };

describe.concurrent('what SIPp writes', () => {
  it('has its SDP found in a multipart body, and its video refused with port 0', async (context) => {
    const { answering, media } = await agentFacingSipp(context);
    const sdp = audio({ types: '8', lines: ['m=video 30002 RTP/AVP 99', 'a=rtpmap:99 H264/90000'] });
    const parts = [
      '--part',
      'Content-Type: application/isup',
      '',
      'ISUP',
      '--part',
      'Content-Type: application/sdp',
      '',
      sdp,
    ];
    const invite = caller.invite({
      headers: { 'Content-Type': 'multipart/mixed;boundary="part"' },
      body: [...parts, '', '--part--'].join('\n'),
    });
    const { sipp } = await answering([invite, caller.answered(), caller.hangUp(2)]);

    await sipp.done();
    expect((await sipp.first(200)).body.match(/^m=.*/gm)).toEqual([
      'm=audio 20000 RTP/AVP 8',
      'm=video 0 RTP/AVP 99',
    ]);
    expect(media).toMatchObject([{ codec: 'PCMA' }]);
  });

  it('is understood with compact, folded, oddly cased and comma-joined headers', async (context) => {
    const { answering } = await agentFacingSipp(context);
    const invite = send([
      'INVITE sip:[service]@[remote_ip]:[remote_port] SIP/2.0',
      'v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch], SIP/2.0/UDP 127.0.0.9;branch=z9hG4bKfar',
      'fROM  : "Doe, \\"JJ\\" <Jane>"',
      // SIPp trims each line, so the space of a fold has to be escaped.
      '\\x20<sip:+15125550100@[local_ip]>;tag=sipp',
      't: <sip:[service]@[remote_ip]:[remote_port]>',
      'i: [call_id]',
      'CSeq: 1 INVITE',
      'k: x-other,',
      '\\x09timer',
      'x: 600',
      'm: "Desk, 2" <sip:sipp@[local_ip]:[local_port]>, <sip:other@127.0.0.9>',
      'c: Application/SDP',
      'l: [len]',
      '',
      audio(),
    ]);
    const { sipp, call } = await answering([invite, caller.answered(), serve('BYE')]);
    call.hangUp();

    await sipp.done();
    expect(call.from).toMatchObject({ displayName: 'Doe, "JJ" <Jane>', uri: { user: '+15125550100' } });
    const ok = await sipp.first(200);
    expect([ok.header('Via'), ok.header('Session-Expires')]).toEqual([
      expect.stringContaining('z9hG4bKfar'),
      '600;refresher=uac',
    ]);
    expect((await sipp.first('BYE')).startLine).toMatch(/^BYE sip:sipp@/);
  });

  it('carries digits in INFO both ways', async (context) => {
    const { calling, digits } = await agentFacingSipp(context);
    const info = callee.request('INFO', 1, {
      headers: { 'Content-Type': 'application/dtmf-relay' },
      body: 'Signal=#\nDuration=200',
    });
    const { sipp, call } = await calling([
      callee.answers(),
      serve('INFO'),
      info,
      receive(200),
      callee.hangUp(2),
    ]);

    expect(await call.sendDigit('7', 120)).toBe(true);
    await sipp.done();
    expect([(await sipp.first('INFO')).body.trim(), digits]).toEqual(['Signal=7\r\nDuration=120', ['#']]);
  });
});

describe.concurrent('lost messages', () => {
  it('makes one call of a repeated INVITE, and repeats each response that went unheard', async (context) => {
    const { called, incoming } = await agentFacingSipp(context);
    const { sipp, call, accept } = await called(
      [
        [caller.invite(), receive(100), caller.invite(), receive(100)],
        [receive(200), caller.joined(200), caller.request('ACK', 1)],
        [caller.hangUp(2), caller.hangUp(2)],
      ],
      ['-nr'],
    );
    await until(async () => (await sipp.received(100)).length === 2);
    accept();

    await sipp.done();
    expect([incoming.length, await call.ended]).toEqual([1, HUNG_UP]);
  });

  it('repeats its 200 and then hangs up when the ACK never comes, and leaves nothing', async (context) => {
    const { answering, agent } = await agentFacingSipp(context, 50);
    const { sipp, call } = await answering([caller.invite(), maybe(100), receive(200), serve('BYE')]);

    await sipp.done();
    expect(await call.ended).toEqual({ reason: 'no_ack' });
    expect((await sipp.received(200)).length).toBeGreaterThan(3);
    await until(() => Object.values(agent.counts).every((count) => count === 0));
  });

  it('acknowledges a 200 again when the first ACK went unheard', async (context) => {
    const { calling } = await agentFacingSipp(context);
    const again = [callee.respond(200, { body: audio() }), receive('ACK')];
    const { sipp, call } = await calling([callee.answers(), again, callee.hangUp(1)], {}, ['-nr']);

    await sipp.done();
    expect(await call.ended).toEqual(HUNG_UP);
  });
});

describe.concurrent('several Record-Route headers', () => {
  const near = '<sip:[local_ip]:[local_port];lr;near>';
  const [middle, far] = ['<sip:127.0.0.3;lr>', '<sip:127.0.0.4;lr>'];
  const Contact = '<sip:phone@127.0.0.9>';
  const routesAt = (port: number) => [`<sip:127.0.0.1:${port};lr;near>`, middle, far];

  it('keep their order when we are called, without the Route that the INVITE came by', async (context) => {
    const { answering } = await agentFacingSipp(context);
    const headers = {
      Route: '<sip:[remote_ip]:[remote_port];lr>',
      'Record-Route': `${near}\nRecord-Route: ${middle}, ${far}`,
      Contact,
    };
    const { sipp, call } = await answering([caller.invite({ headers }), caller.answered(), serve('BYE')]);
    call.hangUp();

    await sipp.done();
    const routes = routesAt(sipp.address.port);
    expect((await sipp.first(200)).all('Record-Route').join(', ')).toBe(routes.join(', '));
    const bye = await sipp.first('BYE');
    expect([bye.startLine, bye.all('Route')]).toEqual(['BYE sip:phone@127.0.0.9 SIP/2.0', routes]);
  });

  it('are reversed when we call, without the Route that we preloaded', async (context) => {
    const { calling } = await agentFacingSipp(context);
    const headers = { 'Record-Route': `${far}, ${middle}\nRecord-Route: ${near}`, Contact };
    const { sipp, call } = await calling([callee.answers({ headers }), serve('BYE')], {
      routes: ['sip:127.0.0.5;lr'],
    });
    call.hangUp();

    await sipp.done();
    const routes = routesAt(sipp.address.port);
    expect((await sipp.received()).map((sent) => sent.all('Route'))).toEqual([
      ['<sip:127.0.0.5;lr>'],
      routes,
      routes,
    ]);
  });
});

describe.concurrent('digest challenges', () => {
  const credentials = { username: 'trunk', password: 'open sesame' };
  const NAMES = {
    401: ['WWW-Authenticate', 'Authorization'],
    407: ['Proxy-Authenticate', 'Proxy-Authorization'],
  } as const;
  const challenge = (status: 401 | 407, nonce: string, rest = '') =>
    callee.refuses(status, {
      headers: { [NAMES[status][0]]: `Digest realm="carrier", nonce="${nonce}"${rest}` },
    });

  /** Checks an answer by RFC 7616 §3.4.1, apart from the code under test, and gives its qop. */
  function verify(answer: string, uri: string, nonce: string, algorithm: string) {
    const pairs = [...answer.matchAll(/(\w+)=(?:"([^"]*)"|([^,\s]+))/g)];
    const given = Object.fromEntries(pairs.map(([, name, quoted, bare]) => [name, quoted ?? bare]));
    const digest = (...parts: string[]) => hash(algorithm, parts.join(':'));
    const counted = given.qop ? [given.nc, given.cnonce, given.qop] : [];
    const response = digest(
      digest('trunk', 'carrier', 'open sesame'),
      nonce,
      ...counted,
      digest('INVITE', uri),
    );
    expect(given).toMatchObject({ uri, nonce, response });
    return given.qop;
  }

  it.for([
    [407, ', qop="auth,auth-int"', 'md5', 'auth'],
    [401, '', 'md5', undefined],
    [401, ', algorithm=SHA-256, qop="auth"', 'sha256', 'auth'],
  ] as const)(
    'answers a %i%s, and again when the nonce is stale',
    async ([status, rest, algorithm, qop], context) => {
      const { calling } = await agentFacingSipp(context);
      const challenges = [challenge(status, 'old', rest), challenge(status, 'new', `${rest}, stale=true`)];
      const { sipp } = await calling([challenges, callee.answers(), callee.hangUp(1)], { credentials });

      await sipp.done();
      const [, ...signed] = await sipp.received('INVITE');
      const qops = signed.map((invite, index) =>
        verify(
          invite.header(NAMES[status][1])!,
          invite.startLine.split(' ')[1]!,
          index ? 'new' : 'old',
          algorithm,
        ),
      );
      expect(qops).toEqual([qop, qop]);
    },
  );

  it('gives up when its answer is challenged again', async (context) => {
    const { calling } = await agentFacingSipp(context);
    const { sipp, call } = await calling([challenge(401, 'one'), challenge(401, 'two')], { credentials });

    await sipp.done();
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status: 401 });
  });
});
