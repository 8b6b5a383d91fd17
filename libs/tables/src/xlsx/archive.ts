import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Refusal } from '#platform';
import { SAVE_AS } from '../file-kind.js';
import { excerpt, unreadable } from '../findings.js';
import { MB, tooLarge } from '../limits.js';

const MAX_PARTS = 5000;
const MAX_UNPACKED_BYTES = 500 * MB;
/** A real sheet packs to between a fifth and a thirtieth. Parts too small to do harm may pack better. */
const MAX_PACKING_RATIO = 150;
const HARMLESS_BYTES = 16 * MB;

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Tag names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The zip file around a workbook. Its parts are read as streams and never held whole. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  /** Judges by the sizes that the directory declares. yauzl fails a part as soon as it outgrows its own. */
  static async open(file: Buffer): Promise<Archive> {
    try {
      const zip = await yauzl.fromBufferPromise(file, { validateEntrySizes: true });
      if (zip.entryCount > MAX_PARTS) throw tooLarge(`The workbook has more than ${MAX_PARTS} parts.`);
      const parts = new Map<string, Entry>();
      let unpackedBytes = 0;
      for await (const entry of zip.eachEntry()) {
        parts.set(entry.fileName.toLowerCase(), entry);
        unpackedBytes += entry.uncompressedSize;
        if (entry.uncompressedSize > Math.max(entry.compressedSize * MAX_PACKING_RATIO, HARMLESS_BYTES)) {
          throw tooLarge(`The workbook unpacks to over ${MAX_PACKING_RATIO} times its size. Save it as CSV.`);
        }
      }
      if (unpackedBytes > MAX_UNPACKED_BYTES) {
        throw tooLarge(`The workbook unpacks to over ${MAX_UNPACKED_BYTES / MB} MB. Save it as CSV.`);
      }
      return new Archive(zip, parts);
    } catch (error) {
      throw damaged(error);
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  async read(path: string, visitor: XmlVisitor): Promise<void> {
    const steps = this.readInSteps(path, visitor);
    while (!(await steps.next()).done);
  }

  /** Pauses after each piece of the part, so that the caller can hand on what the visitor has gathered. */
  async *readInSteps(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    let bytesSinceTag = 0;
    const parser = new SaxesParser({ position: false, xmlns: false });
    parser.on('opentag', ({ name, attributes }) => visitor.open?.(local(name), attributes));
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.on('closetag', ({ name }) => {
      bytesSinceTag = 0;
      visitor.close?.(local(name));
    });

    try {
      const part = this.parts.get(path.toLowerCase());
      if (!part) throw new Error(`${path} is missing`);
      const decoder = new TextDecoder();
      for await (const chunk of (await this.zip.openReadStreamPromise(part)) as AsyncIterable<Buffer>) {
        bytesSinceTag += chunk.length;
        if (bytesSinceTag > 4 * MB) throw tooLarge('The workbook has a value of more than 4 MB.');
        parser.write(decoder.decode(chunk, { stream: true }));
        yield;
        await nextTurn();
      }
      parser.close();
    } catch (error) {
      throw damaged(error);
    }
  }
}

function damaged(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const cause = excerpt((error as Error).message);
  return unreadable(`The workbook is damaged or was cut short (${cause}). ${SAVE_AS}`);
}
