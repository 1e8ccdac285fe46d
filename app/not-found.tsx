import type { ReactNode } from 'react';
import { NotFound } from '@/components/shell/status-pages';

export default function NotFoundPage(): ReactNode {
  return (
    <main>
      <NotFound />
    </main>
  );
}
