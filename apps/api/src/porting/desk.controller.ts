import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page } from '#platform';
import {
  CommentResource,
  Comments,
  Desk,
  DeskOrderResource,
  OrderBook,
  presentComment,
  presentTimelineEntry,
  Timeline,
  TimelineEntryResource,
} from '#porting';
import { OperatorEndpoint } from '../access/endpoint.js';
import { Letters } from './letters.js';
import { DeskQuery, NewDeskComment, PortTransition } from './orders.input.js';

@ApiTags('Porting desk')
@Controller('admin/v1/porting-orders')
export class PortingDeskController {
  constructor(
    private readonly desk: Desk,
    private readonly book: OrderBook,
    private readonly timeline: Timeline,
    private readonly comments: Comments,
    private readonly letters: Letters,
  ) {}

  @Get()
  @OperatorEndpoint({ summary: "List all tenants' live porting orders", returns: PageOf(DeskOrderResource) })
  async list(@Query() query: DeskQuery): Promise<Page<DeskOrderResource>> {
    const atVendor = query.worked_by && query.worked_by === 'carrier';
    const page = await this.book.list(
      'desk',
      { status: query.status, e164: query.phone_number, tenantId: query.tenant_id, atVendor },
      query,
    );
    return { ...page, data: await Promise.all(page.data.map((order) => this.desk.show(order))) };
  }

  @Get(':id')
  @OperatorEndpoint({ summary: 'Read a porting order', returns: DeskOrderResource })
  async get(@Param('id') id: string): Promise<DeskOrderResource> {
    return this.desk.show(await this.book.get('desk', id));
  }

  @Post(':id/transitions')
  @OperatorEndpoint({
    summary: 'Move a porting order',
    returns: DeskOrderResource,
    errors: ['invalid_transition'],
  })
  async transition(@Param('id') id: string, @Body() body: PortTransition): Promise<DeskOrderResource> {
    const step = { status: body.status, focAt: body.foc_date, reason: body.reason };
    return this.desk.show(await this.desk.transition(id, step, body.take_over ?? false));
  }

  @Get(':id/loa')
  @OperatorEndpoint({ summary: 'Download an unsigned letter of authorisation', returns: 'application/pdf' })
  async letter(@Param('id') id: string): Promise<StreamableFile> {
    return this.letters.download(await this.book.get('desk', id));
  }

  @Get(':id/timeline')
  @OperatorEndpoint({ summary: 'List what has happened to an order', returns: PageOf(TimelineEntryResource) })
  async listTimeline(
    @Param('id') id: string,
    @Query() page: PageQuery,
  ): Promise<Page<TimelineEntryResource>> {
    return mapPage(await this.timeline.list(await this.book.get('desk', id), {}, page), presentTimelineEntry);
  }

  @Get(':id/comments')
  @OperatorEndpoint({ summary: "List an order's comments", returns: PageOf(CommentResource) })
  async listComments(@Param('id') id: string, @Query() page: PageQuery): Promise<Page<CommentResource>> {
    return mapPage(
      await this.timeline.list(await this.book.get('desk', id), { type: 'comment' }, page),
      presentComment,
    );
  }

  @Post(':id/comments')
  @OperatorEndpoint({ summary: 'Comment on an order', status: 201, returns: CommentResource })
  async comment(
    @Param('id') id: string,
    @Body() { body, internal = false }: NewDeskComment,
  ): Promise<CommentResource> {
    return presentComment(await this.comments.fromDesk(id, body, internal));
  }
}
