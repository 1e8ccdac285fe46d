import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Pair } from '@/components/example/choices';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { TextField } from '@/components/form/fields';
import { PageHeader } from '@/components/shell/page-header';
import { formatDay } from '@/lib/example/format';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteScheduleDay, saveScheduleDay } from '../actions';

export const metadata = { title: 'Schedule' };

function DayForm({ context, day }: { context: Context; day?: Rows['schedule_days'] }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveScheduleDay}
      record={day}
      noun="shooting day"
      description="Everyone on the production sees it."
    >
      <Pair>
        <TextField name="day" label="Day" type="date" defaultValue={day?.day} />
        <TextField
          name="call_time"
          label="Call time"
          type="time"
          hint="Local time at the location."
          defaultValue={day?.call_time.slice(0, 5) ?? '07:00'}
        />
      </Pair>
      <TextField name="location" label="Location" defaultValue={day?.location} />
      <TextField name="scenes" label="Scenes (optional)" defaultValue={day?.scenes ?? ''} />
    </RecordForm>
  );
}

export default protectedPage(['projects.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="Schedule"
      description="Where to be, and when."
      actions={
        <AddRecordButton
          context={context}
          permission="schedule.edit"
          label="New day"
          dialog={<DayForm context={context} />}
        />
      }
    />
    <RecordList
      {...{ context, searchParams }}
      view="schedule_days"
      noun="shooting days"
      search={['location', 'scenes']}
      title={{
        header: 'Day',
        sort: 'day',
        text: ({ day }) => formatDay(day),
        detail: ({ call_time }) => `Call at ${call_time.slice(0, 5)}`,
      }}
      columns={[
        { header: 'Location', sort: 'location', cell: ({ location }) => location },
        { header: 'Scenes', cell: ({ scenes }) => scenes },
      ]}
      actions={(day) => [
        ...editItem(context, context.can('schedule.edit'), <DayForm context={context} day={day} />),
        ...deleteItem(context, context.can('schedule.edit'), {
          action: deleteScheduleDay,
          id: day.id,
          name: formatDay(day.day),
        }),
      ]}
    />
  </>
));
