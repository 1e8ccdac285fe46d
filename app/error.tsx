'use client';

import type { ReactNode } from 'react';
import { LoadFailed } from '@/components/shell/status-pages';

export default function ErrorPage({ retry }: { retry: () => void }): ReactNode {
  return (
    <main>
      <LoadFailed retry={retry} />
    </main>
  );
}
