import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { StorageModule } from '#storage';
import { AudioFile } from './audio-file.js';
import { AudioFiles } from './audio-files.js';

/** Needs `StorageSettings`. */
@Module({
  imports: [TypeOrmModule.forFeature([AudioFile]), StorageModule],
  providers: [AudioFiles],
  exports: [AudioFiles],
})
export class PromptsModule {}
