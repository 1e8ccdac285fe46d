import type { ReactNode } from 'react';
import { Rows } from '@/components/data-table/rows';
import { Section } from '@/components/shell/page-header';
import type { Directory } from '@/lib/import/directory';

export function FileGuide({ directory: { timeZone } }: { directory: Directory }): ReactNode {
  const columns = Object.entries({
    email: 'The only column that is needed. Letter case does not matter.',
    name: 'For the invitation. A member’s own name is never changed.',
    role: 'A role’s name or key. Use a row for each role.',
    project: 'A project’s name or URL name. Empty means the whole organization.',
    expires: `The last day of access, in ${timeZone} time, such as 2030-06-30. Empty means no end.`,
  });
  return (
    <Section
      title="Columns"
      description="In any order. If yours have other names, you can match them in the next step."
    >
      <Rows
        noun="columns"
        rows={columns}
        rowKey={([name]) => name}
        columns={[
          { header: 'Column', cell: ([name]) => <code className="font-mono text-xs">{name}</code> },
          { header: 'Holds', cell: ([, meaning]) => meaning },
        ]}
      />
    </Section>
  );
}
