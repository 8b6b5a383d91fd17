import { Module } from '@nestjs/common';
import { CallsModule, RecordingFilesModule } from '#calls';
import { RecordingCommandsController } from './recording-commands.controller.js';
import { RecordingsController } from './recordings.controller.js';

@Module({
  imports: [CallsModule, RecordingFilesModule],
  controllers: [RecordingCommandsController, RecordingsController],
})
export class RecordingsRoutes {}
