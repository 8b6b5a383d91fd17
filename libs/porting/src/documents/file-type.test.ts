import { expect, test } from 'vitest';
import { contentTypeOf, filenameFor } from './file-type.js';

test.each([
  ['255044462d312e370a', 'application/pdf'],
  ['89504e470d0a1a0a0000000d49484452', 'image/png'],
  ['ffd8ffe000104a464946', 'image/jpeg'],
  ['ffd8ffe100184578696600', 'image/jpeg'],
])('a file that starts with %s is %s', (hex, type) => {
  expect(contentTypeOf(Buffer.from(hex, 'hex'))).toBe(type);
});

test.each(['<html>%PDF-1.7', '<svg/>', 'GIF89a', 'PK\x03\x04', 'MZ', '%PD'])('%j is refused', (content) => {
  expect(() => contentTypeOf(Buffer.from(content))).toThrow('file must be a PDF, PNG or JPEG');
});

test.each([
  ['Bill.PDF', 'Bill.PDF'],
  ['bill.html', 'bill.html.pdf'],
  ['C:\\scans\\..\\счёт.pdf', 'счёт.pdf'],
  ['bill\u202efdp.exe\r\n', 'billfdp.exe.pdf'],
  ['', 'document.pdf'],
  ['x'.repeat(500), `${'x'.repeat(120)}.pdf`],
])('a PDF sent as %j is named safely', (sent, name) => {
  expect(filenameFor(sent, 'application/pdf')).toBe(name);
});
