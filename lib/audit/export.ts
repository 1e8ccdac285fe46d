import 'server-only';
import type { NextRequest } from 'next/server';
import type { Scope } from '@/lib/access/scope';
import { getTimeZone } from '@/lib/organizations/queries';
import { requirePermission } from '@/lib/server/guards';
import { download, respond } from '@/lib/server/route';
import { csvStream, type CsvRow } from '@/lib/spreadsheet/write';
import { csvHeader, csvRowIn } from './csv';
import { readFilters } from './filters';
import { entryBatches } from './queries';

/** The route handler for a scope's log as CSV. It takes the page's filters. */
export function exportEntries(request: NextRequest, { params }: { params: Promise<Scope> }): Promise<Response> {
  return respond(async () => {
    const context = await requirePermission(await params, 'audit.view');
    const filters = readFilters(Object.fromEntries(request.nextUrl.searchParams));
    const timeZone = await getTimeZone(context);
    const toRow = csvRowIn(timeZone);
    async function* rows(): AsyncGenerator<CsvRow[]> {
      for await (const batch of entryBatches(context, filters)) yield batch.map(toRow);
    }
    const name = [context.scope.org, context.scope.project, 'audit-log.csv'].filter(Boolean).join('-');
    return download(name, csvStream(csvHeader(timeZone), rows()));
  });
}
