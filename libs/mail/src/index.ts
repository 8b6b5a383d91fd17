export { Mail, type QueuedMail, SEND_MAIL } from './mail.js';
export { MailModule } from './mail.module.js';
export { MailSettings } from './mail.settings.js';
export { Postman } from './postman.js';
