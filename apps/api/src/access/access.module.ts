import { Module } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, DiscoveryModule } from '@nestjs/core';
import { CallsModule } from '#calls';
import { IdempotencyInterceptor, IdempotencyModule, InputInterceptor } from '#http';
import { TenancyModule } from '#tenancy';
import { AuditInterceptor } from '../audit-log/audit.interceptor.js';
import { AccessGuard } from './access.guard.js';
import { EmergencyPass } from './emergency-pass.js';
import { KeyGuard } from './key.guard.js';
import { KeyStrategy } from './key.strategy.js';
import { PublishableGuard } from './publishable-guard.js';
import { RateLimiter } from './rate-limiter.js';
import { RouteCheck } from './route-check.js';

/** What every request passes through on its way to a route, in this order. */
@Module({
  imports: [CallsModule, DiscoveryModule, IdempotencyModule, TenancyModule],
  providers: [
    { provide: APP_GUARD, useClass: KeyGuard },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: InputInterceptor },
    { provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor },
    { provide: APP_INTERCEPTOR, useClass: AuditInterceptor },
    EmergencyPass,
    KeyStrategy,
    PublishableGuard,
    RateLimiter,
    RouteCheck,
  ],
})
export class AccessModule {}
