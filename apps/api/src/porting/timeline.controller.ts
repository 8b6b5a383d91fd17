import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf, PageQuery } from '#http';
import { mapPage, type Page } from '#platform';
import {
  CommentResource,
  Comments,
  OrderBook,
  presentComment,
  presentTimelineEntry,
  Timeline,
  TimelineEntryResource,
} from '#porting';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { NewPortComment } from './orders.input.js';

@ApiTags('Porting')
@Controller('v1/numbers/porting-orders/:id')
export class PortingTimelineController {
  constructor(
    private readonly book: OrderBook,
    private readonly timeline: Timeline,
    private readonly comments: Comments,
  ) {}

  @Get('timeline')
  @Endpoint('numbers:read', {
    summary: 'List what has happened to an order',
    returns: PageOf(TimelineEntryResource),
  })
  async list(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Query() page: PageQuery,
  ): Promise<Page<TimelineEntryResource>> {
    return mapPage(
      await this.timeline.list(await this.book.get(tenant, id), { internal: false }, page),
      presentTimelineEntry,
    );
  }

  @Get('comments')
  @Endpoint('numbers:read', { summary: "List an order's comments", returns: PageOf(CommentResource) })
  async listComments(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Query() page: PageQuery,
  ): Promise<Page<CommentResource>> {
    const order = await this.book.get(tenant, id);
    return mapPage(
      await this.timeline.list(order, { type: 'comment', internal: false }, page),
      presentComment,
    );
  }

  @Post('comments')
  @Endpoint('numbers:write', { summary: 'Comment on an order', status: 201, returns: CommentResource })
  async comment(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { body }: NewPortComment,
  ): Promise<CommentResource> {
    return presentComment(await this.comments.fromTenant(tenant, id, body));
  }
}
