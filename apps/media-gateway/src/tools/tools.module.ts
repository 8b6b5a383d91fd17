import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { EgressModule } from '#egress';
import { BackEndsModule } from '#tenancy';
import { CallTools } from './call-tools.js';
import { SegmentThread } from './recording/segment-thread.js';
import { SocketThread } from './streaming/socket-thread.js';

/** Needs `StorageSettings` and `StreamSettings`. */
@Module({
  imports: [BackEndsModule, CallsModule, EgressModule],
  providers: [CallTools, SegmentThread, SocketThread],
  exports: [CallTools],
})
export class ToolsModule {}
