import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { AddButton } from '@/components/form/add-button';
import { DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { ProjectField } from '@/components/form/project-field';
import { EndFields } from '@/components/form/window-fields';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { whyNot } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import { findProjectWith } from '@/lib/projects/queries';
import { listReviews } from '@/lib/reviews/queries';
import { listRoles } from '@/lib/roles/queries';
import { readListQuery } from '@/lib/server/list';
import { startReviewAction } from './actions';
import { ReviewProgress } from './review-progress';

export const metadata = { title: 'Reviews' };

export default protectedPage([], async (context, searchParams) => {
  const { scope, can } = context;
  const query = readListQuery(searchParams, ['due']);
  const [page, roles, suggested] = await Promise.all([
    listReviews(context, query),
    listRoles(context),
    can('reviews.manage') ? undefined : findProjectWith(context, 'reviews.manage'),
  ]);

  const form = (
    <DialogForm
      action={startReviewAction.bind(null, scope)}
      title="Start a review"
      description="It lists the grants as they are now. Reviewers see all of them, whatever else they may see."
      submit="Start review"
    >
      <TextField name="name" label="Name" />
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
        <ProjectField label="Project" defaultChosen={suggested} inDialog />
        <SelectField name="roleId" label="Role">
          <option value="">Every kind of grant</option>
          {roles.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      </div>
      <PickerField name="reviewerIds" label="Reviewers" kind="members" />
      <EndFields label="Due" mustEnd />
    </DialogForm>
  );

  return (
    <>
      <PageHeader
        title="Reviews"
        description="Have each grant kept or revoked by someone other than its holder, and keep the report."
        actions={
          <AddButton
            primary
            label="Start review"
            disabledBecause={suggested ? undefined : whyNot(context, 'reviews.manage')}
            dialog={form}
          />
        }
      />
      <DataTable
        noun="reviews"
        page={page}
        query={query}
        rowKey={({ id }) => id}
        empty="There is no review for you to see."
        columns={[
          {
            header: 'Review',
            cell: ({ id, name, covers, closed_at }) => (
              <Titled
                title={name}
                detail={`Of ${covers}`}
                href={scopePath(scope, `/reviews/${id}${closed_at ? '/report' : ''}`)}
              />
            ),
          },
          { header: 'Progress', kind: 'wide', cell: (review) => <ReviewProgress review={review} /> },
          {
            header: 'Status',
            cell: ({ closed_at, due_at, is_overdue }) =>
              closed_at ? (
                <>
                  Closed <Time value={closed_at} />
                </>
              ) : (
                <>
                  Due <Time value={due_at} edge="end" /> {is_overdue && <Badge variant="destructive">Overdue</Badge>}
                </>
              ),
          },
        ]}
      />
    </>
  );
});
