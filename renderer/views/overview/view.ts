import { LayoutDashboard } from '@lucide/vue';
import type { ViewDefinition } from '../view-definition';

export default {
  title: 'Overview',
  group: 'Review',
  order: 10,
  icon: LayoutDashboard,
  load: () => import('./OverviewView.vue'),
  dock: 'open',
} satisfies ViewDefinition;
