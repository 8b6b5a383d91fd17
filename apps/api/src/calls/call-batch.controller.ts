import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags, getSchemaPath } from '@nestjs/swagger';
import { z } from 'zod';
import { CallResource, Calls, DialQueue, QueueStatsResource } from '#calls';
import { isEmergencyShortCode } from '#emergency';
import { Field, type FieldType, isPlainObject, OperationId, readInput } from '#http';
import { Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { CallPlacer } from './call-placer.js';
import { NewCall } from './calls.input.js';

const MAX_CALLS = 500;

/** Each item is read by itself, so that one bad call does not refuse the others. */
const callList: FieldType = {
  schema: { type: 'array', items: { $ref: getSchemaPath(NewCall) }, minItems: 1, maxItems: MAX_CALLS },
  problem: (value) =>
    Array.isArray(value) && value.length > 0 && value.length <= MAX_CALLS && value.every(isPlainObject)
      ? undefined
      : `must be a list of 1 to ${MAX_CALLS} objects, each as for POST /v1/calls`,
};

class NewBatch {
  @Field(callList)
  calls!: object[];
}

const Outcome = z.object({
  call: CallResource.nullable(),
  error: z.object({ code: z.string(), message: z.string() }).nullable(),
});

const BatchResource = z
  .object({
    accepted: z.int().meta({ example: 499 }),
    refused: z.int().meta({ example: 1 }),
    data: z.array(Outcome).meta({ description: 'One for each call of the request, in its order.' }),
  })
  .meta({ id: 'CallBatch' });

@ApiTags('Calls')
@Controller('v1/calls')
export class CallBatchController {
  constructor(
    private readonly placer: CallPlacer,
    private readonly calls: Calls,
    private readonly queue: DialQueue,
  ) {}

  @Post('batch')
  @Endpoint('calls:write', {
    summary: 'Place up to 500 calls',
    description:
      'Each is admitted or refused by itself, in order, and takes a `campaign` channel unless it names another `pool`.',
    rateClass: 'campaign_dispatch',
    status: 202,
    returns: BatchResource,
    external: true,
  })
  async place(
    @Caller() tenant: TenantRef,
    @Body() { calls }: NewBatch,
    @OperationId() operation: string,
  ): Promise<z.infer<typeof BatchResource>> {
    const data = [];
    for (const [index, call] of calls.entries())
      data.push(await this.placeOne(tenant, call, `${operation}:${index}`));
    const accepted = data.filter(({ call }) => call).length;
    return { accepted, refused: data.length - accepted, data };
  }

  @Get('queue/stats')
  @Endpoint('calls:read', {
    summary: 'Count your outbound calls by how far they have come',
    returns: QueueStatsResource,
  })
  stats(@Caller() tenant: TenantRef): Promise<QueueStatsResource> {
    return this.queue.stats(tenant);
  }

  /** A batch that is sent again after a crash finds the calls that it placed the first time. */
  private async placeOne(
    tenant: TenantRef,
    sent: object,
    operationKey: string,
  ): Promise<z.infer<typeof Outcome>> {
    try {
      const body = readInput(NewCall, sent, 'json');
      if (isEmergencyShortCode(body.to))
        throw Refusal.invalid('to', 'cannot be an emergency number in a batch');
      const record =
        (await this.calls.findByOperation(operationKey)) ??
        (await this.placer.place(tenant, body, { pool: 'campaign', operationKey }));
      return { call: this.placer.presentWithAccess(record), error: null };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { call: null, error: { code: error.code, message: error.message } };
    }
  }
}
