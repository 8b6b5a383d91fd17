import { MAX_ROW_CHARACTERS, tooLarge } from '../limits.js';

/** Gathers a value: a `<v>`, or the `<t>` runs of a string without their phonetic guides (`<rPh>`). */
export class TextRuns {
  private gathered = '';
  private inValue = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inValue = (name === 't' || name === 'v') && !this.inGuide;
  }

  text(text: string): void {
    if (this.inValue) this.gathered += text;
    if (this.gathered.length > MAX_ROW_CHARACTERS)
      throw tooLarge('The workbook has a cell that is too long.');
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inValue = false;
  }

  take(): string {
    // What XML cannot hold is written as _xHHHH_ (§22.9.2.19).
    const value = this.gathered.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) =>
      hex === '0000' ? '' : String.fromCharCode(Number.parseInt(hex, 16)),
    );
    this.gathered = '';
    return value;
  }
}
