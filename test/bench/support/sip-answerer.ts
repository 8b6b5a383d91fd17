// Answers every call with the stack that its argument names, and tells its parent how much CPU it has used.
import { createRequire } from 'node:module';

const HOST = '127.0.0.1';
const RTP_PORT = 9;
const [stack, port] = [process.argv[2], Number(process.argv[3])];
let ended = 0;

/** With the checks that the gateway asks of it for a trunk. */
async function ours() {
  const { UserAgent } = await import('#sip');
  await UserAgent.listen({
    host: HOST,
    port,
    limits: { messagesPerSec: 500 },
    isTrusted: () => true,
    async onInvite(call) {
      call.ring();
      call.accept({ localRtp: { address: HOST, port: RTP_PORT } });
      await call.ended;
      ended++;
    },
    onError(error) {
      throw error;
    },
  });
}

/** The package has no dialogs, so this does the least that completes a call: it keeps each Call-ID until its BYE. */
function npmSip() {
  const require = createRequire(import.meta.url);
  const [sip, sdp] = [require('sip'), require('sip/sdp')];
  const calls = new Set<string>();
  const contact = [{ uri: `sip:${HOST}:${port}` }];
  const connection = { nettype: 'IN', addrtype: 'IP4', address: HOST };

  sip.start({ address: HOST, publicAddress: HOST, port, tcp: false }, (request: any) => {
    const { method, headers } = request;
    if (method === 'INVITE') {
      calls.add(headers['call-id']);
      headers.to.params.tag = Math.random().toString(36).slice(2);
      sip.send(sip.makeResponse(request, 180, 'Ringing', { headers: { contact } }));
      const [offered] = sdp.parse(request.content).m;
      const content = sdp.stringify({
        o: { username: '-', id: 1, version: 1, ...connection },
        s: '-',
        c: connection,
        t: '0 0',
        m: [{ media: 'audio', port: RTP_PORT, proto: 'RTP/AVP', fmt: offered.fmt.slice(0, 1), a: offered.a }],
      });
      sip.send(
        sip.makeResponse(request, 200, 'OK', {
          headers: { contact, 'content-type': 'application/sdp' },
          content,
        }),
      );
    } else if (method === 'BYE') {
      const known = calls.delete(headers['call-id']);
      if (known) ended++;
      sip.send(sip.makeResponse(request, known ? 200 : 481, known ? 'OK' : 'No Such Call'));
    }
  });
}

if (stack === 'ours') await ours();
else npmSip();

const report = () => {
  const { user, system } = process.cpuUsage();
  process.send!({ cpuMicros: user + system, ended, residentBytes: process.memoryUsage.rss() });
};
process.on('message', report).on('disconnect', () => process.exit());
report();
