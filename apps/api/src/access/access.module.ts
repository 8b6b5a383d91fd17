import { Module } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, DiscoveryModule } from '@nestjs/core';
import { IdempotencyInterceptor, IdempotencyModule, InputInterceptor } from '#http';
import { TenancyModule } from '#tenancy';
import { AuditInterceptor } from '../audit-log/audit.interceptor.js';
import { AccessGuard } from './access.guard.js';
import { KeyGuard } from './key.guard.js';
import { KeyStrategy } from './key.strategy.js';
import { RateLimiter } from './rate-limiter.js';
import { RouteCheck } from './route-check.js';

/** What every request passes through on its way to a route, in this order. */
@Module({
  imports: [DiscoveryModule, IdempotencyModule, TenancyModule],
  providers: [
    { provide: APP_GUARD, useClass: KeyGuard },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: InputInterceptor },
    { provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor },
    { provide: APP_INTERCEPTOR, useClass: AuditInterceptor },
    KeyStrategy,
    RateLimiter,
    RouteCheck,
  ],
})
export class AccessModule {}
