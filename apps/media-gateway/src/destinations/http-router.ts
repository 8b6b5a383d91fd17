import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { EgressError } from '#egress';
import { Refusal, SECOND_MS } from '#platform';
import { Destination, Destinations, type HttpRouterDestination } from '#routing';
import { BackEnds } from '#tenancy';
import type { Journey } from './journey.js';

/** Asks a tenant's server where a call should go. */
@Injectable()
export class Routers {
  constructor(
    private readonly backEnds: BackEnds,
    private readonly destinations: Destinations,
  ) {}

  /** Undefined if the server passes, with 204, or fails. An event then says how it failed. */
  async ask(
    { url, timeout_secs }: HttpRouterDestination,
    journey: Journey,
  ): Promise<Destination | undefined> {
    const { conversation, caller, signal } = journey;
    const { scope } = conversation;
    const { call } = scope;
    const question = {
      call_id: call.id,
      livemode: call.livemode,
      direction: call.direction,
      from: call.fromNumber,
      to: call.toNumber,
      participant_id: caller?.leg.id ?? null,
      device_id: caller?.leg.deviceId ?? null,
      headers: caller?.leg.sipHeaders ?? {},
      customer_reference: call.customerReference,
      metadata: call.metadata,
    };
    journey.onUnderWay?.();
    try {
      const limits = { timeoutMs: timeout_secs * SECOND_MS, signal };
      const destination = destinationIn(await this.backEnds.ask(call, url, question, limits));
      await this.destinations.check(call, 'destination', destination);
      return destination;
    } catch (error) {
      if (signal.aborted) return undefined;
      const isEgress = error instanceof EgressError;
      scope.reportUnroutable(
        url,
        isEgress ? { code: error.reason, message: error.message } : scope.refusalFor(error),
      );
      return undefined;
    }
  }
}

function destinationIn({ status, body }: { status: number; body: unknown }): Destination | undefined {
  if (status === 204) return undefined;
  if (status !== 200) throw new EgressError('bad_status', `The server answered with status ${status}.`);
  if (depthOf(body) > 8) throw Refusal.invalid('destination', 'is nested too deeply');
  const { data, error } = Destination.safeParse(body);
  if (error) throw Refusal.invalid('destination', `is not valid: ${z.prettifyError(error).slice(0, 300)}`);
  return data;
}

function depthOf(body: unknown): number {
  let depth = 0;
  for (let step = body; typeof step === 'object' && step !== null && 'fallback' in step; depth++)
    step = step.fallback;
  return depth;
}
