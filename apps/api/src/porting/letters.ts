import { Injectable, StreamableFile } from '@nestjs/common';
import { IssuerSettings } from '#invoices';
import { type PortingOrder, renderLetter } from '#porting';

/** Letters of authorisation, made out to the operator under the name that its invoices have. */
@Injectable()
export class Letters {
  constructor(private readonly operator: IssuerSettings) {}

  async download(order: PortingOrder): Promise<StreamableFile> {
    const disposition = `attachment; filename="loa-${order.id}.pdf"`;
    return new StreamableFile(await renderLetter(order, this.operator), {
      type: 'application/pdf',
      disposition,
    });
  }
}
