import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

/** Every page depends on who asks and when, so none is fetched ahead. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
