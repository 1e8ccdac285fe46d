import { Download } from 'lucide-react';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Rows, type Column } from '@/components/data-table/rows';
import { PageHeader, Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Time } from '@/components/ui/time';
import { scopePath } from '@/lib/access/scope';
import { OUTCOMES, type ReviewItem } from '@/lib/reviews/item';
import { getReview, itemBatches, listReviewItems } from '@/lib/reviews/queries';
import { countOf, listOf } from '@/lib/ui/text';
import { Decider, Grant } from '../item-cells';
import { PrintButton } from './print-button';

export const metadata = { title: 'Review report' };

const PRINTED = 2000;

const COLUMNS: Column<ReviewItem>[] = [
  { header: 'Grant', cell: (item) => <Grant item={item} /> },
  {
    header: 'Outcome',
    cell: (item) => (
      <>
        {[item.outcome && OUTCOMES[item.outcome], item.failure].filter(Boolean).join('. ')}
        <Decider item={item} />
      </>
    ),
  },
];

export default protectedPage<{ review: string }>([], async (context, _, params) => {
  const review = (await getReview(context, params.review)) ?? notFound();
  const { id, name, covers, items, decided, to_revoke, failed, closed_at } = review;
  const path = scopePath(context.scope, `/reviews/${id}`);
  if (!closed_at) redirect(path);
  const rows: ReviewItem[] = [];
  for await (const batch of itemBatches(context, review, PRINTED)) rows.push(...batch);
  const failures =
    failed > 0 ? (await listReviewItems(context, id, { search: '', pageSize: 1000, offset: 0 }, 'failed')).rows : [];
  const table = (noun: string, shown: ReviewItem[]): ReactNode => (
    <Rows noun={noun} rows={shown} rowKey={({ position }) => String(position)} columns={COLUMNS} />
  );
  const cutShort = (shown: ReviewItem[], total: number): ReactNode =>
    shown.length < total && <Alert>This page has the first {countOf(shown.length, 'grant')}. The CSV has all.</Alert>;

  const facts = {
    Covers: `${context.workspace.organization.name}: ${covers}`,
    Started: (
      <>
        <Time value={review.created_at} edge="moment" />, by {review.started_by ?? 'the service'}
      </>
    ),
    Closed: (
      <>
        <Time value={closed_at} edge="moment" />, by {review.closed_by ?? 'the service'}
      </>
    ),
    Reviewers: listOf(review.reviewers.map((each) => each ?? 'a former member')),
    Result: `${countOf(items, 'grant')}: ${decided - to_revoke} kept, ${to_revoke - failed} revoked or gone, ${failed} could not be revoked, ${items - decided} not reviewed`,
  };
  return (
    <>
      <PageHeader
        title={`Report: ${name}`}
        actions={
          <div className="flex gap-2 print:hidden">
            <Button asChild variant="outline">
              <a href={`${path}/export`} download>
                <Download />
                Download CSV
              </a>
            </Button>
            <PrintButton />
          </div>
        }
      />
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-6 gap-y-1">
        {Object.entries(facts).map(([term, fact]) => (
          <div key={term} className="contents">
            <dt className="text-muted-foreground">{term}</dt>
            <dd className="wrap-anywhere">{fact}</dd>
          </div>
        ))}
      </dl>
      {failed > 0 && (
        <Section title="Could not be revoked" description="These still stood when the review closed.">
          {cutShort(failures, failed)}
          {table('grants that could not be revoked', failures)}
        </Section>
      )}
      <Section title="All grants">
        {cutShort(rows, items)}
        {table('grants', rows)}
      </Section>
    </>
  );
});
