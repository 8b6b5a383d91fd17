import { Module } from '@nestjs/common';
import { Mail } from './mail.js';

/** Queues mail. The app that sends it provides `Postman` too, and needs `MailSettings`. */
@Module({ providers: [Mail], exports: [Mail] })
export class MailModule {}
