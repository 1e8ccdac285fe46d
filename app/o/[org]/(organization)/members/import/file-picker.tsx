'use client';

import { FileSpreadsheet, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useFieldError } from '@/components/form/action-form';
import { Alert } from '@/components/ui/alert';
import { MAX_BYTES, TOO_LARGE } from '@/lib/spreadsheet/table';
import { cn } from '@/lib/ui/cn';

export function FilePicker({ file, onChange }: { file: File | undefined; onChange: (file: File) => void }): ReactNode {
  const [refusal, setRefusal] = useState<string>();
  const serverError = useFieldError('file');
  const error = refusal ?? serverError;

  async function take(input: HTMLInputElement): Promise<void> {
    const chosen = input.files?.[0];
    if (!chosen) return;
    // A copy, so that what is applied is what was previewed, even if the file is saved again in between.
    const bytes = chosen.size > MAX_BYTES ? undefined : await chosen.arrayBuffer().catch(() => undefined);
    // Otherwise choosing the same file again, once it is corrected, would not count as a change.
    input.value = '';
    if (bytes) onChange(new File([bytes], chosen.name));
    const why = chosen.size > MAX_BYTES ? TOO_LARGE : 'It may be a folder, or locked by another program.';
    setRefusal(bytes ? undefined : `${chosen.name} was not read. ${why}`);
  }

  const Icon = file ? FileSpreadsheet : Upload;
  return (
    <div data-field="file" className="grid grid-cols-1 gap-3">
      <div
        className={cn(
          'relative flex items-center gap-3 rounded-lg border border-input px-4 outline-ring hover:bg-sidebar has-focus-visible:outline-2',
          file ? 'py-3' : 'flex-col border-dashed py-10 text-center',
        )}
      >
        <Icon className="size-5 shrink-0 text-muted-foreground" />
        <div className="min-w-0">
          <p className="font-medium wrap-anywhere">{file?.name ?? 'Choose a file, or drop it here'}</p>
          <p className="text-xs text-muted-foreground">
            {file
              ? 'Choose another, or this one again once it is corrected'
              : 'CSV or .xlsx, up to 10 MB and 50,000 rows'}
          </p>
        </div>
        <input
          type="file"
          aria-label="File"
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={({ target }) => void take(target)}
          className="absolute inset-0 size-full cursor-pointer opacity-0 file:cursor-pointer"
        />
      </div>
      {error && <Alert variant="destructive">{error}</Alert>}
    </div>
  );
}
