import { Module } from '@nestjs/common';
import { IdempotencyKeys } from './idempotency-keys.js';

/** What `IdempotencyInterceptor` needs. */
@Module({ providers: [IdempotencyKeys], exports: [IdempotencyKeys] })
export class IdempotencyModule {}
