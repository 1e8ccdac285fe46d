'use client';

import { startTransition, useEffect, useRef, useState, type ReactNode } from 'react';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import type { Scope } from '@/lib/access/scope';
import type { Directory } from '@/lib/import/directory';
import type { ReportView } from '@/lib/import/mutations';
import { countChanges } from '@/lib/import/outcomes';
import type { Choices } from '@/lib/import/plan';
import type { ActionResult } from '@/lib/server/action-result';
import { importAction } from './actions';
import { FileGuide } from './file-guide';
import { FilePicker } from './file-picker';
import { ImportProgress } from './import-progress';
import { Imported } from './imported';
import { Mapping } from './mapping';
import { Preview } from './preview';

interface Run {
  importId: string;
  isDryRun: boolean;
}

/** `crypto.randomUUID` exists only on https and localhost. */
function newId(): string {
  return 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
}

/** The file stays in the browser, and is sent again with each step, so the server keeps nothing in between. */
export function ImportForm({ scope, directory }: { scope: Scope; directory: Directory }): ReactNode {
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<Choices>({});
  const [last, setLast] = useState<{ report: ReportView; file: File; choices: Choices }>();
  const [run, setRun] = useState<Run>();
  const fields = useRef<HTMLFieldSetElement>(null);

  useEffect(() => {
    if (file) fields.current?.form?.requestSubmit();
  }, [file]);

  const report = last?.file === file ? last?.report : undefined;
  // Only what has been previewed, with these very choices, can be applied.
  const preview = last?.choices === choices ? report : undefined;
  const canApply = preview !== undefined && preview.errorCount === 0 && countChanges(preview.counts) > 0;

  async function send(): Promise<ActionResult> {
    const started = { importId: newId(), isDryRun: !canApply };
    // Outside the form's transition, which would hold it back until the reply.
    await Promise.resolve();
    setRun(started);
    try {
      const result = await importAction(scope, { ...choices, ...started, file });
      if (result.ok && file) startTransition(() => setLast({ report: result.report, file, choices }));
      return result;
    } finally {
      // Inside it again, so that the controls come back just as the form is ready for another submit.
      startTransition(() => setRun(undefined));
    }
  }

  if (report?.isApplied) return <Imported scope={scope} report={report} onRestart={() => setFile(undefined)} />;
  return (
    <ActionForm action={send} className="gap-6">
      <fieldset ref={fields} disabled={run !== undefined} className="grid min-w-0 grid-cols-1 gap-6">
        <FilePicker
          file={file}
          onChange={(chosen) => {
            // A corrected copy of the same file keeps the choices made for it.
            if (chosen.name !== (file ?? last?.file)?.name) setChoices({});
            setFile(chosen);
          }}
        />
        {file && <Mapping directory={directory} reading={report?.reading} choices={choices} onChange={setChoices} />}
      </fieldset>
      {!file && <FileGuide directory={directory} />}
      <FormError />
      {preview && <Preview report={preview} timeZone={directory.timeZone} />}
      {file && (canApply || !preview) && (
        <div className="sticky bottom-0 flex flex-wrap items-center gap-x-4 gap-y-2 border-t bg-background py-3">
          {/* Two buttons in two places, so that a double click on Preview cannot import. */}
          {!canApply && <SubmitButton>Preview</SubmitButton>}
          {run ? (
            <ImportProgress {...run} />
          ) : (
            <p className="flex-1 text-muted-foreground">
              {canApply ? 'All rows are applied together, or none is.' : 'A preview changes nothing.'}
            </p>
          )}
          {canApply && <SubmitButton>Import</SubmitButton>}
        </div>
      )}
    </ActionForm>
  );
}
