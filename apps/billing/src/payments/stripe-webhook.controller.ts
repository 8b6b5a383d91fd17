import { Body, Controller, Headers, HttpCode, Post } from '@nestjs/common';
import { Reconciler } from '#payments';

@Controller('stripe/webhook')
export class StripeWebhookController {
  constructor(private readonly reconciler: Reconciler) {}

  @Post()
  @HttpCode(200)
  async receive(
    @Body() rawBody: Buffer = Buffer.of(),
    @Headers('stripe-signature') signature = '',
  ): Promise<object> {
    await this.reconciler.takeWebhook(rawBody, signature);
    return { received: true };
  }
}
