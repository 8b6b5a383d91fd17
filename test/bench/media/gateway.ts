import { UserAgent } from '#sip';
import { startStack } from '../../support/stack.js';
import { addTrunk, Tenant } from '../../support/tenants.js';
import { until } from '../../support/wait.js';
import { HOST, type Talker, type Traffic } from './traffic.js';

const CALLER = '+351910000001';
const CALLEE = '+351910000002';

const optionsOf = ({ port }: Talker) => ({ localRtp: { address: HOST, port } });
const handlersOf = (talker: Talker) => ({
  onMedia: ({ remote, codec }: any) => talker.talkTo(remote.port, codec),
});

/** The whole product as `tollwire start` runs it, with a number that dials out again, and a carrier for both legs. */
export async function startGateway() {
  const stack = await startStack();
  let traffic: Traffic;
  let onAnswered: () => void = () => undefined;
  const carrier = await UserAgent.listen({
    host: HOST,
    port: 0,
    isTrusted: () => true,
    async onInvite(call) {
      const callee = await traffic.addTalker();
      call.accept(optionsOf(callee), handlersOf(callee));
      onAnswered();
    },
    onError: console.error,
  });
  const stop = () => carrier.close().finally(stack.stop);

  const tenant = await (async () => {
    const ready = await Tenant.ready(stack, 1_000_000_000);
    await addTrunk(stack, '3519', '0.06', { port: carrier.address.port }, () => undefined);
    const [number] = await ready.all('/v1/numbers');
    await ready.patch(`/v1/numbers/${number.id}`, { inbound: { type: 'dial', to: [CALLEE] } });
    return ready;
  })().catch(async (error: unknown) => {
    await stop();
    throw error;
  });

  return {
    pid: stack.local.pids['media-gateway'],
    tenant,
    stop,

    /** An inbound call, answered by the callee on G.711. A wideband caller is on G.722. */
    async bridge(on: Traffic, wideband = false): Promise<void> {
      traffic = on;
      const caller = await on.addTalker();
      const parties = { to: { user: tenant.number }, from: { user: CALLER } };
      const destination = { address: HOST, port: stack.sipPorts.udp };
      await new Promise<void>((resolve, reject) => {
        const call = carrier.invite(
          { destination, ...parties, ...optionsOf(caller), wideband },
          { ...handlersOf(caller), onAnswered: resolve },
        );
        void call.ended.then((end) => reject(new Error(`A call was not answered: ${JSON.stringify(end)}`)));
      });
    },

    /** A call between a browser, which `join` brings in, and the callee. */
    async withBrowser(
      on: Traffic,
      join: (access: { url: string; token: string }) => Promise<void>,
    ): Promise<void> {
      traffic = on;
      let isAnswered = false;
      onAnswered = () => (isAnswered = true);
      const { participants } = await tenant.post('/v1/calls', {
        participants: [
          { transport: 'webrtc', identity: 'page' },
          { transport: 'pstn', identity: CALLEE, from_number: tenant.number },
        ],
      });
      await join(participants[0].access);
      await until(() => isAnswered);
    },

    /** Cumulative counts of ticks, by the most milliseconds late that they were. */
    async ticks(): Promise<[upToMs: number, count: number][]> {
      const metrics = await (await fetch(`${stack.opsUrls['media-gateway']}/metrics`)).text();
      const lines = metrics.matchAll(/^tollwire_media_ticks_total\{.*?late_up_to_ms="(.+?)".*\} (\d+)/gm);
      return [...lines].map(([, bound, count]) => [Number(bound) || Infinity, Number(count)]);
    },
  };
}
