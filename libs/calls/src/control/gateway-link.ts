import { Injectable } from '@nestjs/common';
import { Logger, newId, PubSub, Refusal, type RefusalCode, SECOND_MS } from '#platform';
import type { AddressedCommand } from './command.js';

const ACK_TIMEOUT_MS = 5 * SECOND_MS;

interface Request extends AddressedCommand {
  readonly replyTo: string;
  readonly sequence: number;
}

interface Acknowledgement {
  readonly sequence: number;
  readonly result?: unknown;
  readonly refusal?: { readonly code: RefusalCode; readonly message: string };
}

const NO_ANSWER = [
  'service_unavailable',
  'The gateway that carries this call did not answer. Try again.',
] as const;

/** Nothing is listening under that gateway's id, as against its being slow. */
export class GatewayGone extends Refusal {}

/** Carries commands over Redis to the gateway that has a call, and its acknowledgements back. */
@Injectable()
export class GatewayLink {
  private readonly replyTo = `acks:${newId('link')}`;
  private readonly waiting = new Map<number, (ack: Acknowledgement) => void>();
  private listening: Promise<unknown> | undefined;
  private sequence = 0;

  constructor(
    private readonly pubSub: PubSub,
    private readonly log: Logger,
  ) {}

  /** Resolves once the gateway has acted, and throws its refusal if it would not. */
  async send(gatewayId: string, addressed: AddressedCommand): Promise<unknown> {
    await this.listen();
    const request: Request = { ...addressed, replyTo: this.replyTo, sequence: ++this.sequence };
    const { promise, resolve } = Promise.withResolvers<Acknowledgement | undefined>();
    const timer = setTimeout(resolve, ACK_TIMEOUT_MS, undefined);
    this.waiting.set(request.sequence, resolve);
    try {
      const heard = await this.pubSub.publish(`gateway:${gatewayId}`, JSON.stringify(request));
      if (heard === 0) throw new GatewayGone(...NO_ANSWER);
      const ack = await promise;
      if (!ack) throw new Refusal(...NO_ANSWER);
      if (ack.refusal) throw new Refusal(ack.refusal.code, ack.refusal.message);
      return ack.result;
    } finally {
      clearTimeout(timer);
      this.waiting.delete(request.sequence);
    }
  }

  /** The gateway's side. `execute` refuses a command by throwing a `Refusal`. */
  async serve(gatewayId: string, execute: (addressed: AddressedCommand) => Promise<unknown>): Promise<void> {
    const handle = async ({ replyTo, sequence, ...addressed }: Request): Promise<void> => {
      let ack: Acknowledgement;
      try {
        ack = { sequence, result: await execute(addressed) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        ack = { sequence, refusal: { code: error.code, message: error.message } };
      }
      await this.pubSub.publish(replyTo, JSON.stringify(ack));
    };
    await this.pubSub.subscribe(`gateway:${gatewayId}`, (message) => {
      handle(JSON.parse(message) as Request).catch((err: unknown) =>
        this.log.error({ err }, 'A command failed'),
      );
    });
  }

  private listen(): Promise<unknown> {
    this.listening ??= this.pubSub
      .subscribe(this.replyTo, (message) => {
        const ack = JSON.parse(message) as Acknowledgement;
        this.waiting.get(ack.sequence)?.(ack);
      })
      .catch((error: unknown) => {
        this.listening = undefined;
        throw error;
      });
    return this.listening;
  }
}
