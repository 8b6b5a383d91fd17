import { Body, Controller, Headers, HttpCode, Post } from '@nestjs/common';
import { StripeEvents } from '#payments';

@Controller('stripe/webhook')
export class StripeWebhookController {
  constructor(private readonly stripeEvents: StripeEvents) {}

  @Post()
  @HttpCode(200)
  async receive(
    @Body() rawBody: Buffer = Buffer.of(),
    @Headers('stripe-signature') signature = '',
  ): Promise<object> {
    await this.stripeEvents.takeWebhook(rawBody, signature);
    return { received: true };
  }
}
