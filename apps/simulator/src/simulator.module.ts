import { Module, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Logger } from '#platform';
import { SimulatedCarrier } from './carrier/simulated-carrier.js';
import { SimulatorSettings } from './simulator.settings.js';
import { StripeStandIn } from './stripe/stripe-stand-in.js';

@Module({})
export class SimulatorModule implements OnModuleInit, OnApplicationShutdown {
  private readonly running: { stop(): Promise<void> }[] = [];

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly log: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    const { host, carrier, stripe } = this.settings;
    const onError = (err: unknown): void => this.log.error({ err }, 'The simulator failed at something');
    this.running.push(await SimulatedCarrier.start({ host, ...carrier, onError }));
    if (stripe) this.running.push(await StripeStandIn.start({ host, ...stripe, onError }));
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all(this.running.map((part) => part.stop()));
  }
}
