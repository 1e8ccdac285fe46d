export { PastAccessPage as default } from '@/components/past-access/past-access-page';

export const metadata = { title: 'Past access' };
