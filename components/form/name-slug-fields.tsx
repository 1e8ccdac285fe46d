'use client';

import { useState, type ReactNode } from 'react';
import { slugify } from '@/lib/ui/text';
import { TextField } from './fields';

interface NameSlugFieldsProps {
  /** The URL up to the slug. */
  prefix: string;
  current?: { name: string; slug: string };
}

/** A new thing's URL name follows its name, until someone types one. */
export function NameSlugFields({ prefix, current }: NameSlugFieldsProps): ReactNode {
  const [name, setName] = useState(current?.name ?? '');
  const [typedSlug, setTypedSlug] = useState(current?.slug);
  const slug = typedSlug ?? slugify(name);
  const hint = `${prefix}${slug || '…'}${current && slug !== current.slug ? '. Links to the old address will stop working.' : ''}`;
  return (
    <>
      <TextField
        name="name"
        label="Name"
        defaultValue={current?.name}
        onChange={(event) => setName(event.target.value)}
      />
      <TextField
        name="slug"
        label="URL name"
        hint={hint}
        value={slug}
        onChange={(event) => setTypedSlug(event.target.value)}
      />
    </>
  );
}
