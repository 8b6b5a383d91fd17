import { Module } from '@nestjs/common';
import { StorageModule } from '#storage';
import { CallsModule } from '../calls.module.js';
import { RecordingFiles } from './recording-files.js';

/** Needs `StorageSettings`. */
@Module({ imports: [CallsModule, StorageModule], providers: [RecordingFiles], exports: [RecordingFiles] })
export class RecordingFilesModule {}
