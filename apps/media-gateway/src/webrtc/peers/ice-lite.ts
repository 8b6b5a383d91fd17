import { randomBytes } from 'node:crypto';
import { classes, Message, methods, parseMessage } from 'werift';
import type { Endpoint } from '#rtp';

/** A browser goes on using the old credentials until the answer to its restart arrives, and answers get lost. */
const GENERATIONS = 4;
const MAX_PATHS = 32;

interface Credentials {
  readonly ufrag: string;
  readonly password: string;
}

interface Check {
  readonly response: Buffer;
  /** It came by the path on which we send. */
  readonly givesConsent: boolean;
}

/**
 * A lite agent (RFC 8445 §2.5), without I/O. It knows no address but those from which a check with our password has
 * come, so nothing that a peer names in SDP can be sent to, or looked up.
 */
export class IceLite {
  /** Where to send: the path that was nominated last, or until then the first that was checked. */
  selected: Endpoint | undefined;
  readonly #paths = new Set<string>();
  #generations: Credentials[] = [];
  #remoteUfrag: string | undefined;

  /** RFC 8839 §4.4.1.1.1: an offer with new credentials is a restart, and gets new ones back. */
  credentialsFor(remoteUfrag: string): Credentials {
    const [current] = this.#generations;
    if (current && remoteUfrag === this.#remoteUfrag) return current;
    const fresh = { ufrag: randomBytes(6).toString('hex'), password: randomBytes(16).toString('hex') };
    this.#remoteUfrag = remoteUfrag;
    this.#generations = [fresh, ...this.#generations].slice(0, GENERATIONS);
    return fresh;
  }

  hasChecked(from: Endpoint): boolean {
    return this.#paths.has(pathOf(from));
  }

  /** Anything but a check with our credentials gets no reply at all. */
  answer(datagram: Buffer, { address, port }: Endpoint): Check | undefined {
    const request = parseMessage(datagram);
    if (request?.messageMethod !== methods.BINDING || request.messageClass !== classes.REQUEST)
      return undefined;
    const [ufrag] = String(request.getAttributeValue('USERNAME')).split(':');
    const password = this.#generations.find((ours) => ours.ufrag === ufrag)?.password;
    if (password === undefined || port === 0 || !parseMessage(datagram, Buffer.from(password)))
      return undefined;

    const path = pathOf({ address, port });
    this.#paths.delete(path);
    const [stalest = path] = this.#paths.add(path);
    if (this.#paths.size > MAX_PATHS) this.#paths.delete(stalest);
    if (!this.selected || request.attributesKeys.includes('USE-CANDIDATE')) this.selected = { address, port };

    const response = new Message(methods.BINDING, classes.RESPONSE, request.transactionId);
    response.setAttribute('XOR-MAPPED-ADDRESS', [address.replace(/%.*/, ''), port]);
    response.addMessageIntegrity(Buffer.from(password)).addFingerprint();
    return { response: response.bytes, givesConsent: path === pathOf(this.selected) };
  }
}

function pathOf({ address, port }: Endpoint): string {
  return `${address} ${port}`;
}
