import { Module } from '@nestjs/common';
import { Postman } from '#mail';
import { MailSender } from './mail-sender.js';

@Module({ providers: [MailSender, Postman] })
export class MailSendingModule {}
