import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Form, PageOf, PageQuery, type Upload, UploadedFile } from '#http';
import { mapPage, type Page } from '#platform';
import {
  DeckRateResource,
  DeckVersionResource,
  ImportedDeckResource,
  ImportedVersionResource,
  type ImportOptions,
  presentDeck,
  presentDeckRate,
  presentImportedDeck,
  presentImportedVersion,
  presentVersion,
  RateDeckResource,
  RateDecks,
} from '#rating';
import { OperatorEndpoint } from '../access/endpoint.js';
import { DeckForm, DryRunQuery, LookUpQuery, VersionForm } from './rate-decks.input.js';

@ApiTags('Rate decks')
@Controller('admin/v1/rate-decks')
export class RateDecksController {
  constructor(private readonly decks: RateDecks) {}

  @Post()
  @OperatorEndpoint({
    summary: 'Import a rate deck',
    description:
      "A carrier's price list in US dollars, as CSV, TSV or xlsx. If any row is bad, nothing is imported.",
    form: DeckForm,
    status: 201,
    returns: ImportedDeckResource,
    errors: ['import_invalid'],
  })
  async import(
    @UploadedFile() file: Upload,
    @Form() form: DeckForm,
    @Query() query: DryRunQuery,
  ): Promise<ImportedDeckResource> {
    const options = importOptions(file, form, query);
    const imported = await this.decks.import(form.name ?? file.filename, file.bytes, options);
    return presentImportedDeck(imported, options.dryRun);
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

  @Post(':id/versions')
  @OperatorEndpoint({
    summary: 'Import a new version of a rate deck',
    description:
      'The file replaces the whole deck, on every trunk that uses it. An old rate holds until its new one ' +
      'takes effect, and a call keeps the rate that it was admitted with.',
    form: VersionForm,
    status: 201,
    returns: ImportedVersionResource,
    errors: ['import_invalid'],
  })
  async addVersion(
    @Param('id') id: string,
    @UploadedFile() file: Upload,
    @Form() form: VersionForm,
    @Query() query: DryRunQuery,
  ): Promise<ImportedVersionResource> {
    const options = importOptions(file, form, query);
    return presentImportedVersion(await this.decks.addVersion(id, file.bytes, options), options.dryRun);
  }

  @Get(':id/versions')
  @OperatorEndpoint({ summary: "List a rate deck's versions", returns: PageOf(DeckVersionResource) })
  async listVersions(@Param('id') id: string, @Query() page: PageQuery): Promise<Page<DeckVersionResource>> {
    return mapPage(await this.decks.listVersions(id, page), presentVersion);
  }

  @Get(':id/lookup')
  @OperatorEndpoint({
    summary: "Find a deck's rate for a call",
    returns: DeckRateResource,
    errors: ['destination_not_rated'],
  })
  async lookUp(@Param('id') id: string, @Query() { to, from, at }: LookUpQuery): Promise<DeckRateResource> {
    return presentDeckRate(await this.decks.lookUp(id, to, from, at));
  }
}

function importOptions(
  file: Upload,
  form: VersionForm,
  query: DryRunQuery,
): ImportOptions & { dryRun: boolean } {
  return {
    filename: file.filename,
    dryRun: form.dry_run === true || query.dry_run === true,
    effectiveFrom: form.effective_from,
    dateOrder: form.date_order,
    encoding: form.encoding,
    sheet: form.sheet,
  };
}
