import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Field, Form, OptionalField, PageOf, PageQuery, text, type Upload, UploadedFile } from '#http';
import { mapPage, type Page } from '#platform';
import {
  DeckRateResource,
  ImportedDeckResource,
  presentDeck,
  presentDeckRate,
  RateDeckResource,
  RateDecks,
} from '#rating';
import { OperatorEndpoint } from '../access/endpoint.js';
import { phoneNumber } from '../numbers/number-fields.js';

class DeckForm {
  @OptionalField(text(120))
  name?: string;
}

class RateQuery {
  @Field(phoneNumber)
  to!: string;
}

@ApiTags('Rate decks')
@Controller('admin/v1/rate-decks')
export class RateDecksController {
  constructor(private readonly decks: RateDecks) {}

  @Post()
  @OperatorEndpoint({
    summary: 'Import a rate deck',
    description:
      'A CSV file of `prefix,rate` rows, in dollars a minute. If any row is bad, nothing is imported.',
    form: DeckForm,
    status: 201,
    returns: ImportedDeckResource,
    errors: ['import_invalid'],
  })
  import(@UploadedFile() file: Upload, @Form() form: DeckForm): Promise<ImportedDeckResource> {
    return this.decks.import(form.name ?? file.filename, file.bytes);
  }

  @Get()
  @OperatorEndpoint({ summary: 'List rate decks', returns: PageOf(RateDeckResource) })
  async list(@Query() page: PageQuery): Promise<Page<RateDeckResource>> {
    return mapPage(await this.decks.list(page), presentDeck);
  }

  @Get(':id')
  @OperatorEndpoint({ summary: 'Read a rate deck', returns: RateDeckResource })
  async get(@Param('id') id: string): Promise<RateDeckResource> {
    return presentDeck(await this.decks.get(id));
  }

  @Get(':id/lookup')
  @OperatorEndpoint({
    summary: "Find a deck's rate for a number",
    returns: DeckRateResource,
    errors: ['destination_not_rated'],
  })
  async lookUp(@Param('id') id: string, @Query() { to }: RateQuery): Promise<DeckRateResource> {
    return presentDeckRate(await this.decks.lookUp(id, to));
  }
}
