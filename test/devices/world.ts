import { Devices, Presence, Registrar, type Device, type RegistrarGateway } from '#devices';
import { Events } from '#events';
import { newId } from '#platform';
import type { Flow, RegisterRequest } from '#sip';
import type { Domain } from '../support/domain.js';

export const FLOW: Flow = { transport: 'udp', address: '127.0.0.1', port: 5062 };
export const CONTACT = 'sip:phone@127.0.0.9:5060';

/** A gateway that has just said that it is alive. */
export async function startGateway(domain: Domain, address = newId('at')): Promise<RegistrarGateway> {
  const id = newId('gw');
  const gateway = {
    id,
    address,
    uris: ['sip:127.0.0.1:5060;transport=udp'],
    pathTo: ({ port }: Flow) => `${id}/${port}`,
  };
  await domain.get(Presence).renew(gateway);
  await domain.get(Presence).inherit(gateway);
  return gateway;
}

/** A phone that has proved itself to be `device`. */
export function phoneOf(domain: Domain, device: Device, gateway: RegistrarGateway) {
  let cseq = 0;
  return {
    /** Resolves to the bindings of a 200, or to the status of anything else. */
    register: async (request: Partial<RegisterRequest> = {}, through = gateway) => {
      let answer: unknown;
      await domain.get(Registrar).register(
        {
          source: FLOW,
          callId: 'first',
          cseq: ++cseq,
          aorUser: device.username,
          contacts: [{ uri: CONTACT, expiresSecs: 600 }],
          accept: (bindings) => (answer = bindings.map(({ uri, expiresSecs }) => `${uri} ${expiresSecs}`)),
          tooBrief: (minSecs) => (answer = `423 ${minSecs}`),
          reject: (status) => (answer = status),
          ...request,
        },
        device,
        through,
      );
      return answer;
    },

    /** Its events so far, oldest first. */
    told: async () => {
      const { data } = await domain.get(Events).list(device, { subjectId: device.id }, { limit: 200 });
      return data.reverse().map(({ type, data }: any) => `${type} ${data.reason}`);
    },
  };
}

export async function newPhone(domain: Domain, settings: Parameters<Devices['create']>[1] = {}) {
  const { device } = await domain.get(Devices).create(await domain.tenant(), settings);
  const gateway = await startGateway(domain);
  return { device, gateway, ...phoneOf(domain, device, gateway) };
}
