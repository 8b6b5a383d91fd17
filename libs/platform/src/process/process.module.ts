import { type DynamicModule, Module } from '@nestjs/common';
import { Registry } from 'prom-client';
import { Clock } from '../clock.js';
import { Logger } from './logger.js';
import { Readiness } from './readiness.js';

/** What every process has, with or without a database. */
@Module({})
export class ProcessModule {
  static with(log: Logger, readiness = new Readiness(), metrics = new Registry()): DynamicModule {
    return {
      module: ProcessModule,
      global: true,
      providers: [
        Clock,
        { provide: Logger, useValue: log },
        { provide: Readiness, useValue: readiness },
        { provide: Registry, useValue: metrics },
      ],
      exports: [Clock, Logger, Readiness, Registry],
    };
  }
}
