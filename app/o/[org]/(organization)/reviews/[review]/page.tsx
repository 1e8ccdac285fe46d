import { notFound, redirect } from 'next/navigation';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { NoMatch } from '@/components/data-table/empty-state';
import { Pagination } from '@/components/data-table/pagination';
import { Rows, type Column } from '@/components/data-table/rows';
import { Toolbar } from '@/components/data-table/toolbar';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { ChangePreview } from '@/components/preview/change-preview';
import { PageHeader } from '@/components/shell/page-header';
import { Time } from '@/components/ui/time';
import { describeNeed } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import { describeItem, type ReviewItem } from '@/lib/reviews/item';
import { getReview, listReviewItems } from '@/lib/reviews/queries';
import { oneOf, readListQuery } from '@/lib/server/list';
import { countOf, listOf } from '@/lib/ui/text';
import { closeReviewAction } from '../actions';
import { ReviewProgress } from '../review-progress';
import { DecisionForm } from './decision-form';
import { Decider, DecisionButtons, Grant } from './item-cells';

export const metadata = { title: 'Review' };

const SHOWN = { '': 'All grants', undecided: 'Undecided', hinted: 'Worth a look', revoke: 'To be revoked' };

const TICK: Column<ReviewItem> = {
  header: 'Ticked',
  kind: 'actions',
  cell: (item) =>
    !item.is_own && (
      <input
        type="checkbox"
        name="positions[]"
        value={item.position}
        aria-label={`${item.holder}, ${describeItem(item)}`}
        className="ml-3 align-middle"
      />
    ),
};
const GRANT: Column<ReviewItem> = { header: 'Grant', cell: (item) => <Grant item={item} /> };
const FOR_REVIEWERS: Column<ReviewItem>[] = [
  TICK,
  GRANT,
  { header: 'Decided by', kind: 'wide', cell: (item) => <Decider item={item} /> },
  { header: 'Decision', kind: 'actions', cell: (item) => <DecisionButtons item={item} /> },
];
const FOR_READERS: Column<ReviewItem>[] = [
  GRANT,
  {
    header: 'Decision',
    cell: (item) => (
      <>
        {item.decision ? { keep: 'Keep', revoke: 'Revoke' }[item.decision] : 'Undecided'}
        <Decider item={item} />
      </>
    ),
  },
];

export default protectedPage<{ review: string }>([], async (context, searchParams, params) => {
  const { scope } = context;
  const review = (await getReview(context, params.review)) ?? notFound();
  const { id, name, covers, items, decided, to_revoke, is_reviewer } = review;
  if (review.closed_at) redirect(scopePath(scope, `/reviews/${id}/report`));
  const query = readListQuery(searchParams, ['position'], 50);
  const { rows, total } = await listReviewItems(context, id, query, oneOf(query.params.show, Object.keys(SHOWN)));
  const table = (
    <Rows
      noun="grants"
      rows={rows}
      rowKey={({ position }) => String(position)}
      columns={is_reviewer ? FOR_REVIEWERS : FOR_READERS}
    />
  );

  return (
    <>
      <PageHeader
        title={name}
        description={
          <>
            Of {covers}, by {listOf(review.reviewers.map((each) => each ?? 'a former member'))}. Due{' '}
            <Time value={review.due_at} edge="end" />. Nothing is revoked until it closes.
          </>
        }
        actions={
          <DisabledBecause reason={review.can_close ? undefined : describeNeed(['reviews.manage'])}>
            <DialogButton
              dialog={
                <DialogForm
                  action={closeReviewAction.bind(null, scope)}
                  values={{ id }}
                  title={`Close ${name}?`}
                  description={`This revokes ${countOf(to_revoke, 'grant')}, as far as you may, and freezes the report. ${decided < items ? `${countOf(items - decided, 'grant')} with no decision will stay, listed as not reviewed.` : ''}`}
                  submit="Close review"
                  destructive
                >
                  <ChangePreview />
                </DialogForm>
              }
            >
              Close review
            </DialogButton>
          </DisabledBecause>
        }
      />
      <ReviewProgress review={review} />
      <div className="grid grid-cols-1 gap-3">
        <Toolbar
          noun="grants"
          params={query.params}
          filters={[
            { name: 'show', label: 'Show', options: Object.entries(SHOWN).map(([value, label]) => ({ value, label })) },
          ]}
        />
        {rows.length === 0 ? (
          <NoMatch noun="grants" />
        ) : is_reviewer ? (
          <DecisionForm reviewId={id}>{table}</DecisionForm>
        ) : (
          table
        )}
        <Pagination noun="grants" {...query} total={total} />
      </div>
    </>
  );
});
