import type { Scope } from '@/lib/access/scope';
import { getTimeZone } from '@/lib/organizations/queries';
import { CSV_HEADER, csvRowOf } from '@/lib/reviews/csv';
import { getReview, itemBatches, type Review } from '@/lib/reviews/queries';
import { AppError } from '@/lib/server/errors';
import { requireStaff } from '@/lib/server/guards';
import { download, respond } from '@/lib/server/route';
import { csvStream, type CsvRow } from '@/lib/spreadsheet/write';
import { slugify } from '@/lib/ui/text';

export function GET(_: Request, route: { params: Promise<Scope & { review: string }> }): Promise<Response> {
  return respond(async () => {
    const params = await route.params;
    const context = await requireStaff(params);
    const review = await getReview(context, params.review);
    if (!review?.closed_at) throw new AppError(404, 'no_report', 'There is no such closed review.');
    const timeZone = await getTimeZone(context);
    async function* rows(closed: Review): AsyncGenerator<CsvRow[]> {
      for await (const batch of itemBatches(context, closed)) yield batch.map((item) => csvRowOf(item, timeZone));
    }
    return download(`${slugify(review.name) || 'review'}-report.csv`, csvStream(CSV_HEADER, rows(review)));
  });
}
