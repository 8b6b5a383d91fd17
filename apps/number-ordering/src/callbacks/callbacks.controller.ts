import { Body, Controller, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { CarrierCallbacks } from '#carriers';
import { Refusal } from '#platform';

@Controller('carriers/:id/callbacks')
export class CallbacksController {
  constructor(private readonly callbacks: CarrierCallbacks) {}

  @Post()
  @HttpCode(200)
  async receive(
    @Param('id') id: string,
    @Req() { headers, url }: FastifyRequest,
    @Body() body: Buffer = Buffer.of(),
  ): Promise<object> {
    if (!/^\w+$/.test(id)) throw Refusal.notFound('carrier', 'with that id');
    await this.callbacks.receive(id, { headers, query: url.replace(/^[^?]*/, ''), body });
    return { received: true };
  }
}
