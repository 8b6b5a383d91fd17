import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { join } from 'node:path';
import { unpackDebianPackage } from '../../../apps/cli/src/machine/debian-package.js';
import { cleanEnv, runCommand } from '../../support/command.js';
import { reservePorts } from '../../support/ports.js';
import { until } from '../../support/wait.js';
import { HOST, type Talker } from './traffic.js';

const sdpOf = ({ port }: Talker) =>
  [
    'v=0',
    `o=- 1 1 IN IP4 ${HOST}`,
    's=-',
    `c=IN IP4 ${HOST}`,
    't=0 0',
    `m=audio ${port} RTP/AVP 0 101`,
    'a=rtpmap:101 telephone-event/8000',
    '',
  ].join('\r\n');

/** rtpengine in user space, on loopback. Its package is only unpacked, since installing it would start a service. */
export async function startRtpengine(onDownload: () => void) {
  const { root, libraryPath } = await unpackDebianPackage('rtpengine-daemon', { onDownload });
  const { port, release } = await reservePorts();
  const daemon = runCommand(
    join(root, 'usr/bin/rtpengine'),
    [
      '--config-file=none',
      '--table=-1',
      `--interface=${HOST}`,
      `--listen-ng=${HOST}:${port}`,
      '--port-min=8000',
      '--port-max=9999',
      '--foreground',
      '--log-stderr',
      '--log-level=3',
    ],
    { env: cleanEnv({ LD_LIBRARY_PATH: libraryPath }) },
  );
  const kill = () => daemon.isRunning() && process.kill(daemon.pid, 'SIGKILL');
  process.once('exit', kill);
  const control = createSocket('udp4').bind(0, HOST);

  /** Its control protocol is a cookie and a bencoded dictionary, each way. */
  async function ask(fields: Record<string, string>): Promise<string> {
    const strings = Object.entries(fields)
      .flat()
      .map((text) => `${text.length}:${text}`);
    const cookie = randomUUID();
    control.send(`${cookie} d${strings.join('')}e`, port, HOST);
    const reply = String((await once(control, 'message', { signal: AbortSignal.timeout(2000) }))[0]);
    assert.match(reply, new RegExp(`^${cookie} .*6:result(2:ok|4:pong)`, 's'));
    return reply;
  }
  const portIn = (reply: string) => Number(/m=audio (\d+)/.exec(reply)![1]);
  const stop = async () => {
    control.close();
    await daemon.stop();
    process.off('exit', kill);
    release();
  };

  await until(() => ask({ command: 'ping' })).catch(async (cause: unknown) => {
    await stop();
    throw new Error(`rtpengine did not start:\n${daemon.output()}`, { cause });
  });
  return {
    pid: daemon.pid,
    stop,
    async bridge(caller: Talker, callee: Talker): Promise<void> {
      const call = { 'call-id': randomUUID(), 'from-tag': 'caller' };
      const offer = await ask({ command: 'offer', ...call, sdp: sdpOf(caller) });
      const answer = await ask({ command: 'answer', ...call, 'to-tag': 'callee', sdp: sdpOf(callee) });
      callee.talkTo(portIn(offer));
      caller.talkTo(portIn(answer));
    },
  };
}
