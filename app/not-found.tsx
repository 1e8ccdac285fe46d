import type { ReactNode } from 'react';
import { NotFound, ReloadWhenLetIn } from '@/components/shell/status-pages';

export default function NotFoundPage(): ReactNode {
  return (
    <main>
      <NotFound />
      <ReloadWhenLetIn />
    </main>
  );
}
