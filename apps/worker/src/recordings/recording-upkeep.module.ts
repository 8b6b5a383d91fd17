import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import {
  CallsModule,
  PURGE_RECORDINGS,
  REAP_TOOLS,
  RecordingFiles,
  RecordingFilesModule,
  ToolReaper,
} from '#calls';
import { Chores } from '#platform';
import { StorageModule } from '#storage';
import { RecordingFinisher } from './recording-finisher.js';

@Module({ imports: [CallsModule, RecordingFilesModule, StorageModule], providers: [RecordingFinisher] })
export class RecordingUpkeepModule implements OnApplicationBootstrap {
  constructor(
    private readonly chores: Chores,
    private readonly reaper: ToolReaper,
    private readonly files: RecordingFiles,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run(REAP_TOOLS, () => this.reaper.reap());
    await this.chores.run(PURGE_RECORDINGS, () => this.files.purge());
  }
}
