import { Injectable } from '@nestjs/common';
import type { RecordingOptions, ToolCommand } from '#calls';
import { Refusal } from '#platform';
import type { StreamDestination } from '#routing';
import type { Conversation } from '../calls/conversation.js';
import type { Journey, Outcome } from '../destinations/journey.js';

export interface ToolSet {
  execute(tool: ToolCommand, operationId: string): Promise<unknown>;
  record(options: RecordingOptions): void;
  connectStream(destination: StreamDestination, journey: Journey): Promise<Outcome>;
}

@Injectable()
export class CallTools {
  attach(_conversation: Conversation): ToolSet {
    const refuse = (): Promise<never> => Promise.reject(new Refusal('service_unavailable', 'Not available.'));
    return { execute: refuse, record: () => undefined, connectStream: refuse };
  }
}
