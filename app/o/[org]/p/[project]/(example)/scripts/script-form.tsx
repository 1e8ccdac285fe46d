import type { ReactNode } from 'react';
import { ChoiceField, Pair } from '@/components/example/choices';
import { RecordForm } from '@/components/example/record-editing';
import { TextareaField, TextField } from '@/components/form/fields';
import { PinnedValue } from '@/components/form/pinned-value';
import { digestOf } from '@/lib/example/production/mutations';
import { REVISIONS } from '@/lib/example/production/schema';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { saveScript } from '../actions';

export function ScriptForm({ context, script }: { context: Context; script?: Rows['v_scripts'] }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveScript}
      record={script}
      noun="script"
      description="Those who may read scripts here see it."
    >
      <PinnedValue name="opened" value={digestOf(script?.body ?? '')} />
      <Pair>
        <TextField name="name" label="Title" defaultValue={script?.name} />
        <ChoiceField name="revision" values={REVISIONS} current={script?.revision} />
      </Pair>
      <TextareaField
        name="body"
        label="Text"
        rows={10}
        className="[&_textarea]:font-mono"
        defaultValue={script?.body}
      />
    </RecordForm>
  );
}
