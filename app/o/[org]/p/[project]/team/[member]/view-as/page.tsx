export { ViewAsPage as default } from '@/components/members/view-as-page';

export const metadata = { title: 'View as' };
