import { Module } from '@nestjs/common';
import { PromptsModule } from '#prompts';
import { AudioFilesController } from './audio-files.controller.js';

@Module({ imports: [PromptsModule], controllers: [AudioFilesController] })
export class AudioFilesRoutes {}
