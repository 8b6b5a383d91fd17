import { Module } from '@nestjs/common';
import { ModeSettings } from '#platform';
import { addressPolicy } from './address-policy.js';
import { Egress } from './egress.js';
import { dnsResolver } from './resolver.js';

@Module({
  providers: [
    {
      provide: Egress,
      inject: [ModeSettings],
      useFactory: ({ mode }: ModeSettings) => new Egress(addressPolicy(mode), dnsResolver()),
    },
  ],
  exports: [Egress],
})
export class EgressModule {}
